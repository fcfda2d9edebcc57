import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { packageManagerOf, runCommand } from '../config/package-manager';
import { type Data, isData, readConfigFile, readManifest } from '../config/read';
import { CcvalError } from '../errors';
import { shownPath } from '../io/files';
import { foldersUp } from '../io/folders';
import { STANDARD_TYPES } from '../rules/presets';
import { clip } from '../text/phrases';

export interface CommitlintConfig {
  /** As commitlint resolves it. */
  data: Data;
  /** What could not be read. */
  gaps: string[];
}

const CONFIG_NAME = /^(?:\.commitlintrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|commitlint\.config\.[cm]?[jt]s)$/;
const DEEPEST_EXTENDS = 10;

const SHARED_RULES: Data = {
  'body-leading-blank': [1, 'always'],
  'footer-leading-blank': [1, 'always'],
  'subject-case': [2, 'never', ['sentence-case', 'start-case', 'pascal-case', 'upper-case']],
  'subject-empty': [2, 'never'],
  'subject-full-stop': [2, 'never', '.'],
  'type-case': [2, 'always', 'lower-case'],
  'type-empty': [2, 'never'],
};

/** What the two official configs hold, for when commitlint is not installed to ask. */
const WELL_KNOWN: Record<string, Data> = {
  '@commitlint/config-conventional': {
    ...SHARED_RULES,
    'body-max-line-length': [2, 'always', 100],
    'footer-max-line-length': [2, 'always', 100],
    'header-max-length': [2, 'always', 100],
    'header-trim': [2, 'always'],
    'type-enum': [2, 'always', STANDARD_TYPES],
  },
  '@commitlint/config-angular': {
    ...SHARED_RULES,
    'header-max-length': [2, 'always', 72],
    'scope-case': [2, 'always', 'lower-case'],
    'subject-exclamation-mark': [2, 'never'],
    'type-enum': [2, 'always', STANDARD_TYPES.filter((type) => type !== 'chore')],
  },
};

export function findCommitlintConfig(start: string): string | undefined {
  for (const { path, names } of foldersUp(start)) {
    const manifest = join(path, 'package.json');
    if (names.includes('package.json') && readManifest(manifest, 'commitlint')?.commitlint) return manifest;
    const name = names.find((candidate) => CONFIG_NAME.test(candidate));
    if (name) return join(path, name);
  }
  return undefined;
}

export async function readCommitlintConfig(path: string): Promise<CommitlintConfig> {
  const cli = findCommitlint(path);
  if (cli) return { data: askCommitlint(cli, path), gaps: [] };
  const gaps: string[] = [];
  try {
    return { data: await readWithoutCommitlint(path, gaps, 0), gaps };
  } catch (error) {
    if (!(error instanceof CcvalError) || !/\.[cm]?[jt]s$/.test(path)) throw error;
    throw new CcvalError(
      'config',
      error.message,
      `run "${packageManagerOf(dirname(path))} install", so that commitlint can resolve its own config`,
    );
  }
}

function findCommitlint(from: string): string | undefined {
  const folders = createRequire(from).resolve.paths('commitlint') ?? [];
  const launchers = folders.flatMap((folder) =>
    ['@commitlint/cli', 'commitlint'].map((name) => join(folder, name, 'cli.js')),
  );
  return launchers.find((launcher) => existsSync(launcher));
}

function askCommitlint(cli: string, path: string): Data {
  const options = { cwd: dirname(path), encoding: 'utf8', input: '', maxBuffer: 2 ** 26 } as const;
  const { stdout, stderr } = spawnSync(process.execPath, [cli, '--print-config', 'json'], options);
  try {
    // A config may print lines of its own first.
    return JSON.parse(stdout.slice(stdout.search(/^\{/m)));
  } catch {
    const cause = /^\w*Error.*/m.exec(stderr)?.[0] ?? 'it printed no JSON';
    const message = `commitlint could not resolve ${shownPath(path)}: ${clip(cause, 200)}`;
    throw new CcvalError(
      'config',
      message,
      `make "${runCommand(dirname(path), 'commitlint', '--print-config')}" work, then try again`,
    );
  }
}

async function readWithoutCommitlint(path: string, gaps: string[], depth: number): Promise<Data> {
  const own = await readConfigFile(path, 'commitlint');
  if (!isData(own)) {
    throw new CcvalError('config', `${shownPath(path)} holds no commitlint config`, 'mend or remove it');
  }

  let merged: Data = {};
  const add = (layer: Data): void => {
    merged = { ...merged, ...layer, rules: { ...Object(merged.rules), ...Object(layer.rules) } };
  };
  for (const name of [own.extends ?? []].flat().map(String)) {
    const beside = resolve(dirname(path), name);
    if (Object.hasOwn(WELL_KNOWN, name)) add({ rules: WELL_KNOWN[name] });
    else if (name.startsWith('.') && existsSync(beside) && depth < DEEPEST_EXTENDS) {
      add(await readWithoutCommitlint(beside, gaps, depth + 1));
    } else gaps.push(`extends ${name}: it cannot be resolved unless commitlint is installed`);
  }
  add(own);
  return merged;
}
