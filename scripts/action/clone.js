// The action's own clone, under RUNNER_TEMP.
const { mkdtempSync } = require('node:fs');
const { join } = require('node:path');
const { Git } = require('./git');
const { Failure, variable } = require('./step');

const FETCH = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--filter=blob:none', 'origin'];
const SECONDS_BEFORE_RETRIES = [1, 3];

/**
 * Returns the environment for git commands that use the network. The token is only in that environment, never in a file
 * or on a command line.
 * @type {(server: string) => NodeJS.ProcessEnv}
 */
function onlineEnv(server) {
  const token = process.env.CCVAL_TOKEN;
  const credential = Buffer.from(`x-access-token:${token}`).toString('base64');
  const settings = ['gc.auto=0', 'maintenance.auto=false', 'core.hooksPath=/dev/null', 'core.longpaths=true'];
  if (token) settings.push(`http.${server}/.extraheader=Authorization: Basic ${credential}`);
  const quoted = settings.map((setting) => `'${setting.replaceAll("'", "'\\''")}'`);
  return {
    // Pass the settings in GIT_CONFIG_PARAMETERS, because GIT_CONFIG_COUNT needs git 2.31.
    GIT_CONFIG_PARAMETERS: [process.env.GIT_CONFIG_PARAMETERS, ...quoted].filter(Boolean).join(' '),
    GIT_TERMINAL_PROMPT: '0',
    GCM_INTERACTIVE: 'Never',
    GIT_LFS_SKIP_SMUDGE: '1',
  };
}

class Clone extends Git {
  /**
   * Fetches every branch and tag, without the files' contents.
   * @param {string} sha Any hash from the repository, which tells the hash format.
   */
  constructor(sha) {
    const folder = mkdtempSync(join(variable('RUNNER_TEMP'), 'ccval-clone-'));
    super(join(folder, '.git'));
    this.folder = folder;
    const server = variable('GITHUB_SERVER_URL').replace(/\/$/, '');
    this.url = `${server}/${variable('GITHUB_REPOSITORY')}`;
    this.online = onlineEnv(server);
    this.run(['init', '--quiet', '--template=', `--object-format=${sha.length === 64 ? 'sha256' : 'sha1'}`]);
    this.run(['remote', 'add', 'origin', this.url]);
    this.fetchAll();
  }

  /** @returns {void} */
  fetchAll() {
    const refspecs = ['+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*'];
    for (const seconds of [...SECONDS_BEFORE_RETRIES, undefined]) {
      const { status, stderr } = this.attempt([...FETCH, ...refspecs], this.online);
      if (status === 0) return;
      if (seconds === undefined) {
        throw new Failure('git', `cannot fetch ${this.url}; the token needs "contents: read"\n${stderr}`);
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
    }
  }

  /**
   * Returns the commit's hash, fetching the commit if needed. Undefined if the server lacks it.
   * @param {import('./run').Commit} commit
   * @returns {string | undefined}
   */
  obtain({ sha, ref }) {
    for (const source of [sha, ref]) {
      if (!source || this.resolve(sha)) continue;
      const { status } = this.attempt([...FETCH, `+${source}:refs/ccval/${source}`], this.online);
      if (status === 0 && !sha) return this.resolve(`refs/ccval/${source}`);
    }
    return this.resolve(sha);
  }

  /** @param {string[]} blobs @returns {void} */
  fetchBlobs(blobs) {
    if (blobs.length === 0) return;
    // Turn negotiation off. If the server knew which commits we have, it would assume that we have their files too.
    const args = ['-c', 'fetch.negotiationAlgorithm=noop', ...FETCH, '--stdin'];
    const { status, stderr } = this.attempt(args, this.online, `${blobs.join('\n')}\n`);
    // Only warn: most checks need none of these files, and a check that does will report what is missing.
    if (status !== 0) console.log(`ccval: could not fetch the files of earlier commits: ${JSON.stringify(stderr)}`);
  }

  /** @param {string} sha @returns {void} */
  writeFiles(sha) {
    this.run(['-C', this.folder, `--work-tree=${this.folder}`, 'read-tree', '--reset', '-u', sha], this.online);
  }

  /**
   * Points HEAD at a commit without changing any file.
   * @param {string} sha
   * @param {string} [branch] A full ref, such as refs/heads/main.
   * @returns {void}
   */
  setHead(sha, branch) {
    if (branch) this.run(['symbolic-ref', 'HEAD', branch]);
    this.run(['update-ref', ...(branch ? [] : ['--no-deref']), 'HEAD', sha]);
  }
}

module.exports = { Clone };
