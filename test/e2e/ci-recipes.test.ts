// Each recipe's commands, taken from the docs, in the clone and the environment that its provider makes.
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { checkOut } from '../helpers/git-host';
import { codeBlocks, readDoc } from '../helpers/markdown';
import { NPM, project } from '../helpers/project';
import { repository } from '../helpers/sandbox';
import { hostedTag } from '../helpers/tag';
import { variants } from '../helpers/via';

const recipeUnder = (title, index = 0) => {
  const section = readDoc('docs/ci.md').split(`## ${title}\n`)[1].split('\n## ')[0];
  return load([...section.matchAll(/^```yaml\n(.*?)^```/gms)][index][1]);
};
const scripts = (steps, key) => steps.flatMap((step) => step[key] ?? []);

function pullRequest(job, { head, base }, more = {}) {
  const pull_request = { number: 1, title: 'fix: title', head: { sha: head }, base: { sha: base, ref: 'main' } };
  const path = job.write('../event.json', { pull_request });
  return { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: 'pull_request', GITHUB_EVENT_PATH: path, ...more };
}

/** Whether the runner fetches every branch, the commands, and the variables. */
const RECIPES = {
  'GitHub Actions': [true, () => scripts(recipeUnder('GitHub Actions', 1).steps, 'run'), pullRequest],
  'GitLab CI': [
    false,
    () => recipeUnder('GitLab CI').ccval.script,
    (_, { head }) => ({ GITLAB_CI: 'true', CI_COMMIT_SHA: head, CI_COMMIT_BRANCH: 'topic', CI_DEFAULT_BRANCH: 'main' }),
  ],
  'Bitbucket Pipelines': [
    true,
    () => recipeUnder('Bitbucket Pipelines').pipelines['pull-requests']['**'][0].step.script,
    (_, { head }) => ({ BITBUCKET_COMMIT: head, BITBUCKET_PR_DESTINATION_BRANCH: 'main' }),
  ],
  'Azure Pipelines': [
    true,
    () => scripts(recipeUnder('Azure Pipelines').steps, 'script'),
    (_, { head }) => ({
      TF_BUILD: 'True',
      BUILD_SOURCEVERSION: head,
      SYSTEM_PULLREQUEST_TARGETBRANCH: 'refs/heads/main',
    }),
  ],
  ...Object.fromEntries(
    variants(
      Object.entries({
        Drone: (head) => ({ DRONE: 'true', DRONE_COMMIT_SHA: head, DRONE_BRANCH: 'topic', DRONE_REPO_BRANCH: 'main' }),
        Woodpecker: (head) => ({ CI: 'woodpecker', CI_COMMIT_SHA: head, CI_COMMIT_BRANCH: 'topic' }),
        Buildkite: (head) => ({ BUILDKITE: 'true', BUILDKITE_COMMIT: head, BUILDKITE_BRANCH: 'topic' }),
        Jenkins: (head) => ({ JENKINS_URL: 'https://ci.example.com', GIT_COMMIT: head, BRANCH_NAME: 'topic' }),
      }),
    ).map(([name, variables]) => [
      name,
      [
        false,
        () => codeBlocks('docs/ci.md', 'sh').filter((lines) => lines.includes('git+URL')),
        (_, { head }) => variables(head),
      ],
    ]),
  ),
};

/** The default branch has an old fault, and topic has one below its tip. */
function hosted(origin = project()) {
  origin.git('add', '.');
  const base = origin.store('old words');
  origin.git('switch', '--quiet', '-c', 'topic');
  return { origin, base, head: origin.store('feta: new words', 'fix(setup.py): A.') };
}

function expectOnlyTheFault(job, commands, variables) {
  const { status, stderr } = job.run('sh', ['-ec', commands], { env: { ...NPM.env, ...variables } });
  const reported = ['new words', 'old words', 'setup.py'].filter((text) => stderr.includes(text));
  expect([status, reported], stderr).toEqual([1, ['new words']]);
}

test.each(Object.keys(RECIPES))('%s reports the fault of a branch, with no package.json and no config', (name) => {
  const [branches, commands, variables] = RECIPES[name];
  const { origin, ...commits } = hosted(repository());
  const job = checkOut(origin, 'topic', { branches });
  expectOnlyTheFault(job, commands().join('\n').replace('URL', hostedTag()), variables(job, commits));
});

test('a project that depends on ccval runs its own copy, also in a GitHub container job', () => {
  const { origin, ...commits } = hosted();
  const job = checkOut(origin, 'topic');
  const commands = codeBlocks('docs/ci.md', 'sh').find((lines) => lines.includes('npm ci'));
  expectOnlyTheFault(job, commands, pullRequest(job, commits));

  // This variable makes git distrust every folder, so a one-off install, which clones, cannot be tried under it.
  const container = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GITHUB_WORKSPACE: job.dir };
  const trust = codeBlocks('docs/ci.md', 'sh').find((line) => line.includes('safe.directory'));
  expectOnlyTheFault(job, trust + commands, pullRequest(job, commits, container));
});

test("the lines for pull_request_target bring a fork's commits, and those for a pinned config hold", () => {
  const { origin, ...commits } = hosted();
  origin.git('update-ref', 'refs/pull/1/head', commits.head);
  origin.git('switch', '--quiet', 'main');
  origin.git('add', origin.write('conventional-commits.yaml', 'grammar: lenient\ntype: {forbidden-values: [fix]}'));
  origin.store('chore: rules');
  const job = origin.clone('job', '--single-branch');
  job.write('conventional-commits.yaml', 'grammar: lenient');
  const lines = codeBlocks('docs/ci.md', 'sh').filter((text) => /refs\/pull|trusted/.test(text));
  const script = `ccval() { node '${origin.cli}' "$@"; }\n${lines
    .join('')
    .replace(/\$\{\{.*\}\}/, '1')
    .replaceAll('/tmp/', `${job.top}/`)}`;
  expect(job.run('sh', ['-ec', script], { env: pullRequest(job, commits) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('type.forbidden-values'),
  });
});

test('the GitHub workflow runs on a push to the default branch only, with inputs that the action has', () => {
  const { on, jobs } = recipeUnder('GitHub Actions');
  expect(on.push).toEqual({ branches: ['main'] });
  expect(Object.keys(load(readDoc('action.yml')).inputs)).toEqual(
    expect.arrayContaining(Object.keys(jobs.ccval.steps[0].with)),
  );
});
