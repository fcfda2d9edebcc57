import { basename, isAbsolute, join } from 'node:path';
import { resolveModule } from '../../../adapters/config/extends';
import { shownPath } from '../../../adapters/io/files';
import { typed } from '../../../adapters/io/typed-word';
import { commitlintKeyIn } from '../../../adapters/project/commitlint-config';
import { isScript, readConfigFile } from '../../../adapters/project/config-files';
import { type Data, isData, readConfigText } from '../../../adapters/project/data-files';
import { packageManagerOf } from '../../../adapters/project/package-manager';
import { installPackages } from '../../../core/advice/setup';
import { CcvalError, messageOf } from '../../../core/errors';
import type { LineKind } from '../../../core/rules/constraint';
import { firstLine } from '../../../core/text/lines';
import { list } from '../../../core/text/phrases';
import { askCommitlint, findCommitlint, type Lint } from './installed';
import { knownConfig, packageFor, WORKSPACE_SCOPES } from './known';
import { workspaceScopes } from './scopes';
import { runWithStandIns } from './stand-ins';
import { exemptLinesOf, findVersion, type Version } from './version';

export interface CommitlintConfig {
  /** The config as commitlint resolves it, with `extends` merged in. */
  data: Data;
  /** The config file's source text. */
  text: string;
  /** The names under `extends` that could not be read. */
  unresolved: string[];
  /** The kinds of long line that the project's version of commitlint exempts from length limits. */
  exemptLines: LineKind[];
  /** True if we could not find out which version of commitlint the project uses. */
  isVersionUnknown: boolean;
  /** Runs the project's commitlint. Present only if commitlint is installed. */
  lint?: Lint;
}

export const DEEPEST_EXTENDS = 10;

/** Reads and resolves a commitlint config. `cwd` is the folder in which commitlint would run. */
export async function readCommitlintConfig(path: string, cwd: string): Promise<CommitlintConfig> {
  const text = readConfigText(path);
  const launcher = findCommitlint(path) ?? findCommitlint(join(cwd, 'package.json'));
  const unresolved: string[] = [];
  const install = `run "${typed(installPackages(packageManagerOf(cwd)))}", so that commitlint can resolve its own config`;
  const version = launcher ? undefined : findVersion(cwd);
  let found: Pick<CommitlintConfig, 'data' | 'lint' | 'exemptLines'>;
  try {
    found = launcher
      ? await askCommitlint(launcher, path, cwd)
      : { data: await readAlone(path, { cwd, version, unresolved }, 0), exemptLines: exemptLinesOf(version) };
  } catch (error) {
    if (!(error instanceof CcvalError) || !isScript(path)) throw error;
    const isInstallMissing = !launcher && /cannot find (?:module|package)/i.test(error.message);
    const hint = (isInstallMissing ? undefined : hintOnVariables(text)) ?? (launcher ? error.hint : install);
    throw new CcvalError('config', error.message, hint);
  }
  if (Object.keys(Object(found.data.rules)).length > 0)
    return { ...found, text, unresolved, isVersionUnknown: !launcher && !version };
  // No rules were found. Fail, because a translation with no rules would pass every message.
  throw unresolved.length > 0
    ? new CcvalError('config', `${shownPath(path)} extends ${unresolved.join(', ')}, which is not installed`, install)
    : new CcvalError('config', `${shownPath(path)} gives commitlint no rules`, 'name the right file with --config');
}

/** Returns a hint if the config reads variables that are not set now. Its hook or its job may set them. */
function hintOnVariables(text: string): string | undefined {
  const read = text.matchAll(/\bprocess\.env(?:\.|\[["'`])(\w+)|\{([^{}]*)\}\s*=\s*process\.env\b/g);
  const names = Array.from(
    read,
    ([, name, several = '']) => name ?? several.match(/\w+(?=\s*(?:[,:=]|$))/g) ?? [],
  ).flat();
  const unset = [...new Set(names)].filter((name) => process.env[name] === undefined);
  if (unset.length === 0) return undefined;
  return `the config reads ${list(unset, 4)} from the environment, which is not set here; set it as your hook or CI job does, and run this again`;
}

interface Reading {
  cwd: string;
  version: Version | undefined;
  unresolved: string[];
}

/** Returns the content of one config file, without the configs that it extends. */
export async function readOwn(path: string, version: Version | undefined): Promise<unknown> {
  if (basename(path) === 'package.yaml') return commitlintKeyIn(path);
  if (!isScript(path)) return readConfigFile(path, 'commitlint');
  const standIns = (): Promise<unknown> => runWithStandIns(path, version);
  const given = await (path.endsWith('ts') ? standIns() : readConfigFile(path).catch(standIns));
  try {
    const exported = await (Object(given).default ?? given);
    return typeof exported === 'function' ? await exported() : exported;
  } catch (error) {
    throw new CcvalError('config', `${shownPath(path)} failed to run: ${firstLine(messageOf(error))}`, 'fix the file');
  }
}

/** The file or package that a name under `extends` means. */
export function extendedName(given: string): string {
  return given.startsWith('.') || isAbsolute(given) ? given : packageFor(given);
}

async function readAlone(path: string, reading: Reading, depth: number): Promise<Data> {
  const { cwd, version, unresolved } = reading;
  const own = await readOwn(path, version);
  if (!isData(own)) {
    throw new CcvalError('config', `${shownPath(path)} holds no commitlint config`, 'fix or remove it');
  }

  let merged: Data = {};
  const add = (layer: Data): void => {
    const [ignores, plugins] = ['ignores', 'plugins'].map((key) => [merged[key] ?? [], layer[key] ?? []].flat());
    merged = { ...merged, ...layer, ignores, plugins, rules: { ...Object(merged.rules), ...Object(layer.rules) } };
  };
  for (const given of [own.extends ?? []].flat().map(String)) {
    const name = extendedName(given);
    const known = knownConfig(name, version);
    const file = depth < DEEPEST_EXTENDS ? resolveModule(name, path) : undefined;
    if (known) add(known);
    else if (WORKSPACE_SCOPES.test(name)) add({ rules: { 'scope-enum': [2, 'always', workspaceScopes(cwd)] } });
    else if (file) add(await readAlone(file, reading, depth + 1));
    else unresolved.push(given);
  }
  add({ ...own, rules: await computeRules(Object(own.rules), cwd) });
  return merged;
}

/**
 * Evaluates the rules that are functions or promises. A rule that throws is left as it is, and later reported as lost.
 */
async function computeRules(rules: Data, cwd: string): Promise<Data> {
  const compute = async (rule: unknown): Promise<unknown> => (typeof rule === 'function' ? rule({ cwd }) : rule);
  const entries = Object.entries(rules).map(async ([name, rule]) => [name, await compute(rule).catch(() => rule)]);
  return Object.fromEntries(await Promise.all(entries));
}
