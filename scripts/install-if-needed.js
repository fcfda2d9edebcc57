// Runs `npm ci` if a package is missing, so that `npm start` and `npm test` work in a fresh clone. It prints only errors.
const { spawnSync } = require('node:child_process');

const isInstalled = spawnSync('npm ls', { shell: true, stdio: 'ignore' }).status === 0;
if (!isInstalled) {
  const command = 'npm ci --include=dev --loglevel=error --no-audit --no-fund --no-update-notifier';
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 2] }).status ?? 1;
}
