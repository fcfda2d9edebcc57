// Each recipe's commands, taken from the docs, in the clone and the environment that its provider makes.
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { expectOnlyTheFault, hosted, pullRequest, RECIPES, recipeUnder } from '../helpers/ci-recipes';
import { checkOut } from '../helpers/git-host';
import { codeBlocks, readDoc } from '../helpers/markdown';
import { repository } from '../helpers/sandbox';
import { hostedTag } from '../helpers/tag';
import { thoroughTest, variants } from '../helpers/via';

test.each(variants(Object.keys(RECIPES)))(
  '%s reports the fault of a branch, with no package.json and no config',
  (name) => {
    const [branches, commands, variables] = RECIPES[name];
    const { origin, ...commits } = hosted(repository());
    const job = checkOut(origin, 'topic', { branches });
    expectOnlyTheFault(job, commands().join('\n').replace('URL', hostedTag()), variables(job, commits));
  },
);

thoroughTest('a project that depends on ccval runs its own copy, also in a GitHub container job', () => {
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
  const lines = codeBlocks('docs/ci.md', 'sh').filter((text) => /refs\/pull|--config-ref/.test(text));
  const script = `ccval() { node '${origin.cli}' "$@"; }\n${lines.join('').replace(/\$\{\{.*\}\}/, '1')}`;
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
