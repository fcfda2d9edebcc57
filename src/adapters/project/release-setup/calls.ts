// Finds where a project starts its release tool, and the options given there, which override the tool's config file.

import { join } from 'node:path';
import { actionsUsedIn, ciFilesIn, workingFolder } from '../calls/ci-files';
import { type Call, findCalls, type ShellText } from '../calls/find';
import { scriptsIn } from '../calls/scripts';
import { unquoted, type Word } from '../calls/shell';
import { type Data, unlessInvalid } from '../data-files';
import type { ProjectFile } from '../files';
import { MANIFEST, packageScriptsIn } from '../manifest';
import type { Store } from '../store';
import { parseYaml } from '../yaml';

export interface ReleaseCall {
  tool: 'semantic-release' | 'release-please';
  path: string;
  /** The folder in which the tool runs. */
  folder: string;
  /**
   * For semantic-release, the options under the names that its config uses. For release-please, the action's inputs.
   */
  options: Data;
  /** Names a part of the call that ccval cannot read, such as a variable. */
  unread?: string;
}

const NAMES_A_TOOL = /semantic-release|release-please/;
/** Matches the subcommands and flags of the Python and Go programs that are also called semantic-release. */
const NAMESAKE = /^\s+(?:-\S+\s+)*(?:version|publish|changelog|pre)\b|--(?:provider|token|ghr|allow-initial)/;
const FLAGS: Record<string, string> = { b: 'branches', t: 'tagFormat', p: 'plugins', e: 'extends' };
const LISTS = ['branches', 'plugins', 'extends', 'analyzeCommits'];
const DECIDING = [...LISTS, 'tagFormat', 'preset'];
/** Options that also affect commit-analyzer, but whose values we cannot work out from a command line. */
const UNFOLLOWED = /^(?:config|parserOpts|presetConfig|releaseRules|analyzeCommitsCmd)\b/;
const SWITCHES = ['', 'ci', 'noCi', 'debug'];
const HAS_VARIABLE = /\$(?!\{version\})/;

type Place = Pick<ReleaseCall, 'path' | 'folder' | 'unread'>;

/** This tool runs semantic-release for each package in a monorepo, with its own tags and rules. */
export const MULTI = 'multi-semantic-release';
const UNKNOWN_FOLDER = 'a folder that is not known';

const camelCase = (name: string): string => name.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());

function withOptions({ unread, ...place }: Place, given: [name: string, values: string[]][]): ReleaseCall {
  const call: ReleaseCall = { tool: 'semantic-release', ...place, options: {} };
  if (given.some(([name, [value = 'true']]) => ['d', 'dryRun'].includes(name) && value === 'true')) return call;
  const unfollowed = given.find(([name]) => UNFOLLOWED.test(name))?.[0];
  // A variable such as `$ARGS` that is not an option's value could expand to any options.
  // We take it for harmless only if its name suggests a dry run or debugging.
  const loose = given
    .flatMap(([name, values]) => (SWITCHES.includes(name) ? values : []))
    .find((word) => word.includes('$') && !/dry|debug/i.test(word));
  call.unread =
    unread ?? (unfollowed && `the option "${unfollowed}"`) ?? (loose && `the variable ${loose} among its options`);
  for (const [name, values] of given.filter(([key]) => DECIDING.includes(key))) {
    const isVariable = values.some((value) => HAS_VARIABLE.test(value));
    // Assume that a variable for `branches` holds the branch that the job runs on.
    if (isVariable && name === 'branches') continue;
    if (isVariable) call.unread = `a variable for "${name}"`;
    const listed = values.flatMap((value) => value.split(',')).filter((value) => value !== 'false');
    call.options[name] = LISTS.includes(name) ? listed : values[0];
  }
  return call;
}

function callWith(args: readonly Word[], place: Place): ReleaseCall[] {
  if (NAMESAKE.test(args.map(({ text }) => ` ${text}`).join(''))) return [];
  const given: [string, string[]][] = [['', []]];
  for (const word of args) {
    const [, flag, attached] = /^--?([\w.-]+)(?:=(.*))?$/s.exec(word.text) ?? [];
    if (flag) given.push([FLAGS[flag] ?? camelCase(flag), []]);
    const value = flag ? attached : word.text;
    if (value !== undefined) given.at(-1)?.[1].push(unquoted({ ...word, text: value }).replace('\\$', '$'));
  }
  return [withOptions(place, given)];
}

function callsInScript(
  script: ShellText & { isFolderUnknown?: boolean },
  path: string,
  packageScripts?: ReadonlyMap<string, string>,
): ReleaseCall[] {
  const placeOf = ({ folder, hasMoved }: Call): Place => {
    const isKnown = !script.isFolderUnknown && !(hasMoved && folder === script.folder);
    return { path, folder, unread: isKnown ? undefined : UNKNOWN_FOLDER };
  };
  return [
    ...findCalls(script, 'semantic-release', packageScripts).flatMap((call) => callWith(call.args, placeOf(call))),
    ...findCalls(script, MULTI).map(({ folder }) => withOptions({ path, folder, unread: MULTI }, [])),
  ];
}

function callOfAction(uses: string, given: Data, path: string, root: string): ReleaseCall[] {
  if (/\/release-please-action@/.test(uses)) return [{ tool: 'release-please', path, folder: root, options: given }];
  if (!/^(?:cycjimmy|codfish)\/semantic-release-action@/.test(uses)) return [];
  const { folder, isFolderUnknown } = workingFolder(given.working_directory ?? given['working-directory'], root);
  const words = Object.entries(given).map(([name, value]): [string, string[]] => [
    camelCase(name),
    // Split the input into words. Under `extends`, drop the version from a name such as `my-config@1.2.0`.
    String(value)
      .split(/[\s,[\]'"]+/)
      .flatMap((word) => (name === 'extends' ? word.replace(/(?<=.)@.*/, '') : word) || []),
  ]);
  const call = withOptions({ path, folder, unread: isFolderUnknown ? UNKNOWN_FOLDER : undefined }, words);
  try {
    // The inputs `branches` and `plugins` take a JavaScript list, which usually parses as YAML too.
    for (const name of ['branches', 'plugins'].filter((key) => key in call.options)) {
      call.options[name] = parseYaml(String(given[name]));
    }
  } catch {
    call.unread = "the action's inputs";
  }
  return [call];
}

/** Returns the calls of a release tool in the folder's package.json and CI files. */
export function findReleaseCalls(folder: string, store: Store): ReleaseCall[] {
  // Ignore a broken package.json, which npm will report.
  const scriptsAt = (place: string): Map<string, string> | undefined =>
    unlessInvalid(() => packageScriptsIn(place, store));
  const releasing = [...(scriptsAt(folder) ?? [])].filter(([, text]) => NAMES_A_TOOL.test(text));
  const inManifest = releasing.flatMap(([, text]) => callsInScript({ text, folder }, join(folder, MANIFEST)));
  // Parse only the files that may contain a call, because parsing would slow down every commit.
  const mayCall = ({ text }: ProjectFile): boolean =>
    (NAMES_A_TOOL.test(text) ||
      releasing.some(([name]) => text.includes(name)) ||
      (/working.?directory/i.test(text) && text.includes('release'))) &&
    !text.includes('python-semantic-release');
  const inCi = ciFilesIn(folder, store)
    .filter(mayCall)
    .flatMap((file) => [
      ...actionsUsedIn(file).flatMap(({ uses, inputs }) => callOfAction(uses, inputs, file.path, folder)),
      ...scriptsIn(file, { root: folder }).flatMap((script) =>
        callsInScript(script, file.path, scriptsAt(script.folder)),
      ),
    ]);
  // A CI job may run the tool in a folder that the repository does not have.
  // Assume that the job checked the repository out into that folder, and use the repository's own folder.
  const isThere = (place: string): boolean => place === folder || store.namesIn(place).length > 0;
  return [...inManifest, ...inCi].map((call) => (isThere(call.folder) ? call : { ...call, folder }));
}
