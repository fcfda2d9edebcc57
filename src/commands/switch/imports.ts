// Finds the files and packages that a JS config imports, by reading its text.

import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { isScript } from '../../adapters/project/config-files';
import { readFiles } from '../../adapters/project/files';
import { manifestKey } from '../../adapters/project/manifest';
import { packageFolder } from '../../adapters/project/packages';
import { glob } from '../../core/lazy';

const LOADS =
  /\b(?:(?:import|export)(?!\s+type\s)\s*(?:[\w\s{},*$]+?\bfrom\s*)?|(?:import|require(?:\.resolve)?)\s*\(\s*|import\.meta\.url\)\(\s*)["']([^"'\n]+)["']/g;
const ENDINGS = ['', '.js', '.cjs', '.mjs', '.ts', '.json', '/index.js'];

function loadedBy(text: string): string[] {
  const code = text.replace(/^\s*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm, '');
  return Array.from(code.matchAll(LOADS), ([, name = '']) => name);
}

export function packagesLoadedBy(text: string): string[] {
  return loadedBy(text).flatMap((name) => (isBuiltin(name) ? [] : (/^(?:@[^/]+\/)?[^./][^/]*/.exec(name)?.[0] ?? [])));
}

export function installedAt(name: string, folder: string): string | undefined {
  const found = packageFolder(name, join(folder, 'package.json'));
  return found && realpathSync(found);
}

/**
 * Returns the peer dependencies that a package really loads. The project has to install these itself.
 * The package's own list is not enough, because it may name peers that are never used.
 */
function peersLoadedBy(name: string, from: string): string[] {
  const folder = installedAt(name, from);
  const peers = Object.keys(Object(folder && manifestKey(folder, 'peerDependencies')));
  if (!folder || peers.length === 0) return [];
  const ignore = ['**/node_modules/**', '**/*.{test,spec}.*', '**/{test,tests,__tests__}/**'];
  const files = readFiles(glob().globSync('**/*.{js,cjs,mjs}', { cwd: folder, absolute: true, ignore }));
  const loaded = files.flatMap(({ text }) => packagesLoadedBy(text));
  return peers.filter((peer) => loaded.includes(peer));
}

export function needsOf(config: string): { files: string[]; packages: string[] } {
  const files = new Set([config]);
  const packages: string[] = [];
  for (const path of files) {
    const text = (isScript(path) && readFiles([path])[0]?.text) || '';
    packages.push(...packagesLoadedBy(text).filter((name) => name !== 'ccval'));
    for (const name of loadedBy(text).filter((loaded) => loaded.startsWith('.'))) {
      const [file] = readFiles(ENDINGS.map((ending) => resolve(dirname(path), name + ending)));
      if (file) files.add(file.path);
    }
  }
  const peers = packages.flatMap((name) => peersLoadedBy(name, dirname(config)));
  return { files: [...files], packages: [...new Set([...packages, ...peers])] };
}
