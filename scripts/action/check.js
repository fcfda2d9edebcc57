// The action's second step, which runs ccval. This step has no GitHub token, so a JS config cannot read one.
// It sets the `status` output. ccval's `github` format sets the other outputs.
const { spawnSync } = require('node:child_process');
const { mkdtempSync, symlinkSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { plainEnv } = require('./git');
const { install } = require('./install');
const { runStep, setOutput, variable } = require('./step');

/** The `status` output for each of ccval's exit codes. */
const STATUSES = ['passed', 'failed', 'failed'];

/**
 * Returns a PATH with ccval on it, so that ccval's advice says `ccval` and not a path on the runner.
 * @type {(ccval: string) => string}
 */
function pathWith(ccval) {
  const folder = mkdtempSync(join(variable('RUNNER_TEMP'), 'ccval-bin-'));
  // On Windows, most users may not create symlinks.
  if (process.platform !== 'win32') symlinkSync(ccval, join(folder, 'ccval'));
  return [folder, process.env.PATH].join(delimiter);
}

runStep(() => {
  /** @type {import('./locate').Plan} */
  const { gitDirectory, folder, args } = JSON.parse(variable('CCVAL_PLAN'));
  const ccval = join(install(join(__dirname, '../..')), 'bin/ccval.js');
  const { status, signal, error } = spawnSync(process.execPath, [ccval, ...args], {
    cwd: folder,
    // Name the repository through GIT_DIR and not --repository.
    // Git then skips its ownership check, and ccval's advice does not mention paths on the runner.
    env: { ...plainEnv(), GIT_DIR: gitDirectory, PATH: pathWith(ccval) },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status === null) throw error ?? new Error(`ccval was stopped by ${signal}`);
  setOutput('status', STATUSES[status] ?? 'error');
  return status;
});
