/** It applies where each field that it names matches that glob. An empty glob matches a field that is empty. */
export interface ReleaseRule {
  release: 'major' | 'minor' | 'patch' | false;
  breaking?: boolean;
  revert?: boolean;
  [field: string]: string | boolean | undefined;
}

/** How a project has set up its release tool. All but the last two are commit-analyzer's, with patterns in RE2. */
export interface ReleaseOptions {
  releaseRules?: readonly ReleaseRule[];
  noteKeywords?: readonly string[];
  headerPattern?: string;
  breakingHeaderPattern?: string;
  headerCorrespondence?: readonly string[];
  revertPattern?: string;
  revertCorrespondence?: readonly string[];
  /** Those of the tool's own commits, with `${version}` and other placeholders. */
  releaseHeaders?: readonly string[];
  /** What the tool's config hands over to, that ccval cannot read. */
  unread?: string;
}
