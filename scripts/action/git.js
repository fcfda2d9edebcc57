const { spawnSync } = require('node:child_process');
const { Failure, variable } = require('./step');

const LOCATING_VARIABLES = /^GIT_(?:CONFIG|DIR|WORK_TREE|COMMON_DIR|INDEX_FILE)$/;
/** These variables stop a partial clone from fetching a missing commit by itself. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

/**
 * Returns the job's environment, without the token and without variables that point git at another repository.
 * @type {() => NodeJS.ProcessEnv}
 */
function plainEnv() {
  const entries = Object.entries(process.env);
  return Object.fromEntries(entries.filter(([name]) => name !== 'CCVAL_TOKEN' && !LOCATING_VARIABLES.test(name)));
}

/** Runs git on one repository. It passes --git-dir, which skips git's ownership check, as a container job needs. */
class Git {
  /** @param {string} directory The `.git`. */
  constructor(directory) {
    this.directory = directory;
  }

  /**
   * @param {string[]} args
   * @param {NodeJS.ProcessEnv} [env]
   * @param {string} [input]
   * @returns {import('node:child_process').SpawnSyncReturns<string>}
   */
  attempt(args, env = OFFLINE, input = '') {
    const outcome = spawnSync('git', [`--git-dir=${this.directory}`, ...args], {
      // Run outside the workspace, because Windows would run a git.exe in the current folder.
      cwd: variable('RUNNER_TEMP'),
      env: { ...plainEnv(), ...env },
      input,
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    if (outcome.error) throw new Failure('git', `cannot run git, which the job must have: ${outcome.error.message}`);
    return outcome;
  }

  /** @param {string[]} args @param {NodeJS.ProcessEnv} [env] @param {string} [input] @returns {string} */
  run(args, env, input) {
    const { status, stdout, stderr } = this.attempt(args, env, input);
    if (status === 0) return stdout;
    throw new Failure('git', `git ${args.find((arg) => /^[a-z][a-z-]*$/.test(arg))} failed: ${stderr}`);
  }

  /** @param {string | undefined} revision @returns {string | undefined} */
  resolve(revision) {
    if (!revision || revision.startsWith('-')) return undefined;
    const { status, stdout } = this.attempt(['rev-parse', '--quiet', '--verify', `${revision}^{commit}`]);
    return status === 0 ? stdout.trim() : undefined;
  }

  /**
   * True if a sparse checkout leaves out root files, or the index cannot be read. The config may then be missing.
   * @returns {boolean}
   */
  leavesOutRootFiles() {
    const { status, stdout } = this.attempt(['ls-files', '-t', '--', ':(glob)*', '.config/*ccval*']);
    return status !== 0 || /^S /m.test(stdout);
  }

  /**
   * True if the clone is neither shallow nor partial. Git would write to a partial clone to fetch missing objects.
   * @returns {boolean}
   */
  hasWholeHistory() {
    const isFull =
      this.attempt(['config', '--get-regexp', '^(remote\\..*\\.promisor|extensions\\.partialclone)$']).status === 1;
    return isFull && this.attempt(['rev-parse', '--is-shallow-repository']).stdout.trim() === 'false';
  }
}

module.exports = { Git, plainEnv };
