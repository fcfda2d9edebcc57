import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Data, isData, readConfigFile, readManifest } from '../config/read';
import { CcvalError } from '../errors';
import { shownPath } from '../io/files';
import { type Folder, foldersUp, namesIn } from '../io/folders';
import type { ReleaseToolName } from '../release/tools';
import { workflowFiles } from './project-files';

export interface FoundReleaseTool {
  /** Absent if ccval has no model that comes near. */
  name?: ReleaseToolName;
  path: string;
  /** What in its config is beyond the model. */
  beyond?: string;
}

const SEMANTIC_RELEASE = /^(?:\.releaserc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|release\.config\.[cm]?[jt]s)$/;
const RELEASE_PLEASE = ['release-please-config.json', '.release-please-manifest.json', '.github/release-please.yml'];
const ANALYSER = '@semantic-release/commit-analyzer';
const PRESETS: Record<string, ReleaseToolName> = {
  angular: 'semantic-release',
  conventionalcommits: 'semantic-release/conventionalcommits',
};

export async function findReleaseTool(start: string): Promise<FoundReleaseTool | undefined> {
  for (const folder of foldersUp(start)) {
    const found = (await semanticRelease(folder)) ?? releasePlease(folder.path) ?? unconfiguredSemanticRelease(folder);
    if (found) return found;
  }
  return undefined;
}

function releasePlease(folder: string): FoundReleaseTool | undefined {
  const path =
    RELEASE_PLEASE.flatMap((name) => [join(folder, name), join(folder, '.github', name)]).find(existsSync) ??
    workflowFiles(folder).find(({ text }) => /uses:.*\/release-please-action@/.test(text))?.path;
  return path ? { name: 'release-please', path } : undefined;
}

function unconfiguredSemanticRelease({ path, names }: Folder): FoundReleaseTool | undefined {
  const file = join(path, 'package.json');
  const manifest = names.includes('package.json') ? readManifest(file, 'semantic-release') : undefined;
  return 'semantic-release' in Object(manifest?.devDependencies) ? { name: 'semantic-release', path: file } : undefined;
}

async function semanticRelease({ path: folder, names }: Folder): Promise<FoundReleaseTool | undefined> {
  const inManifest =
    names.includes('package.json') && isData(readManifest(join(folder, 'package.json'), 'release')?.release);
  const nested = namesIn(join(folder, '.config')).find((name) => SEMANTIC_RELEASE.test(`.${name}`));
  const name = inManifest
    ? 'package.json'
    : (names.find((own) => SEMANTIC_RELEASE.test(own)) ?? (nested && `.config/${nested}`));
  if (!name) return undefined;
  const path = join(folder, name);
  let options: Data;
  try {
    options = analyserOptions(Object(await readConfigFile(path, 'release')));
  } catch (error) {
    if (error instanceof CcvalError) return { path, beyond: `it could not be read (${error.message})` };
    throw error;
  }
  const preset = String(options.preset ?? 'angular').toLowerCase();
  if (!Object.hasOwn(PRESETS, preset)) return { path, beyond: `it uses the preset "${preset}"` };
  const custom = ['releaseRules', 'parserOpts', 'config', 'extends'].filter((key) => options[key] !== undefined);
  const beyond = custom.length > 0 ? `it may have custom release rules (${custom.join(', ')})` : undefined;
  return { name: PRESETS[preset], path, beyond };
}

/** A plugin gets the options at the top too. It is given as a name, `[name, options]` or `{ path, …options }`. */
function analyserOptions(config: Data): Data {
  const plugins = Array.isArray(config.plugins) ? config.plugins : [];
  const own = [...plugins, config.analyzeCommits, ...[config.analyzeCommits].flat()].flatMap((plugin) => {
    if (Array.isArray(plugin)) return plugin[0] === ANALYSER ? [plugin[1]] : [];
    return isData(plugin) && (plugin.path ?? ANALYSER) === ANALYSER ? [plugin] : [];
  });
  return Object.assign({}, config, ...own);
}

/** The keys for ccval's config, and what to tell the user. */
export function adoptReleaseTool(
  tool: FoundReleaseTool | undefined,
  hasPrefix: boolean,
): { keys: Data; notes: string[] } {
  if (!tool) return { keys: {}, notes: [] };
  const { path, beyond } = tool;
  // Custom rules beside a prefix most likely teach the tool to read it, and then every message would get a warning.
  const name = hasPrefix && beyond ? undefined : tool.name;
  const from = shownPath(path);
  if (!name)
    return { keys: {}, notes: [`"release-tool" is not set: ${from} is beyond ccval's model, since ${beyond}.`] };
  const found = `Set "release-tool: ${name}", from ${from}.`;
  if (!beyond) return { keys: { 'release-tool': name }, notes: [found] };
  const caveat = `That file is beyond ccval's model, since ${beyond}. So "release.misread" only warns.`;
  return { keys: { 'release-tool': name, severity: { 'release.misread': 'warning' } }, notes: [found, caveat] };
}
