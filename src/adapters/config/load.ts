import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CcvalError } from '../../core/errors';
import { FIELD_NAMES } from '../../core/fields/fields';
import type { Config, PresetName } from '../../core/policy/config';
import { fieldRulesIn, isOff, namedReleaseTool, type ResolvedConfig, rulesIn } from '../../core/policy/config';
import { type Flags, presetOf, resolveConfig } from '../../core/policy/merge';
import { noticesOnRules } from '../../core/policy/notices';
import { presetLayers } from '../../core/policy/presets';
import type { FieldRules } from '../../core/rules/constraints';
import { quote } from '../../core/text/phrases';
import type { GitOptions } from '../git/git';
import { exists, isInside } from '../io/files';
import { checkoutAround } from '../io/folders';
import { MANIFEST } from '../project/manifest';
import type { OnRead, Store } from '../project/store';
import { findWorkspaces, type Workspace } from '../project/workspaces';
import type { Origin } from './extends';

export interface ConfigRequest extends Flags {
  cwd: string;
  /** The config file to use, or false to use no config. By default ccval searches for one. */
  path?: string | false;
  /** Called with a notice about something in a config that is valid, but may be a mistake. */
  notify?(notice: string): void;
  /** Called with each file on disk that the config depends on, except files that a JS config imports. */
  onRead?: OnRead;
  /** Called with a warning that a config may have been missed. Even `--quiet` prints these. */
  warn?(lines: string[]): void;
  /** The commit to read the config from, in place of the checkout. */
  revision?: string;
  /** The repository whose commits are checked, from `--repository` and `--trust-repo`. */
  repository?: GitOptions;
  /** The folder that the hook was installed for, relative to the root. Set only if the checkout lacks that folder. */
  missingProject?: string;
}

export interface FoundConfig {
  /** The path on disk or, if `commit` is set, in that commit. */
  path: string;
  /** The path as messages show it. */
  shown: string;
  /** The folder where the search for workspaces starts. */
  project: string;
  /** Present if the config is not on disk. `wayOut` is a hint to add to any error in that config. */
  commit?: { origin: Origin; notice: string; wayOut: string };
}

/** The git queries that loading a config from disk may need. */
export interface Checkout {
  isTracked(path: string): boolean;
  /** Returns the workspaces in HEAD, for a sparse checkout that may lack some of them on disk. */
  committedWorkspaces(start: string): Workspace[];
  /** Wraps `disk` so that it reads from git the files that a sparse checkout lacks. */
  withLeftOutFiles(disk: Origin): Origin;
}

export interface NamedLayer {
  /** The layer's name, as it appears in messages. */
  name: string;
  config: Config;
  isFile?: boolean;
  preset?: PresetName;
}

export interface LoadedConfig {
  config: ResolvedConfig;
  /** The layers that were merged into `config`, in order: presets, files and flags. */
  layers: NamedLayer[];
  /** The config files that were read, base first. */
  files: string[];
  /** The rules in `config` whose values are workspace names, and the folder where the search for workspaces began. */
  workspaceLists?: { rules: FieldRules[]; start: string };
}

export function withWayOut(error: unknown, wayOut: string): unknown {
  if (!(error instanceof CcvalError) || error.kind !== 'config') return error;
  return new CcvalError('config', error.message, error.hint ? `${error.hint}; ${wayOut}` : wayOut);
}

export function withoutConfig(flags: Flags): LoadedConfig {
  return { config: resolveConfig([], flags), layers: withPresetAndFlags([], flags), files: [] };
}

/** Loads a config and all that it extends. `source` is the checkout that has the files, or another origin for them. */
export async function loadConfigAt(
  path: string,
  project: string,
  request: ConfigRequest,
  source: Checkout | Origin,
): Promise<LoadedConfig> {
  const [from, checkout] = 'store' in source ? [source, undefined] : [undefined, source];
  // Imported here so that a run with no config never sets up zod.
  const [{ diskOrigin, readLayers, resolveInstalled }, { checkRuleIds }] = await Promise.all([
    import('./extends'),
    import('./validate'),
  ]);
  const findInstalled = (name: string): string | undefined => {
    const file = request.path ? resolveInstalled(name, join(request.cwd, MANIFEST)) : undefined;
    if (!file || !checkout?.isTracked(file)) return file;
    const message = `the pinned config extends ${quote(name)}, but the checkout itself supplies that package, and could weaken it`;
    throw new CcvalError('config', message, 'install the package beside the pinned config, or above it');
  };
  const disk = diskOrigin(request.onRead, findInstalled);
  const origin = from ?? checkout?.withLeftOutFiles(disk) ?? disk;
  const layers = await readLayers(path, origin, request.notify);
  const customIds = layers.flatMap(({ config }) => Object.keys(config.rules ?? {}));
  for (const layer of layers) checkRuleIds(layer.config, customIds, origin.store.show(layer.path));

  const configs = layers.map((layer) => layer.config);
  const config = resolveConfig(configs, request);
  const named = layers.map((layer) => ({ name: origin.store.show(layer.path), config: layer.config, isFile: true }));
  for (const notice of noticesOnRules(named, config, request)) request.notify?.(notice);
  dropUnusedSources(config);
  const rules = fieldRulesIn(config).filter((one) => one['values-from']);
  const needsPaths = !from && fieldRulesIn(config).some((one) => one['paths-from']);
  const committed = needsPaths ? checkout?.committedWorkspaces(project) : undefined;
  addWorkspaces(config, project, origin.store, committed);
  // A team passes `--config` with a file outside the checkout so that a pull request cannot weaken the rules. In that
  // case, do not read the release tool's settings from the checkout either.
  if (namedReleaseTool(config) && (from || !request.path || isInCheckout(path, request.cwd))) {
    (await import('./follow-release')).followReleaseTool(config, project, origin.store);
  }
  return {
    config,
    layers: withPresetAndFlags(named, request),
    files: layers.map((layer) => layer.path),
    workspaceLists: rules.length > 0 ? { rules, start: project } : undefined,
  };
}

function withPresetAndFlags(files: NamedLayer[], flags: Flags): NamedLayer[] {
  const presets = (name?: PresetName): NamedLayer[] => {
    const config = presetLayers(name).at(-1);
    return config ? [...presets(config.preset), { name: `the preset "${name}"`, config, preset: name }] : [];
  };
  const { grammar, types, scopes } = flags;
  const given = { grammar, ...(types && { type: { values: types } }), ...(scopes && { scope: { values: scopes } }) };
  return [
    ...presets(
      presetOf(
        files.map(({ config }) => config),
        flags,
      ),
    ),
    ...files,
    { name: 'the command line', config: given },
  ];
}

function isInCheckout(path: string, cwd: string): boolean {
  // If the config's folder is not on disk, the config was read from HEAD, so it belongs to the checkout.
  if (!exists(dirname(path))) return true;
  // Take the real path of the folder, because the config may be a pipe, which has no real path.
  return isInside(realpathSync(checkoutAround(cwd) ?? cwd), realpathSync(dirname(path)));
}

/** Removes `values-from` and `paths-from` from rules that are off, to avoid a needless search for workspaces. */
function dropUnusedSources(config: ResolvedConfig): void {
  for (const rules of rulesIn(config)) {
    const footers = Object.entries(rules.footers ?? {}).map(([token, own]) => [`footers.${token}`, own] as const);
    for (const [name, own] of [...FIELD_NAMES.map((field) => [field, rules[field]] as const), ...footers]) {
      for (const key of ['values', 'paths'] as const) {
        if (own?.[`${key}-from`] && isOff(`${name}.${key}`, rules, config)) delete own[`${key}-from`];
      }
    }
  }
}

function addWorkspaces(config: ResolvedConfig, folder: string, store: Store, committed: Workspace[] = []): void {
  let workspaces: Workspace[] | undefined;
  for (const rules of fieldRulesIn(config)) {
    if (rules['values-from']) {
      workspaces ??= findWorkspaces(folder, 'values-from', store);
      rules.values = [...new Set([...(rules.values ?? []), ...workspaces.flatMap(({ names }) => names)])];
    }
    if (rules['paths-from']) {
      workspaces ??= findWorkspaces(folder, 'paths-from', store);
      // One name may cover several folders: `@a/core` and `@b/core` are both `core`.
      const paths = new Map<string, string[]>();
      const present = new Set(workspaces.map(({ glob }) => glob));
      for (const { names, glob } of [...workspaces, ...committed.filter(({ glob }) => !present.has(glob))]) {
        for (const name of new Set(names)) paths.set(name, [...(paths.get(name) ?? []), glob]);
      }
      rules.paths = { ...Object.fromEntries(paths), ...rules.paths };
    }
    delete rules['values-from'];
    delete rules['paths-from'];
  }
}
