/**
 * One entry of commit-analyzer's `releaseRules`, such as `{ type: 'docs', release: 'patch' }`.
 * It applies if each of its globs matches that field of the commit. An empty glob matches an empty field.
 */
export interface ReleaseRule {
  release: 'major' | 'minor' | 'patch' | false;
  breaking?: boolean;
  revert?: boolean;
  [field: string]: string | boolean | undefined;
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: a `tagFormat` writes its placeholder so.
export const VERSION_PLACEHOLDER = '${version}';

/**
 * The settings of a project's release tool. The fields with no comment are commit-analyzer's options, with their
 * patterns in RE2 syntax.
 */
export interface ReleaseOptions {
  releaseRules?: readonly ReleaseRule[];
  noteKeywords?: readonly string[];
  headerPattern?: string;
  breakingHeaderPattern?: string;
  headerCorrespondence?: readonly string[];
  revertPattern?: string;
  revertCorrespondence?: readonly string[];
  /** Templates for the headers of the tool's own release commits, with `${version}` and other placeholders. */
  releaseHeaders?: readonly string[];
  /** Names a part of the tool's config that ccval cannot read, such as a module that the config refers to. */
  unread?: string;
  /** The name of a release's tag, with `${version}` in it. Used only if ccval follows no release tool. */
  tagFormat?: string;
  /** Whether a breaking change below 1.0.0 makes a minor release. Used only if ccval follows no release tool. */
  bumpMinorPreMajor?: boolean;
}
