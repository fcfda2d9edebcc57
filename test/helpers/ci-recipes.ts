// Each provider's recipe, taken from the docs, with the clone and the environment that the provider makes.
import { load } from 'js-yaml';
import { expect } from 'vitest';
import { codeBlocks, readDoc } from './markdown';
import { NPM, project } from './project';

export const recipeUnder = (title, index = 0) => {
  const section = readDoc('docs/reference/ci.md').split(`## ${title}\n`)[1].split('\n## ')[0];
  return load([...section.matchAll(/^```yaml\n(.*?)^```/gms)][index][1]);
};
const scripts = (steps, key) => steps.flatMap((step) => step[key] ?? []);

export function pullRequest(job, { head, base }, more = {}) {
  const pull_request = { number: 1, title: 'fix: title', head: { sha: head }, base: { sha: base, ref: 'main' } };
  const path = job.write('../event.json', { pull_request });
  return { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: 'pull_request', GITHUB_EVENT_PATH: path, ...more };
}

/** Whether the runner fetches every branch, the commands, and the variables. */
export const RECIPES = {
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
    Object.entries({
      Drone: (head) => ({ DRONE: 'true', DRONE_COMMIT_SHA: head, DRONE_BRANCH: 'topic', DRONE_REPO_BRANCH: 'main' }),
      Woodpecker: (head) => ({ CI: 'woodpecker', CI_COMMIT_SHA: head, CI_COMMIT_BRANCH: 'topic' }),
      Buildkite: (head) => ({ BUILDKITE: 'true', BUILDKITE_COMMIT: head, BUILDKITE_BRANCH: 'topic' }),
      Jenkins: (head) => ({ JENKINS_URL: 'https://ci.example.com', GIT_COMMIT: head, BRANCH_NAME: 'topic' }),
    }).map(([name, variables]) => [
      name,
      [
        false,
        () => codeBlocks('docs/reference/ci.md', 'sh').filter((lines) => lines.includes('git+URL')),
        (_, { head }) => variables(head),
      ],
    ]),
  ),
};

/** The default branch has an old fault, and topic has one below its tip. */
export function hosted(origin = project()) {
  origin.git('add', '.');
  const base = origin.store('old words');
  origin.git('switch', '--quiet', '-c', 'topic');
  return { origin, base, head: origin.store('feta: new words', 'fix(setup.py): A.') };
}

export function expectOnlyTheFault(job, commands, variables) {
  const { status, stderr } = job.run('sh', ['-ec', commands], { env: { ...NPM.env, ...variables } });
  const reported = ['new words', 'old words', 'setup.py'].filter((text) => stderr.includes(text));
  expect([status, reported], stderr).toEqual([1, ['new words']]);
}
