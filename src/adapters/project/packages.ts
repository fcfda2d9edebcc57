import { existsSync } from 'node:fs';
import { join } from 'node:path';

interface PlugAndPlay {
  resolveToUnqualified(name: string, from: string): string | null;
}

// Load node:module lazily, because it sets up the ES module loader, which a YAML, JSON or TOML config does not need.
export const modules = (): typeof import('node:module') => require('node:module');

/** Returns an installed package's folder, whatever its `exports` allow. */
export function packageFolder(name: string, from: string): string | undefined {
  const require = modules().createRequire(from);
  try {
    if (process.versions.pnp) return (require('pnpapi') as PlugAndPlay).resolveToUnqualified(name, from) ?? undefined;
  } catch {
    return undefined;
  }
  const folders = require.resolve.paths(name)?.map((modules) => join(modules, name));
  // `existsSync` skips a folder that cannot be read, as Node's own resolver does.
  return folders?.find((folder) => existsSync(join(folder, 'package.json')));
}
