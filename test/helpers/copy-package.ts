import { cpSync } from 'node:fs';
import { join } from 'node:path';

/** Puts the package that is built in `root` where npm would. Returns its launcher. */
export function copyPackage(root: string, folder: string): string {
  // Other runs are writing code caches.
  const filter = (path: string): boolean => !path.endsWith('.cache');
  for (const name of ['bin', 'dist', 'package.json', 'LICENSE']) {
    cpSync(join(root, name), join(folder, name), { recursive: true, filter });
  }
  return join(folder, 'bin/ccval.js');
}
