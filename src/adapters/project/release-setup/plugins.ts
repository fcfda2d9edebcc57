// Finds the plugins in a semantic-release config that decide the version bump.
import { type Data, isData } from '../data-files';

export const ANALYSER = '@semantic-release/commit-analyzer';

export interface Plugin {
  /** A package, a path, or the plugin itself. */
  source: unknown;
  options: Data;
}

export interface Analysers {
  /** commit-analyzer's options, merged over the top-level options of the config. */
  options: Data;
  /** The name of another plugin that also decides the bump, or that replaces commit-analyzer. */
  rival?: string;
  /** Third-party plugins. Only their code could show whether they analyse commits. */
  unknown: string[];
}

const LIKELY_ANALYSER = /analy[sz]|gitmoji|squash|monorepo/i;

/** Normalises a plugin entry, which may be a name, `[name, options]` or `{ path, …options }`. */
function toPlugin(given: unknown): Plugin {
  if (Array.isArray(given)) return { source: given[0], options: Object(given[1]) };
  if (!isData(given) || given.path === undefined) return { source: given, options: {} };
  const { path, ...options } = given;
  return { source: path, options };
}

export function pluginsOf({ plugins }: Data): Plugin[] {
  return (Array.isArray(plugins) ? plugins : [plugins ?? []].flat()).map(toPlugin);
}

function decides({ source, options }: Plugin, config: Data): boolean {
  if (typeof source !== 'string') return 'analyzeCommits' in Object(source);
  if (source !== '@semantic-release/exec') return LIKELY_ANALYSER.test(source);
  return ['analyzeCommitsCmd', 'cmd'].some((key) => options[key] ?? config[key]);
}

/** Finds the plugins that analyse commits. `harmless` lists plugins that are known not to. */
export function analysersOf(config: Data, harmless: readonly unknown[] = []): Analysers {
  const step = config.analyzeCommits ?? undefined;
  const addsOptions = isData(step) && step.path === undefined;
  const listed = pluginsOf(config).filter(({ source }) => !harmless.includes(source));
  const replaced = step === undefined || addsOptions ? undefined : (Array.isArray(step) ? step : [step]).map(toPlugin);
  const [first, second] = replaced ?? listed.filter((plugin) => decides(plugin, config));
  const own = [first, second].find((plugin) => plugin?.source === ANALYSER);
  const names = replaced ? [] : listed.flatMap(({ source }) => (typeof source === 'string' ? source : []));
  const unknown = names.filter((name) => !name.startsWith('@semantic-release/'));
  // semantic-release falls back to commit-analyzer only if no plugin handles the step analyzeCommits, so look for a
  // plugin that may. @semantic-release/exec always handles that step, even if it has no command for it.
  const standIn = first ? undefined : (names.find((name) => name === '@semantic-release/exec') ?? unknown[0]);
  const other = first === own ? second : first;
  return {
    options: { ...config, ...own?.options, ...(addsOptions && step) },
    rival: other ? (typeof other.source === 'string' ? other.source : 'an inline plugin') : standIn,
    unknown,
  };
}
