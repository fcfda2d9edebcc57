// The differences between release-please's release types that affect a version.

export interface ReleaseType {
  /** The commit types that the changelog shows. Other types cause no release. */
  shown: readonly string[];
  /** A first version that `initial-version` cannot change. */
  firstVersion?: string;
  /** The file that names the package, and the keys that lead to the name. */
  namedIn?: readonly [file: string, ...keys: string[]];
  dropsNpmScope?: boolean;
}

const USUAL = ['feat', 'feature', 'fix', 'perf', 'revert'];
const WITH_DOCS = ['feat', 'fix', 'perf', 'revert', 'deps', 'docs'];
const PLAIN: ReleaseType = { shown: USUAL };
const NODE: ReleaseType = { shown: USUAL, namedIn: ['package.json', 'name'], dropsNpmScope: true };
const SALESFORCE: ReleaseType = { shown: USUAL, namedIn: ['sfdx-project.json', 'name'] };

/**
 * The release types that we model.
 * Google's own, such as go-yoshi and java-bom, have per-repository rules and are left out.
 */
export const RELEASE_TYPES: ReadonlyMap<string, ReleaseType> = new Map<string, ReleaseType>([
  ['bazel', PLAIN],
  ['dart', { shown: USUAL, namedIn: ['pubspec.yaml', 'name'] }],
  ['elixir', PLAIN],
  ['expo', NODE],
  ['go', PLAIN],
  ['helm', { shown: USUAL, namedIn: ['Chart.yaml', 'name'] }],
  ['java', { shown: WITH_DOCS }],
  ['krm-blueprint', { shown: USUAL, firstVersion: '0.1.0' }],
  ['maven', { shown: WITH_DOCS }],
  ['node', NODE],
  ['ocaml', PLAIN],
  ['php', { shown: ['feat', 'fix', 'perf', 'revert', 'chore'] }],
  ['python', { shown: WITH_DOCS, firstVersion: '0.1.0' }],
  ['r', { shown: WITH_DOCS, firstVersion: '0.1.0' }],
  ['ruby', PLAIN],
  ['rust', { shown: USUAL, firstVersion: '0.1.0', namedIn: ['Cargo.toml', 'package', 'name'] }],
  ['salesforce', SALESFORCE],
  ['sfdx', SALESFORCE],
  ['simple', PLAIN],
  ['terraform-module', { shown: USUAL, firstVersion: '0.1.0' }],
]);
