// Reads which commits this run is for, from the runner's variables and the event file.
const { readFileSync } = require('node:fs');
const { variable } = require('./step');

/** Events that run the repository's own workflow, with its secrets, for a head commit that may be untrusted. */
const PRIVILEGED_EVENTS = ['pull_request_target', 'workflow_run', 'issue_comment'];

/**
 * @typedef {object} Commit
 * @property {string} [sha]
 * @property {string} [ref] The ref to fetch if the hash is unknown, or if the server does not serve a bare hash.
 *
 * @typedef {object} Run
 * @property {string} sha
 * @property {string} ref
 * @property {Commit} [head] The commit to check, if that is not `sha`.
 * @property {string} [base]
 * @property {string} [before] The old tip of a push.
 * @property {string[]} branches The target and the default branch.
 * @property {boolean} isPrivileged
 * @property {boolean} checksHead True if, for this event, `--ci` checks whichever commit HEAD is at.
 * @property {boolean} isOver True for a closed pull request or a deleted branch, whose commits may be gone.
 */

/** @type {(value: unknown) => string | undefined} */
const hash = (value) => (typeof value === 'string' && /^[\da-f]{40,64}$/.test(value) ? value : undefined);

/** @type {() => Run} */
function readRun() {
  const event = JSON.parse(readFileSync(variable('GITHUB_EVENT_PATH'), 'utf8'));
  const name = variable('GITHUB_EVENT_NAME');
  const request = event.pull_request ?? (event.issue?.pull_request ? event.issue : undefined);
  const ref = request && `refs/pull/${Number(request.number ?? event.number)}/head`;
  const sha = hash(request?.head?.sha ?? event.workflow_run?.head_sha);
  const target = request?.base?.ref ?? event.merge_group?.base_ref?.replace('refs/heads/', '');
  return {
    sha: variable('GITHUB_SHA'),
    ref: process.env.GITHUB_REF ?? '',
    head: sha || ref ? { sha, ref } : undefined,
    base: hash(request?.base?.sha ?? event.merge_group?.base_sha),
    before: hash(event.before),
    branches: [target, event.repository?.default_branch].filter(Boolean),
    isPrivileged: PRIVILEGED_EVENTS.includes(name),
    checksHead: Boolean(sha || ref) && !event.pull_request,
    isOver: request?.state === 'closed' || event.deleted === true || name === 'delete',
  };
}

module.exports = { readRun };
