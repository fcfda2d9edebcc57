// Builds dist/ for an install from git. It is plain JavaScript, as it may run before any package is installed:
// Bun and `npm install --global` leave out the devDependencies of a git URL.
const { spawnSync } = require('node:child_process');
const { cpSync, existsSync, lstatSync, mkdirSync, mkdtempSync, realpathSync, rmSync, unlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { basename, join } = require('node:path');

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', 'presets', 'scripts', 'src'];
// The outer install's options, such as --global or --omit=dev, which must not reach our inner install.
const INHERITED = /^npm_config_(?:global|location|(?:global_|local_)?prefix|omit|production|dry_run|workspaces?)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

/** @type {(command: string, cwd: string) => boolean} */
function run(command, cwd) {
  // Send the command's output to stderr, because `npm pack` must print only the tarball's name on stdout.
  return spawnSync(command, { cwd, env, shell: true, stdio: ['ignore', 2, 2] }).status === 0;
}

/** @type {(manager: string) => boolean} */
function buildElsewhere(manager) {
  const folder = mkdtempSync(join(tmpdir(), 'ccval-build-'));
  try {
    for (const name of SOURCES) cpSync(name, join(folder, name), { recursive: true });
    const install = manager === 'npm' ? 'npm ci --include=dev --silent' : 'bun install --silent';
    if (!run(`${install} --ignore-scripts`, folder) || !run(`${manager} run --silent build`, folder)) return false;
    cpSync(join(folder, 'dist'), 'dist', { recursive: true });
    return true;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Works around a global install from a git URL: npm symlinks its temporary clone as the package, unpacks through that
 * link, deletes the clone, and reports success. So after npm's inner install, we replace the link with a folder.
 * @type {() => void}
 */
function undoTemporaryLink() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  if (!prefix || isInnerInstall || !basename(process.cwd()).startsWith('git-clone')) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'ccval');
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync('.')) return;
  unlinkSync(link);
  mkdirSync(link);
}

undoTemporaryLink();
const manager = process.env.npm_config_user_agent?.startsWith('bun/') ? 'bun' : 'npm';
const isBuilt = existsSync('node_modules/esbuild')
  ? run(`${manager} run --silent build`, '.')
  : buildElsewhere(manager);
process.exitCode = isBuilt ? 0 : 1;
