// `npm run package`: installs the pinned Bun if it is missing, and has it run package.ts.
// This is plain JavaScript, because Node runs it before Bun is there.
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');

/** @type {(args: string, stdio: import('node:child_process').StdioOptions) => boolean} */
const npm = (args, stdio) => spawnSync(`npm ${args} --prefix .`, { cwd: __dirname, shell: true, stdio }).status === 0;

/** @type {() => string | undefined} */
function pinnedBun() {
  // npm installs only the package that fits this machine.
  const scope = join(__dirname, 'node_modules/@oven');
  const program = process.platform === 'win32' ? 'bun.exe' : 'bun';
  return (existsSync(scope) ? readdirSync(scope) : [])
    .map((name) => join(scope, name, 'bin', program))
    .find(existsSync);
}

/** @type {() => number} */
function main() {
  if (!npm('ls --include=dev', 'ignore') && !npm('ci --include=dev --include=optional', ['ignore', 2, 2])) return 1;
  const bun = process.env.CCVAL_BUN ? resolve(process.env.CCVAL_BUN) : pinnedBun();
  const args = ['--no-install', '--no-env-file', join(__dirname, 'package.ts'), ...process.argv.slice(2)];
  const env = { ...process.env, DO_NOT_TRACK: '1' };
  const { status, error } = bun
    ? spawnSync(bun, args, { cwd: dirname(__dirname), env, stdio: 'inherit' })
    : { status: 1, error: new Error(`Bun has no build for ${process.platform} on ${process.arch}`) };
  if (error) console.error(`cannot package: ${error.message}`);
  return status ?? 1;
}

process.exitCode = main();
