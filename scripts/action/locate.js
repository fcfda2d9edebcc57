// The action's first step, which locates the commits and the config. Only this step has the token, and it runs none of
// the project's code.
const { existsSync, mkdtempSync } = require('node:fs');
const { isAbsolute, join, relative, resolve, sep } = require('node:path');
const { Clone } = require('./clone');
const { blobsOfConfig, blobsToRead } = require('./contents');
const { Git } = require('./git');
const { readRun } = require('./run');
const { Failure, runStep, setOutput, variable } = require('./step');

/**
 * @typedef {import('./run').Run} Run
 * @typedef {object} Plan
 * @property {string} [gitDirectory] The git directory with the commits. A check of only the title needs none.
 * @property {string} folder The folder with the config.
 * @property {string[]} args
 */

/** @type {(name: string) => string} */
const input = (name) => process.env[`CCVAL_${name.toUpperCase().replaceAll('-', '_')}`] ?? '';

/**
 * For each input with a fixed set of values, the ccval flags for each value.
 * @type {Record<string, Record<string, string[]>>}
 */
const SWITCHES = {
  'pr-title': { only: ['--pr-title-only', '--fallback-preset=basic'], true: ['--pr-title'], false: [] },
  'pr-squash': { true: ['--pr-squash'], false: [] },
};

/** @type {() => string[]} */
function flags() {
  const values = ['range', 'preset', 'types', 'scopes', 'max-warnings'].flatMap((name) =>
    input(name) ? `--${name}=${input(name)}` : [],
  );
  const switches = Object.entries(SWITCHES).flatMap(([name, choices]) => {
    const value = input(name) || 'false';
    if (Object.hasOwn(choices, value)) return choices[value] ?? [];
    throw new Failure('usage', `the input ${name} must be true or false${choices.only ? ', or only' : ''}`);
  });
  if (input('range') && switches.length > 0)
    throw new Failure('usage', 'the input range leaves no request for pr-title or pr-squash');
  return ['--format=github', ...(input('range') ? [] : ['--ci']), ...values, ...switches];
}

/** @type {() => string[]} */
const sidesOfRange = () =>
  input('range')
    .split(/\.\.\.?/)
    .filter((side) => !/^0*$/.test(side));

/**
 * Returns the revision that the input `config-ref` means, if the repository has it. A branch may be named without
 * `origin/`, as `github.base_ref` names it.
 * @type {(git: InstanceType<typeof Git>) => string | undefined}
 */
function configRevision(git) {
  const given = input('config-ref');
  return git.resolve(`refs/remotes/origin/${given}`) ? `origin/${given}` : git.resolve(given) && given;
}

/** @type {(git: InstanceType<typeof Git>, run: Run) => boolean} */
function holdsCommits(git, run) {
  if (!git.hasWholeHistory() || (input('config-ref') && !configRevision(git))) return false;
  if (input('range')) return sidesOfRange().every((side) => git.resolve(side));
  if (run.checksHead && git.resolve('HEAD') !== run.head?.sha) return false;
  const commits = run.isOver ? [] : [run.head ? run.head.sha : run.sha, ...(run.base ? [run.base] : [])];
  return [...commits, ...run.branches.map((name) => `refs/remotes/origin/${name}`)].every((name) => git.resolve(name));
}

/**
 * Clones the repository and fetches the commits of this workflow run.
 * `checkedOut` is the commit that the job has checked out, and is given only if that commit belongs to this run.
 * @type {(run: Run, checkedOut?: string) => InstanceType<typeof Clone>}
 */
function fetchCommits(run, checkedOut) {
  const clone = new Clone(run.sha);
  const head = run.head && clone.obtain(run.head);
  if (run.head && !head && !run.isOver) {
    throw new Failure('git', `cannot fetch the head to check, ${run.head.sha ?? run.head.ref}, from ${clone.url}`);
  }
  // Fetch these commits by hash, because a force push may have left them on no branch.
  for (const sha of [run.base, ...sidesOfRange().filter((side) => /^[\da-f]{40,64}$/.test(side))])
    clone.obtain({ sha });

  const standIns = run.isOver ? run.branches.map((name) => clone.resolve(`refs/remotes/origin/${name}`)) : [];
  // Fall back to the head, because GitHub deletes a pull request's temporary merge commit when it makes the next one.
  if (!run.isPrivileged) standIns.push(head);
  const own = clone.obtain({ sha: checkedOut ?? run.sha, ref: run.ref }) ?? standIns.find(Boolean);
  if (!own) throw new Failure('git', `cannot fetch this run's commit, ${run.sha}, from ${clone.url}`);

  if (checkedOut) clone.run(['read-tree', own]);
  else clone.writeFiles(own);
  if (run.checksHead && head && !input('range')) clone.setHead(head);
  else clone.setHead(own, own === run.sha && run.ref.startsWith('refs/heads/') ? run.ref : undefined);

  const commitsAmong = (/** @type {(string | undefined)[]} */ names) =>
    names.flatMap((name) => clone.resolve(name) ?? []);
  const tips = commitsAmong([own, head, ...sidesOfRange()]);
  const branches = run.branches.map((name) => `refs/remotes/origin/${name}`);
  const bases = commitsAmong([run.base, run.before, ...branches, ...tips.map((tip) => `${tip}^`)]);
  if (/^[\da-f]{40,64}$/.test(input('config-ref'))) clone.obtain({ sha: input('config-ref') });
  const config = input('config-ref') && clone.resolve(configRevision(clone));
  clone.fetchBlobs([...blobsToRead(clone, tips, bases), ...(config ? blobsOfConfig(clone, config) : [])]);
  return clone;
}

/** @type {(workspace: string, path: string) => boolean} */
function isOutside(workspace, path) {
  const steps = relative(workspace, path);
  return isAbsolute(steps) || steps.split(sep)[0] === '..';
}

/**
 * Returns the --config flag for the action's `config` input.
 * A path inside the workspace normally becomes the same path inside `folder`.
 * But if the workspace is not a checkout (`isScratch`) and an earlier step wrote the file there, that file is used.
 * With `config-ref`, the path is one in that commit.
 * @type {(git: InstanceType<typeof Git>, workspace: string, folder: string, isScratch: boolean) => string[]}
 */
function configFlag(git, workspace, folder, isScratch) {
  if (input('config-ref')) {
    const path = input('config') && relative(workspace, resolve(workspace, input('config')));
    return [`--config-ref=${configRevision(git) || input('config-ref')}`, ...(path ? [`--config=${path}`] : [])];
  }
  if (!input('config')) return [];
  const given = resolve(workspace, input('config'));
  const isAsGiven = isOutside(workspace, given) || (isScratch && existsSync(given));
  return [`--config=${isAsGiven ? given : join(folder, relative(workspace, given))}`];
}

/**
 * Returns the plan for checking only a title, when the workspace is not this run's checkout.
 * @type {(args: string[], workspace: string, isScratch: boolean) => Plan}
 */
function planWithoutFiles(args, workspace, isScratch) {
  const folder = mkdtempSync(join(variable('RUNNER_TEMP'), 'ccval-empty-'));
  if (!input('config')) {
    console.log("ccval: the workspace is not this run's checkout, so no config is read");
    return { folder, args: [...args, '--no-config'] };
  }
  const given = resolve(workspace, input('config'));
  if (isOutside(workspace, given) || (isScratch && existsSync(given)))
    return { folder, args: [...args, `--config=${given}`] };
  throw new Failure(
    'usage',
    `"pr-title: only" fetches nothing, so ${input('config')} needs a checkout of this run's commit; add an actions/checkout step with no "ref"`,
  );
}

/** @type {() => Plan} */
function plan() {
  const args = flags();
  const run = readRun();
  const workspace = variable('GITHUB_WORKSPACE');
  const found = existsSync(join(workspace, '.git')) ? new Git(join(workspace, '.git')) : undefined;
  const at = found?.resolve('HEAD');
  // Use the workspace only if it has this run's commit checked out.
  // Any other commit may be left over from an earlier job, or may be untrusted.
  const isOurs = at === run.sha || (at === run.head?.sha && !run.isPrivileged);
  const isScratch = !found && !run.isPrivileged;
  // With `config-ref`, even a check of the title needs the repository.
  const isTitleOnly = input('pr-title') === 'only' && !input('config-ref');
  if (isTitleOnly && !(at && isOurs)) return planWithoutFiles(args, workspace, isScratch);
  const checkedOut = isOurs && !found?.leavesOutRootFiles() ? at : undefined;
  if (found && (isTitleOnly || (checkedOut && holdsCommits(found, run)))) {
    console.log(`ccval: the ${isTitleOnly ? 'config comes' : 'commits and the config come'} from the workspace`);
    return {
      gitDirectory: found.directory,
      folder: workspace,
      args: [...args, ...configFlag(found, workspace, workspace, false)],
    };
  }

  const clone = fetchCommits(run, checkedOut);
  console.log(
    `ccval: fetched the commits; the project's files come from ${checkedOut ? 'the workspace' : 'that clone too'}`,
  );
  const folder = checkedOut ? workspace : clone.folder;
  const config = configFlag(clone, workspace, folder, isScratch);
  return { gitDirectory: clone.directory, folder, args: [...args, ...config] };
}

runStep(() => {
  setOutput('plan', JSON.stringify(plan()));
  return 0;
});
