// Builds dist/ for an install from git. It is plain JavaScript, as it may run before any package is installed:
// Bun and `npm install --global` leave out the devDependencies of a git URL.
const { spawnSync } = require('node:child_process');
const { cpSync, existsSync, lstatSync, mkdirSync, mkdtempSync, realpathSync, rmSync, unlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { basename, join } = require('node:path');

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', 'presets', 'scripts', 'src'];
// Matches the options of the npm command that started this script, such as --global or --omit=dev.
// We remove them from the environment, so that they do not affect the install that this script runs.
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
 * Works around a fault in a global install from a git URL. npm makes the package's folder a symlink to a temporary
 * clone, and unpacks through that link. It then deletes the clone, and with it the package, but reports success. So
 * after npm's inner install, we replace the link with a real folder.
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
