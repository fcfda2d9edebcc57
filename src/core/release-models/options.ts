/** It applies where each field that it names matches that glob. An empty glob matches a field that is empty. */
export interface ReleaseRule {
  release: 'major' | 'minor' | 'patch' | false;
  breaking?: boolean;
  revert?: boolean;
  [field: string]: string | boolean | undefined;
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: a `tagFormat` writes its placeholder so.
export const VERSION_PLACEHOLDER = '${version}';

/** How a project has set up its release tool. Those with no comment are commit-analyzer's, with patterns in RE2. */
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
  /** With no followed tool: the name of a release's tag, with `${version}` in it. */
  tagFormat?: string;
  /** With no followed tool: whether a breaking change below 1.0.0 makes a minor release. */
  bumpMinorPreMajor?: boolean;
}
