// The action's second step, which runs ccval. This step has no GitHub token, so a JS config cannot read one.
// It sets the `status` output. ccval's `github` format sets the other outputs.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { plainEnv } = require('./git');
const { install } = require('./install');
const { runStep, setOutput, variable } = require('./step');

/** The `status` output for each of ccval's exit codes. */
const STATUSES = ['passed', 'failed', 'failed'];

/**
 * Returns the address from which npm can install this release, for the commands that ccval prints for the author.
 * @type {() => string | undefined}
 */
function sourceOfAction() {
  const { GITHUB_SERVER_URL: server, CCVAL_ACTION: action = '' } = process.env;
  const [, repository, ref] = /^([\w.-]+\/[\w.-]+)@(.+)$/.exec(action) ?? [];
  return server && repository ? `git+${server}/${repository}#${ref}` : undefined;
}

runStep(() => {
  /** @type {import('./locate').Plan} */
  const { gitDirectory, folder, args } = JSON.parse(variable('CCVAL_PLAN'));
  const ccval = join(install(join(__dirname, '../..')), 'bin/ccval.js');
  const { status, signal, error } = spawnSync(process.execPath, [ccval, ...args], {
    cwd: folder,
    // Use GIT_DIR and not --repository: it skips git's ownership check, and keeps the runner's paths out of the advice.
    env: { ...plainEnv(), GIT_DIR: gitDirectory, CCVAL_SOURCE: sourceOfAction() },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status === null) throw error ?? new Error(`ccval was stopped by ${signal}`);
  setOutput('status', STATUSES[status] ?? 'error');
  return status;
});
