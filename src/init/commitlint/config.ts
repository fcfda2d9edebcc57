import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { installPackages } from '../../advice/setup';
import { packageManagerOf } from '../../config/package-manager';
import {
  type Data,
  isData,
  isScript,
  readConfigFile,
  readConfigText,
  readDataFile,
  readManifest,
} from '../../config/read';
import { CcvalError } from '../../errors';
import { shownPath } from '../../io/files';
import { foldersUp } from '../../io/folders';
import { typed } from '../../io/typed-word';
import { askCommitlint, findCommitlint, type Lint } from './installed';
import { KNOWN_CONFIGS, packageFor, WORKSPACE_SCOPES } from './known';
import { workspaceScopes } from './scopes';

export interface CommitlintConfig {
  /** As commitlint resolves it. */
  data: Data;
  /** The file as the team wrote it. */
  text: string;
  /** The names under `extends` that could not be read. */
  unresolved: string[];
  /** Present if commitlint is installed. */
  lint?: Lint;
}

const CONFIG_NAME = /^(?:\.commitlintrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|commitlint\.config\.[cm]?[jt]s)$/;
const DEEPEST_EXTENDS = 10;

export function findCommitlintConfig(start: string): string | undefined {
  for (const { path, names } of foldersUp(start)) {
    const manifest = ['package.json', 'package.yaml'].find(
      (name) => names.includes(name) && inManifest(join(path, name)),
    );
    const name = manifest ?? names.find((candidate) => CONFIG_NAME.test(candidate));
    if (name) return join(path, name);
  }
  return undefined;
}

function inManifest(path: string): unknown {
  if (path.endsWith('.json')) return readManifest(path, 'commitlint')?.commitlint;
  return readConfigText(path).includes('commitlint') ? Object(readDataFile(path)).commitlint : undefined;
}

/** `cwd` is where commitlint would run. */
export async function readCommitlintConfig(path: string, cwd: string): Promise<CommitlintConfig> {
  const text = readConfigText(path);
  const launcher = findCommitlint(path) ?? findCommitlint(join(cwd, 'package.json'));
  const unresolved: string[] = [];
  const install = `run "${typed(installPackages(packageManagerOf(cwd)))}", so that commitlint can resolve its own config`;
  let found: Pick<CommitlintConfig, 'data' | 'lint'>;
  try {
    found = launcher ? await askCommitlint(launcher, path, cwd) : { data: await readAlone(path, cwd, unresolved, 0) };
  } catch (error) {
    if (launcher || !(error instanceof CcvalError) || !isScript(path)) throw error;
    throw new CcvalError('config', error.message, install);
  }
  if (Object.keys(Object(found.data.rules)).length > 0) return { ...found, text, unresolved };
  // A config with no rules would pass everything.
  throw unresolved.length > 0
    ? new CcvalError('config', `${shownPath(path)} extends ${unresolved.join(', ')}, which is not installed`, install)
    : new CcvalError('config', `${shownPath(path)} gives commitlint no rules`, 'name the right file with --config');
}

async function readAlone(path: string, cwd: string, unresolved: string[], depth: number): Promise<Data> {
  const given = basename(path) === 'package.yaml' ? inManifest(path) : await readConfigFile(path, 'commitlint');
  const own = Object(given).default ?? given;
  if (!isData(own)) {
    throw new CcvalError('config', `${shownPath(path)} holds no commitlint config`, 'mend or remove it');
  }

  let merged: Data = {};
  const add = (layer: Data): void => {
    const ignores = [merged.ignores ?? [], layer.ignores ?? []].flat();
    merged = { ...merged, ...layer, ignores, rules: { ...Object(merged.rules), ...Object(layer.rules) } };
  };
  for (const given of [own.extends ?? []].flat().map(String)) {
    const name = given.startsWith('.') || isAbsolute(given) ? given : packageFor(given);
    const known = Object.hasOwn(KNOWN_CONFIGS, name) ? KNOWN_CONFIGS[name] : undefined;
    const file = depth < DEEPEST_EXTENDS ? resolveFrom(path, name) : undefined;
    if (known) add(known);
    else if (WORKSPACE_SCOPES.test(name)) add({ rules: { 'scope-enum': [2, 'always', workspaceScopes(cwd)] } });
    else if (file) add(await readAlone(file, cwd, unresolved, depth + 1));
    else unresolved.push(given);
  }
  add({ ...own, rules: await computeRules(Object(own.rules), cwd) });
  return merged;
}

function resolveFrom(path: string, name: string): string | undefined {
  try {
    return createRequire(join(dirname(path), 'package.json')).resolve(name);
  } catch {
    return undefined;
  }
}

/** A rule may be a function or a promise. One that fails stays as it is, and is reported as lost. */
async function computeRules(rules: Data, cwd: string): Promise<Data> {
  const compute = async (rule: unknown): Promise<unknown> => (typeof rule === 'function' ? rule({ cwd }) : rule);
  const entries = Object.entries(rules).map(async ([name, rule]) => [name, await compute(rule).catch(() => rule)]);
  return Object.fromEntries(await Promise.all(entries));
}
