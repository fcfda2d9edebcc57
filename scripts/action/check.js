// The second step. It has no token, so neither has a JS config. The github format writes the outputs but `status`.
const { spawnSync } = require('node:child_process');
const { mkdtempSync, symlinkSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { plainEnv } = require('./git');
const { install } = require('./install');
const { runStep, setOutput, variable } = require('./step');

/** By exit code. */
const STATUSES = ['passed', 'failed', 'failed'];

/** Found there, it calls itself `ccval` in its advice, and not by a path of the runner's. @type {(ccval: string) => string} */
function pathWith(ccval) {
  const folder = mkdtempSync(join(variable('RUNNER_TEMP'), 'ccval-bin-'));
  // Windows allows links only to some users.
  if (process.platform !== 'win32') symlinkSync(ccval, join(folder, 'ccval'));
  return [folder, process.env.PATH].join(delimiter);
}

runStep(() => {
  /** @type {import('./locate').Plan} */
  const { gitDirectory, folder, args } = JSON.parse(variable('CCVAL_PLAN'));
  const ccval = join(install(join(__dirname, '../..')), 'bin/ccval.js');
  const { status, signal, error } = spawnSync(process.execPath, [ccval, ...args], {
    cwd: folder,
    // Unlike --repository, it skips git's check of the owner, and keeps the runner's paths out of the printed advice.
    env: { ...plainEnv(), GIT_DIR: gitDirectory, PATH: pathWith(ccval) },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status === null) throw error ?? new Error(`ccval was stopped by ${signal}`);
  setOutput('status', STATUSES[status] ?? 'error');
  return status;
});
