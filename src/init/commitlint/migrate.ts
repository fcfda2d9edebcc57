import { basename, relative } from 'node:path';
import { type Data, readConfigFile } from '../../config/read';
import { validateConfig } from '../../config/validate';
import { shownPath, withSlashes } from '../../io/files';
import { readCommitlintConfig } from './config';
import { standsAlone } from './ignores';
import type { Lint } from './installed';
import { workspaceScopes } from './scopes';
import { type Translation, translateCommitlint } from './translate';

export interface Migration extends Translation {
  sourceName: string;
  /** JavaScript for `ignore.when`, if there are functions to carry. */
  when?: { imports: string; list: string };
  /** Rules of unknown number are missing. */
  isPartial: boolean;
  lint?: Lint;
}

/** The config at `path`, for a ccval config in `folder`. */
export async function migrate(path: string, folder: string): Promise<Migration> {
  const { data, text, unresolved, lint } = await readCommitlintConfig(path, folder);
  const translation = translateCommitlint(data, text, workspaceScopes(folder));
  validateConfig(translation.config, `the translation of ${shownPath(path)}`);
  const { lost } = translation;
  lost.unshift(...unresolved.map((name) => `extends ${name}: it is not installed, so all its rules are missing`));
  const when = await carryIgnores(data, path, folder, lost);
  return { ...translation, sourceName: basename(path), when, isPartial: unresolved.length > 0, lint };
}

async function carryIgnores(
  { ignores }: Data,
  path: string,
  folder: string,
  lost: string[],
): Promise<Migration['when']> {
  const sources = [ignores ?? []].flat().map((ignore) => (typeof ignore === 'function' ? String(ignore) : ''));
  const copied = sources.filter(standsAlone);
  const rest = sources.filter((source) => !copied.includes(source));
  const list = (items: string[]): string => `[\n${items.map((item) => `      ${item},\n`).join('')}    ]`;
  if (rest.length === 0) return copied.length > 0 ? { imports: '', list: list(copied) } : undefined;

  const own = /\.[cm]?js$/.test(path) ? await readConfigFile(path).catch(() => undefined) : undefined;
  const ownSources = [Object(own).ignores ?? []].flat().map(String);
  if (ownSources.length === sources.length) {
    lost.push(`ignores: a function uses other parts of ${basename(path)}, which is therefore imported; keep that file`);
    const from = withSlashes(relative(folder, path)).replace(/^(?!\.\.\/)/, './');
    return { imports: `import commitlint from ${JSON.stringify(from)};\n\n`, list: 'commitlint.ignores' };
  }
  lost.push(`ignores: ${rest.length} of them cannot be copied; write them under "ignore.when" in a JS config`);
  return copied.length > 0 ? { imports: '', list: list(copied) } : undefined;
}
