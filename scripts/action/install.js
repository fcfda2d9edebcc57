// Provides a built ccval. A release is built already. Any other revision is built outside the action's folder, which
// may be the user's workspace.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');
const { Failure, variable } = require('./step');

const SOURCES = ['package.json', 'package-lock.json', 'tsconfig.json', 'bin', 'presets', 'scripts', 'src'];
const BUILT = ['package.json', 'bin', 'presets', 'dist'];
const COMMANDS = [
  'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --prefer-offline',
  'npm run --silent build -- --checking-only',
];

/**
 * True if the folder has a finished build. The build writes dist/launch.js last.
 * @type {(folder: string) => boolean}
 */
const isBuilt = (folder) => fs.existsSync(join(folder, 'dist/launch.js'));

/** @type {(root: string) => string} */
function hashOfSources(root) {
  const hash = createHash('sha256');
  /** @type {(name: string) => void} */
  const add = (name) => {
    const path = join(root, name);
    if (fs.statSync(path).isDirectory()) for (const inner of fs.readdirSync(path).sort()) add(`${name}/${inner}`);
    else hash.update(`\0${name}\0`).update(fs.readFileSync(path));
  };
  for (const name of SOURCES) add(name);
  return hash.digest('hex').slice(0, 32);
}

/** @type {(root: string, target: string) => void} */
function build(root, target) {
  const folder = fs.mkdtempSync(join(variable('RUNNER_TEMP'), 'ccval-build-'));
  try {
    for (const name of SOURCES) fs.cpSync(join(root, name), join(folder, name), { recursive: true });
    // Require ../packages only here, because a release does not include that file.
    const { manifest, lock } = require('../packages').checkingOnly(root);
    fs.writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    fs.writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock));
    for (const command of COMMANDS) {
      const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] });
      if (status !== 0) throw new Failure('io', `cannot build ccval: "${command}" failed`);
    }
    for (const name of BUILT) fs.cpSync(join(folder, name), join(target, name), { recursive: true });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Creates an empty folder beside `place`. Returns undefined if this user cannot write there.
 * @type {(place: string) => string | undefined}
 */
function stageBeside(place) {
  try {
    fs.mkdirSync(join(place, '..'), { recursive: true });
    return fs.mkdtempSync(`${place}-`);
  } catch {
    return undefined;
  }
}

/**
 * Returns the folder of a built ccval. Builds are kept in the runner's tool cache, which later jobs may reuse.
 * @type {(root: string) => string}
 */
function install(root) {
  if (isBuilt(root)) return root;
  const name = hashOfSources(root);
  const shelves = [process.env.RUNNER_TOOL_CACHE, variable('RUNNER_TEMP')];
  const places = shelves.flatMap((shelf) => (shelf ? join(shelf, 'ccval', name) : []));
  const kept = places.find(isBuilt);
  if (kept) return kept;

  for (const place of places) {
    const stage = stageBeside(place);
    if (!stage) continue;
    try {
      build(root, stage);
      fs.chmodSync(stage, 0o755);
      // The rename is atomic, so another job sees a whole build or none. It fails if another job finished first.
      fs.renameSync(stage, place);
    } catch (error) {
      fs.rmSync(stage, { recursive: true, force: true });
      if (!isBuilt(place)) throw error;
    }
    return place;
  }
  throw new Failure('io', 'cannot build ccval: neither RUNNER_TOOL_CACHE nor RUNNER_TEMP can be written');
}

module.exports = { install };
