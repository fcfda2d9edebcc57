// Gets Bun for another platform from the npm registry. Left to itself, Bun would download one that nothing has pinned.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { programName, type Target } from './targets';

/** Returns the path of the target's Bun. npm checks it against the hash in this folder's lock file. */
export function runtimeFor(target: Target): string {
  const folder = resolve('packaging/node_modules/.cache', target.bun);
  const runtime = join(folder, 'node_modules/@oven', target.bun, 'bin', programName('bun', target));
  mkdirSync(folder, { recursive: true });
  for (const name of ['package.json', 'package-lock.json', '.npmrc'])
    cpSync(join('packaging', name), join(folder, name));
  const platform = `--os=${target.os} --cpu=${target.cpu} ${target.libc ? `--libc=${target.libc}` : ''}`;
  execSync(`npm ci --prefix . --include=dev --include=optional --silent ${platform}`, {
    cwd: folder,
    stdio: 'inherit',
  });
  // npm skips an optional package that it cannot download, and still succeeds.
  if (!existsSync(runtime)) throw new Error(`npm did not install @oven/${target.bun}`);
  return runtime;
}
