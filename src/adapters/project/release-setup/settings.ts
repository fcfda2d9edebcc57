// Reads the settings that affect a check from a release tool's JSON or YAML config, without running any code.

import { dirname, join } from 'node:path';
import { firstLine } from '../../../core/text/lines';
import { quote } from '../../../core/text/phrases';
import { isScript, readDataConfig } from '../config-files';
import { type Data, isData, readDataFile } from '../data-files';
import type { Store } from '../store';
import type { ReleaseSetup } from './find';
import { declaredVersions, type Model, modelOf } from './model';
import { analysersOf, pluginsOf } from './plugins';

const DEEPEST_IMPORT = 10;

function merged(base: unknown, own: unknown): unknown {
  if (Array.isArray(base) && Array.isArray(own)) return [...base, ...own];
  if (!isData(base) || !isData(own)) return own;
  return { ...base, ...Object.fromEntries(Object.entries(own).map(([key, value]) => [key, merged(base[key], value)])) };
}

/**
 * Reads a config and merges its `$import` files as cosmiconfig 9 does (merge.js). `$import` is left unresolved if it
 * names a script or is circular.
 */
function withImports(path: string, store: Store, depth = 0): Data {
  const data = readDataConfig(path, 'release', undefined, store);
  if (!isData(data)) return {};
  const { $import: names = [], ...own } = data;
  const files = [names].flat().map((name) => join(dirname(path), String(name)));
  if (files.some(isScript) || depth > DEEPEST_IMPORT) return data;
  return Object([...files.map((file) => withImports(file, store, depth + 1)), own].reduce<unknown>(merged, {}));
}

export function readOwnData({ path, isConfig }: ReleaseSetup, store: Store): Data {
  return isConfig ? withImports(path, store) : {};
}

/** The options that semantic-release is started with. */
export function callOptions({ calls }: ReleaseSetup, store: Store): { options: Data; unread?: string } {
  const [first, ...rest] = calls.filter(({ options, unread }) => unread ?? Object.keys(options).length > 0);
  if (!first) return { options: {} };
  const differs = rest.some(({ options }) => JSON.stringify(options) !== JSON.stringify(first.options));
  const unread = first.unread ?? (differs ? 'the calls with different options' : undefined);
  return { options: first.options, unread: unread && `${unread} in ${store.show(first.path)}` };
}

/**
 * Returns the first line of each template for a release commit, such as `chore(release): ${version}`. A line that names
 * neither the version nor the branch is left out, because it could match a commit that a person wrote.
 */
function headersOf(templates: readonly unknown[]): string[] {
  return templates.flatMap((template) => {
    const header = firstLine(typeof template === 'string' ? template : '')
      .replace(/<%=\s*(.*?)\s*%>/g, '$${$1}')
      .replace(/(?<=\$\{)\s*nextRelease\.(?:version|gitTag|name)\s*(?=\})/g, 'version');
    return /\$\{(?:version|branch)\}/.test(header) ? header : [];
  });
}

export function modelOfData(setup: ReleaseSetup, store: Store): Model {
  const call = callOptions(setup, store);
  const data = { ...readOwnData(setup, store), ...call.options };
  const { options, rival } = analysersOf(data);
  const model = modelOf(options, declaredVersions(setup.folder, store));
  const [extended] = [data.extends ?? []].flat();
  const unread =
    call.unread ??
    (data.$import ? 'the key "$import"' : undefined) ??
    (extended ? `the shared config ${quote(String(extended))}` : rival && `the plugin ${quote(rival)}`);
  const git = pluginsOf(data).find(({ source }) => source === '@semantic-release/git');
  const releaseHeaders = headersOf([git?.options.message ?? data.message]);
  Object.assign(model.options, unread && { unread }, releaseHeaders.length > 0 && { releaseHeaders });
  // An option that we could not read may set the preset, so the preset is unknown.
  return unread && !options.preset ? { ...model, name: undefined } : model;
}

export function pleaseHeaders(setup: ReleaseSetup, store: Store): string[] {
  const named = setup.calls.flatMap(({ options }) =>
    typeof options['config-file'] === 'string' ? join(setup.folder, options['config-file']) : [],
  );
  const files =
    named.length > 0
      ? named.filter(store.isFile)
      : [setup.path].filter((path) => path.endsWith('release-please-config.json'));
  const configs = files.map((path): Data => Object(readDataFile(path, undefined, store)));
  const levels = configs.flatMap((data) => [data, ...Object.values(Object(data.packages))]).map(Object);
  return headersOf(
    levels.flatMap((level) => [level['pull-request-title-pattern'], level['group-pull-request-title-pattern']]),
  );
}
