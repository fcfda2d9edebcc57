// Removes the scripts and the devDependencies from the package.json inside the tarball. An install from git needs the
// `prepare` script, but npm warns if a tarball has one (11.19.1, arborist's lib/install-scripts.js).
// We edit the tarball and pack it again. If we edited our own package.json, a failed pack would leave it changed.
const { readFileSync, writeFileSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { pack, withUnpacked } = require('./tarball');

const { npm_command: command, npm_config_user_agent: agent, npm_config_dry_run: dryRun } = process.env;

// `npm publish` and other package managers run this script too, but only `npm pack` writes a
// tarball to the destination.
if (command === 'pack' && agent?.startsWith('npm/') && dryRun !== 'true') {
  const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const destination = resolve(process.env.INIT_CWD ?? '.', process.env.npm_config_pack_destination ?? '.');
  withUnpacked(join(destination, `${manifest.name}-${manifest.version}.tgz`), (folder) => {
    writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
    pack(folder, destination);
  });
}
