// The guide for organisations, from end to end. Tarballs stand in for a registry.
import { delimiter } from 'node:path';
import { expect, inject, test } from 'vitest';
import { readDoc, typedInProject } from '../helpers/markdown';
import { NPM, project } from '../helpers/project';
import { repository } from '../helpers/sandbox';
import { thoroughTest } from '../helpers/via';

const blocksUnder = (title) => {
  const section = readDoc('docs/guides/sharing.md').split(`## ${title}\n`)[1].split('\n## ')[0];
  return Array.from(section.matchAll(/^```sh\n(.*?)^```/gms), ([, code]) => code);
};
const verdicts = (repo, ...messages) => messages.map((text) => repo.commit(text).status);

function organisation() {
  const policy = repository('policy');
  const published = {};
  const publish = (name, place) => {
    published[name] = place.path(place.must('npm', ['pack', '--silent'], NPM));
  };
  const attempt = (place, block, env) => {
    const local = block
      .replace(/(?<=^npm install \S+ )(@[\w/-]+)(?:@latest)?/m, (_, name) => published[name])
      .replace('POLICY', policy.dir);
    return place.run('sh', ['-ec', place.has('node_modules/ccval') ? typedInProject(local) : local], {
      env: { ...NPM.env, ...env },
    });
  };
  const follow = (place, block) => {
    const outcome = attempt(place, block);
    expect(outcome.status, outcome.stderr).toBe(0);
    return outcome;
  };
  return { policy, publish, attempt, follow };
}

thoroughTest('one policy serves a monorepo, a single package and a worktree, and is upgraded', () => {
  const { policy, publish, follow } = organisation();
  follow(policy, blocksUnder('Make the package')[0]);
  publish('@acme/commit-policy', policy);

  const monorepo = project({ workspaces: ['p/*'] });
  monorepo.write('p/api/package.json', { name: 'api', version: '1.0.0' });
  follow(monorepo, blocksUnder('Use it in a monorepo')[0]);
  monorepo.git('add', '.');
  expect(verdicts(monorepo, 'infra(api): added a cache', 'fix(deps): a', 'fix(ui): a', 'feta: a')).toEqual([
    0, 0, 1, 1,
  ]);

  const single = project();
  const [setUp, explain] = blocksUnder('Use it in a single package');
  follow(single, setUp);
  expect(verdicts(single, 'infra(any): a', 'feta: a')).toEqual([0, 1]);
  expect(follow(single, explain).stdout).toContain('@acme/commit-policy/index.yaml sets extend-values: [infra]');

  follow(monorepo, blocksUnder('Work in another worktree')[0]);
  const second = monorepo.at('../second');
  expect([second.has('node_modules'), ...verdicts(second, 'infra(api): a', 'feta: a')]).toEqual([false, 0, 1]);

  const [change, upgrade] = blocksUnder('Upgrade the policy');
  follow(policy, change);
  publish('@acme/commit-policy', policy);
  expect(follow(monorepo, upgrade).stdout).toMatch(/1 {2}description.imperative/);
  expect(monorepo.commit('fix: added it')).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });
});

thoroughTest(
  'one policy gives the same verdicts in an npm, a Python and a Rust repository, in the hook and in CI',
  () => {
    const { policy, publish, attempt, follow } = organisation();
    follow(policy, blocksUnder('Make the package')[0]);
    publish('@acme/commit-policy', policy);

    // Each machine has a global folder of its own, so that no repository sees the policy that another one installed.
    const withGlobalCcval = (place) => {
      const prefix = place.path('../global');
      Object.assign(place.env, { npm_config_prefix: prefix, PATH: `${prefix}/bin${delimiter}${place.env.PATH}` });
      if (!place.has(prefix)) place.must('npm', ['install', '--global', inject('packed').tarball], NPM);
      return place;
    };
    const npm = project({ workspaces: ['p/*'] });
    npm.write('p/api/package.json', { name: 'api', version: '1.0.0' });
    const python = withGlobalCcval(repository());
    python.write('pyproject.toml', '[tool.uv.workspace]\nmembers = ["libs/*"]\n');
    python.write('libs/api/pyproject.toml', '[project]\nname = "api"\n');
    const rust = withGlobalCcval(repository());
    rust.write('Cargo.toml', '[workspace]\nmembers = ["crates/*"]\n');
    rust.write('crates/api/Cargo.toml', '[package]\nname = "api"\n');

    const MESSAGES = ['infra(api): add a cache', 'fix(ui): a', 'feta: a'];
    const RULES = [undefined, 'scope.values', 'type.values'];
    const EXPECTED = RULES.map((rule) => [rule ? 1 : 0, rule]);
    const verdict = ({ status, stderr }) => [status, /\b(?:scope|type)\.values/.exec(stderr)?.[0]];
    const env = { GITLAB_CI: 'true', CI_COMMIT_BRANCH: 'topic', CI_DEFAULT_BRANCH: 'main' };

    for (const [title, repo] of [
      ['Use it in a monorepo', npm],
      ['Use it with no package.json', python],
      ['Use a copy of the file', rust],
    ]) {
      follow(repo, blocksUnder(title)[0]);
      repo.git('add', '.');
      expect(
        MESSAGES.map((text) => verdict(repo.commit(text))),
        title,
      ).toEqual(EXPECTED);

      const job = repo.clone('job');
      if (repo === npm) {
        job.must('npm', ['ci', '--ignore-scripts'], NPM);
        job.env.PATH = job.path('node_modules/.bin') + delimiter + job.env.PATH;
      } else withGlobalCcval(job);

      // The branch tries to switch the rules off.
      job.git('switch', '--quiet', '-c', 'topic');
      job.git('add', job.write(repo === rust ? '.policy/acme.yaml' : 'conventional-commits.yaml', 'warn-only: true\n'));
      const inCi = (message) => {
        job.git('reset', '--soft', 'origin/main');
        job.store(message);
        return verdict(attempt(job, blocksUnder('Check in CI')[0], env));
      };
      expect(MESSAGES.map(inCi), title).toEqual(EXPECTED);
      expect(attempt(job, 'ccval --ci', env).status, title).toBe(0);
    }
  },
);

thoroughTest('a shared commitlint config is translated once', () => {
  const { policy, publish, follow } = organisation();
  const old = policy.at('../old');
  old.write('package.json', { name: '@acme/commitlint-config', version: '1.0.0' });
  old.write('index.js', "module.exports = { rules: { 'type-enum': [2, 'always', ['fix', 'infra']] } };");
  publish('@acme/commitlint-config', old);
  const place = project({ name: '@acme/commit-policy', version: '1.0.0', main: 'index.yaml' });
  follow(place, blocksUnder('Translate a shared commitlint config once')[0]);
  publish('@acme/commit-policy', place);

  const single = project();
  follow(single, blocksUnder('Use it in a single package')[0]);
  expect(verdicts(single, 'infra: a', 'feat: a')).toEqual([0, 1]);
});

test('a pinned config takes no package that the checkout itself holds', () => {
  const repo = repository();
  repo.write(
    'node_modules/policy/index.js',
    "require('fs').writeFileSync('ran', ''); module.exports = { grammar: 'lenient' };",
  );
  repo.git('add', '.');
  const { status, stderr } = repo.ccval(['-c', repo.write('../trusted.yaml', 'extends: policy'), '-m', 'words']);
  expect([status, stderr, repo.has('ran')]).toEqual([3, expect.stringContaining('checkout itself'), false]);
});
