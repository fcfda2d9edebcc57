// Takes the scripts and the devDependencies out of the tarball's package.json. An install from a source commit needs
// the `prepare` script, but npm warns of it in a tarball (11.19.1, arborist's lib/install-scripts.js).
// The tarball is packed again, because an edit of our own package.json would outlast a pack that failed.
const { readFileSync, writeFileSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { pack, withUnpacked } = require('./tarball');

const { npm_command: command, npm_config_user_agent: agent, npm_config_dry_run: dryRun } = process.env;

// `npm publish` and other package managers run this script too, but only `npm pack` writes a tarball to the
// destination.
if (command === 'pack' && agent?.startsWith('npm/') && dryRun !== 'true') {
  const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const destination = resolve(process.env.INIT_CWD ?? '.', process.env.npm_config_pack_destination ?? '.');
  withUnpacked(join(destination, `${manifest.name}-${manifest.version}.tgz`), (folder) => {
    writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
    pack(folder, destination);
  });
}
