// Packs and unpacks the npm tarball.
// This is plain JavaScript, because pre-commit packs ccval with no packages installed.
const { execFileSync, execSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** Packs `folder` into the folder `destination`. @type {(folder: string, destination: string) => void} */
function pack(folder, destination) {
  // Pass the path in the environment, so that it needs no shell quoting.
  const env = { ...process.env, npm_config_pack_destination: destination };
  execSync('npm pack --loglevel=error', { cwd: folder, env, stdio: ['ignore', 'ignore', 2] });
}

/**
 * Calls `use` with a temporary folder that holds the tarball's files.
 * @type {<T>(tarball: string, use: (folder: string) => T) => T}
 */
function withUnpacked(tarball, use) {
  const parent = mkdtempSync(join(tmpdir(), 'ccval-package-'));
  try {
    execFileSync('tar', ['-xzf', '-'], { cwd: parent, input: readFileSync(tarball) });
    return use(join(parent, 'package'));
  } finally {
    rmSync(parent, { recursive: true, force: true });
  }
}

module.exports = { pack, withUnpacked };
