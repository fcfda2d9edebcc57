import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { version } from '../../package.json';
import { obey, printed } from '../helpers/advice';
import { project } from '../helpers/project';
import { expectGuarded, repository, runHusky } from '../helpers/sandbox';
import { COMMITLINT, commitAll, onCommitlint, PROVED, pretty, switched } from '../helpers/switch';
import { hostedTag } from '../helpers/tag';
import { MODULES, withPeers } from './tools';

const LISTED = { devDependencies: { ccval: '*', '@commitlint/cli': '*' } };

function expectSwitched(repo) {
  expect(switched(repo)).toMatch(PROVED);
  repo.git('add', '--all');
  expect(repo.commit('just words').status).toBe(1);
  const accepted = repo.commit('fix: a');
  expect(accepted.status, accepted.stderr).toBe(0);
  expect(repo.ccval(['--hook-status']).status).toBe(0);
}

test.each([
  ['lefthook.yml', 'commit-msg:\n  commands:\n    commitlint:\n      run: npx commitlint --edit {1}\n'],
  ['lefthook.yml', 'commit-msg:\n  jobs:\n    - name: commitlint\n      run: commitlint --edit\n'],
  ['lefthook.yml', 'commit-msg:\n  commands:\n    commitlint:\n      run: npx commitlint --edit "$1"\n'],
  ['lefthook.toml', '[commit-msg.commands.commitlint]\nrun = "npx commitlint --edit \\"{1}\\""\n'],
])('lefthook: %s %#', (name, text) => {
  const repo = withPeers(onCommitlint({ [name]: text }, LISTED));
  repo.must('lefthook', ['install']);
  expectSwitched(repo);
});

test.each([
  `  - repo: local
    hooks:
      - id: commitlint # theirs
        name: commitlint
        entry: npx commitlint --edit
        language: system
        stages: [commit-msg]
`,
])('pre-commit: %#', (repos) => {
  const repo = onCommitlint({ '.pre-commit-config.yaml': `repos:\n${repos}# the end\n` }, LISTED);
  repo.must('pre-commit', ['install', '--hook-type', 'commit-msg']);
  expectSwitched(repo);
  expect(repo.read('.pre-commit-config.yaml')).toMatch(/# theirs\n[\s\S]*\]\n# the end\n$/);
});

test('simple-git-hooks, in its config and in the hook that it wrote', () => {
  const repo = withPeers(onCommitlint({}, { 'simple-git-hooks': { 'commit-msg': 'npx commitlint --edit "$1"' } }));
  repo.must('simple-git-hooks', []);
  expectSwitched(repo);
  repo.must('simple-git-hooks', []);
  expectGuarded(repo);
});

const PRESET = 'conventional-changelog-conventionalcommits';

/** A tarball in the project, in place of a package of the registry. */
function pack(repo, manifest) {
  const place = repo.at(`../${manifest.name.replace('/', '-')}`);
  place.write('package.json', { version: '1.0.0', ...manifest });
  return `file:./${place.must('npm', ['pack', '--silent', '--pack-destination', repo.dir], { env: repo.env })}`;
}

test.each(['npm', 'pnpm', 'yarn', 'bun'])(
  "the removal under %s, at a workspace's root [runs removePackages]",
  (manager) => {
    const repo = withPeers(repository());
    cpSync(inject('packed').tarball, repo.path('ccval.tgz'));
    const devDependencies = {
      ccval: 'file:./ccval.tgz',
      'commitlint-config-a': pack(repo, { name: 'commitlint-config-a' }),
    };
    repo.write('package.json', pretty({ name: 'app', private: true, workspaces: ['packages/*'], devDependencies }));
    if (manager === 'pnpm') repo.write('pnpm-workspace.yaml', 'packages: [packages/*]');
    repo.write('.gitignore', 'node_modules\n.yarn\n.pnp.*\n');
    repo.write('.commitlintrc.json', COMMITLINT);
    repo.write('.husky/commit-msg', 'npx --yes commitlint --edit $1\n');
    repo.must(manager, ['install']);
    runHusky(repo);
    commitAll(repo);

    const said = switched(repo);
    expect(said).toMatch(PROVED);
    obey(repo, said.replace(/.* is left: /, ''), new RegExp(`${manager} (?:remove|uninstall)`));
    expect(repo.read('package.json')).not.toContain('commitlint');
    expectGuarded(repo);
  },
);

test("the release tool's preset, which came with commitlint, is added first [runs addPackages]", () => {
  const devDependencies = { ccval: '*', '@commitlint/config-conventional': '*' };
  const repo = onCommitlint({ '.releaserc.json': { preset: 'conventionalcommits' } }, { devDependencies });
  symlinkSync(
    join(MODULES, '@commitlint/config-conventional'),
    repo.at('node_modules/@commitlint').path('config-conventional'),
  );
  const said = repo.ccval(['--init']).stderr;
  expect(said).toMatch(
    new RegExp(`npm install -D ${PRESET}@9.* && npm uninstall .*\\n.*adds ${PRESET}: .releaserc.json`),
  );

  // npm reads the peers' cache, where their install left the package.
  const other = repo.at('../other');
  other.write('package.json', {});
  obey(other, said, /npm install -D/, { env: { ...process.env, npm_config_prefer_offline: 'true' } });
  expect(Object.keys(JSON.parse(other.read('package.json')).devDependencies)).toEqual([PRESET]);
});

test("the step that takes the action's place works in a new clone [runs checkInJob, installInJob]", () => {
  const repo = project();
  const steps = '      - uses: actions/checkout@v4\n      - uses: wagoid/commitlint-github-action@v6\n';
  repo.write('.commitlintrc.json', COMMITLINT);
  repo.write('.github/workflows/a.yml', `on: push\njobs:\n  lint:\n    steps:\n${steps}`);
  commitAll(repo);
  switched(repo);
  const [step] = printed(repo.read('.github/workflows/a.yml').replace('- run: ', ''), /npm ci/);
  for (const [message, status] of [
    ['fix: a', 0],
    ['feta: a', 1],
  ]) {
    rmSync(repo.path('node_modules'), { recursive: true });
    const event = { before: repo.git('rev-parse', 'HEAD'), after: repo.store(message), ref: 'refs/heads/main' };
    const github = {
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: 'push',
      GITHUB_EVENT_PATH: repo.write('../event.json', event),
    };
    const outcome = repo.run('sh', ['-c', step], { env: { ...github, npm_config_offline: 'true' } });
    expect(outcome.status, outcome.stderr).toBe(status);
  }
});

test('the install that is added to a job with no lock file works in a new clone', () => {
  const repo = project();
  rmSync(repo.path('package-lock.json'));
  repo.write('.commitlintrc.json', COMMITLINT);
  repo.write(
    '.github/workflows/a.yml',
    'jobs:\n  lint:\n    steps:\n      - uses: actions/checkout@v4\n      - run: npx commitlint --last\n',
  );
  commitAll(repo);
  switched(repo);
  const [step] = printed(repo.read('.github/workflows/a.yml').replace('- run: ', ''), /npm install/);
  rmSync(repo.path('node_modules'), { recursive: true });
  const statuses = ['fix: a', 'feta: a'].map((message) => {
    repo.store(message);
    return repo.run('sh', ['-c', step], { env: { npm_config_offline: 'true' } }).status;
  });
  expect(statuses).toEqual([0, 1]);
});

test('a job that installed commitlint by name works in a new clone [runs installFromGit]', () => {
  const repo = onCommitlint({}, { devDependencies: { ccval: `git+${hostedTag()}#v${version}` } });
  const lines = ['npm install --global @commitlint/cli', 'commitlint --last'];
  repo.write('.gitlab-ci.yml', `lint:\n  script:\n${lines.map((line) => `    - ${line}\n`).join('')}`);
  commitAll(repo);
  switched(repo);
  const script = repo
    .read('.gitlab-ci.yml')
    .match(/(?<=- ).*/g)
    .join(' && ');
  commitAll(repo);
  const clone = repo.clone('clone');
  const env = { npm_config_prefix: clone.path('../global'), PATH: `${clone.path('../global/bin')}:${clone.env.PATH}` };
  const statuses = ['fix: a', 'feta: a'].map((message) => {
    clone.store(message);
    return clone.run('sh', ['-c', script], { env }).status;
  });
  expect(statuses).toEqual([0, 1]);
});

test('the entry that pre-commit fetches becomes one that works', () => {
  const entry = 'repos:\n  - repo: https://example.com/hook\n    rev: v9\n    hooks:\n      - id: commitlint\n';
  const repo = onCommitlint(
    { '.pre-commit-config.yaml': entry },
    { devDependencies: { ccval: `git+${hostedTag()}#v${version}` } },
  );
  repo.must('pre-commit', ['install', '--hook-type', 'commit-msg']);
  expect(switched(repo)).toMatch(/The switch is complete/);
  repo.git('add', '--all');
  expect(['feta: a', 'fix: a'].map((message) => repo.commit(message).status)).toEqual([1, 0]);
});
