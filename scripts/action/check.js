// The second step. It has no token, so neither has a JS config. The github format writes the outputs but `status`.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { plainEnv } = require('./git');
const { install } = require('./install');
const { runStep, setOutput, variable } = require('./step');

/** By exit code. */
const STATUSES = ['passed', 'failed', 'failed'];

runStep(() => {
  /** @type {import('./locate').Plan} */
  const { gitDirectory, folder, args } = JSON.parse(variable('CCVAL_PLAN'));
  const ccval = join(install(join(__dirname, '../..')), 'bin/ccval.js');
  const { status, signal, error } = spawnSync(process.execPath, [ccval, ...args], {
    cwd: folder,
    // Unlike --repository, it skips git's check of the owner, and keeps the runner's paths out of the printed advice.
    env: { ...plainEnv(), GIT_DIR: gitDirectory },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status === null) throw error ?? new Error(`ccval was stopped by ${signal}`);
  setOutput('status', STATUSES[status] ?? 'error');
  return status;
});
