// Loads semantic-release's full setup, which runs the project's JS config and packages.
// Checking a message must never run them.

import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { resolveExtended } from '../../../adapters/config/extends';
import { shownPath } from '../../../adapters/io/files';
import { isScript, readConfigFile } from '../../../adapters/project/config-files';
import { type Data, isMissingOrInvalid } from '../../../adapters/project/data-files';
import { importFile } from '../../../adapters/project/import-module';
import { manifestKeyAt } from '../../../adapters/project/manifest';
import { packageFolder } from '../../../adapters/project/packages';
import { enablePlugAndPlay } from '../../../adapters/project/plug-and-play';
import type { ReleaseSetup } from '../../../adapters/project/release-setup/find';
import {
  declaredVersions,
  type Model,
  modelOf,
  PRESET_PACKAGE,
  type Versions,
} from '../../../adapters/project/release-setup/model';
import { ANALYSER, analysersOf } from '../../../adapters/project/release-setup/plugins';
import { callOptions, readOwnData } from '../../../adapters/project/release-setup/settings';
import { DISK } from '../../../adapters/project/store';
import { CcvalError, messageOf } from '../../../core/errors';
import type { Bump } from '../../../core/fields/bump';
import { firstLine } from '../../../core/text/lines';
import { clip, quote } from '../../../core/text/phrases';

/** A commit in the form that semantic-release passes to a plugin. */
export interface AnalysedCommit extends Data {
  hash: string;
  message: string;
}

export interface SemanticRelease {
  /** The file that sets semantic-release up. */
  path: string;
  config: Data;
  model: Model;
  versions: Versions;
  /** Runs the project's own analyser. Present only if the analyser is installed and ccval may run code. */
  ask?(commits: readonly AnalysedCommit[]): Promise<Bump>;
  /** The plugins that ccval could not inspect. */
  unknown: string[];
}

export const INSTALL_IT = "install the project's packages, so that ccval can ask its analyser";
export const DRY_RUN = "semantic-release's own --dry-run can tell the next version";
const PINNED = 'that config is code, and ccval runs no code of the project under --config or --no-config';

/**
 * Returns the error for a setup that ccval cannot follow. `what` is a noun phrase that completes "ccval cannot follow".
 */
export function cannotFollow(what: string, hint: string): CcvalError {
  return new CcvalError(
    'config',
    `semantic-release's next version is not known, because ccval cannot follow ${what}`,
    hint,
  );
}

export function willFail(why: string, hint: string): CcvalError {
  return new CcvalError('config', `semantic-release will fail: ${why}`, hint);
}

function locate(name: string, from: readonly string[]): string | undefined {
  for (const file of from) {
    try {
      return resolveExtended(name, file);
    } catch (error) {
      if (!isMissingOrInvalid(error)) throw error;
    }
  }
  return undefined;
}

/** Returns the merged config, and the files from which to resolve the packages that it names. */
async function readConfig(setup: ReleaseSetup, mayRunCode: boolean): Promise<{ config: Data; from: string[] }> {
  const read = async (path: string): Promise<Data> => {
    if (isScript(path) && !mayRunCode) throw cannotFollow(`the config ${shownPath(path)}`, PINNED);
    return Object(await readConfigFile(path, 'release'));
  };
  const call = callOptions(setup, DISK);
  if (call.unread) throw cannotFollow(call.unread, DRY_RUN);
  const { extends: shared, ...own } = {
    ...(isScript(setup.path) ? await read(setup.path) : readOwnData(setup, DISK)),
    ...call.options,
  };
  if ('$import' in own)
    throw cannotFollow(
      `the "$import" in ${shownPath(setup.path)}, which involves JavaScript or goes in a circle`,
      'use "extends" in its place',
    );
  const manifest = join(setup.folder, 'package.json');
  const [layers, from]: [Data[], string[]] = [[], []];
  for (const name of [shared ?? []].flat().map(String)) {
    const what = `the shared config ${quote(name)}`;
    // If we may not run the project's code, accept only a relative path to a JSON file.
    // Even finding a package can run that code, because under Yarn Plug'n'Play it loads the project's .pnp.cjs.
    if (!mayRunCode && !/^\..*\.json$/.test(name)) throw cannotFollow(what, PINNED);
    const path = mayRunCode ? locate(name, [manifest]) : resolve(setup.folder, name);
    if (!path) throw cannotFollow(`${what}, which is not installed`, INSTALL_IT);
    layers.push(await read(path));
    from.unshift(realpathSync(path));
  }
  const entries = Object.entries(Object.assign({}, ...layers, own));
  return { config: Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined)), from };
}

/**
 * Returns the package.json of an installed package, resolved from the first file in `from` that can find the package.
 */
function manifestOf(name: string, from: readonly string[]): string | undefined {
  const folder = from.map((file) => packageFolder(name, file)).find(Boolean);
  return folder && join(realpathSync(folder), 'package.json');
}

const majorOf = (manifest?: string): number | undefined =>
  Number.parseInt(String(manifest && manifestKeyAt(manifest, 'version')), 10) || undefined;

async function running<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const message = `${name} failed, and may fail the release too: ${clip(firstLine(messageOf(error)), 200)}`;
    throw new CcvalError('config', message, "check semantic-release's config, and that its packages are installed");
  }
}

function asking(entry: string, options: Data, cwd: string): NonNullable<SemanticRelease['ask']> {
  const logger = Object.fromEntries(['log', 'warn', 'error', 'success'].map((name) => [name, (): void => undefined]));
  return (commits) =>
    running(ANALYSER, async () => {
      const analyzeCommits = Object(await importFile(entry)).analyzeCommits;
      const type: unknown = (await analyzeCommits(options, { cwd, env: process.env, commits, logger })) || 'none';
      const bump = (['none', 'patch', 'minor', 'major'] as const).find((name) => name === type);
      if (!bump) throw new Error(`semantic-release does not take the release type "${type}"`);
      return bump;
    });
}

export async function openSemanticRelease(setup: ReleaseSetup, mayRunCode: boolean): Promise<SemanticRelease> {
  const { config, from } = await readConfig(setup, mayRunCode);
  const project = join(setup.folder, 'package.json');
  if (mayRunCode) enablePlugAndPlay(project);
  const tool = mayRunCode ? manifestOf('semantic-release', [project]) : undefined;
  const core = tool && manifestOf('@semantic-release/core', [tool]);
  const places = mayRunCode ? [...from, tool, core, project].filter((place) => place !== undefined) : [];

  const [harmless, deciding]: [string[], string[]] = [[], []];
  for (const name of analysersOf(config).unknown) {
    const entry = locate(name, places);
    if (entry)
      ('analyzeCommits' in Object(await running(name, () => importFile(entry))) ? deciding : harmless).push(name);
  }
  const { options, unknown, rival = deciding[0] } = analysersOf(config, harmless);
  if (rival) throw cannotFollow(`the plugin ${quote(rival)}, which may decide the version`, DRY_RUN);

  const analyser = manifestOf(ANALYSER, places);
  const entry = analyser && locate(ANALYSER, places);
  const versions = analyser
    ? { analyser: majorOf(analyser), preset: majorOf(manifestOf(PRESET_PACKAGE, [analyser, project])) }
    : declaredVersions(setup.folder, DISK);
  const ask = entry ? asking(entry, options, setup.folder) : undefined;
  return { path: setup.path, config, model: modelOf(options, versions), versions, ask, unknown };
}
