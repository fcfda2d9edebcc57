import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { obey } from '../helpers/advice';
import { NPM } from '../helpers/project';
import { expectGuarded, install, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { variants } from '../helpers/via';

function withPackage(manifest, at = '.') {
  needs('links');
  const repo = repository();
  const app = repo.at(at);
  const modules = app.at('node_modules');
  symlinkSync(modules.addPackage('ccval'), modules.at('.bin').path('ccval'));
  app.write(
    'package.json',
    manifest.constructor === Object ? { devDependencies: { ccval: '*' }, ...manifest } : manifest,
  );
  return [repo, app];
}

test.each(
  variants([
    'cd .. && echo theirs',
    'exec echo theirs',
    'true && exec echo theirs',
    'echo theirs --install-hooks',
    'cd .. && echo theirs && (ccval --install-hook || exit 0)',
  ]),
)('after init, the prepare script "%s" still runs, and installs the hook for its package', (prepare) => {
  const [repo, app] = withPackage({ scripts: { prepare } }, 'web');
  expect(app.ccval(['init']).stderr).toContain('changed package.json');
  expect(app.ccval(['init']).stderr).not.toContain('changed package.json');
  rmSync(repo.path('.git/hooks/commit-msg'));
  expect(app.must('npm', ['run', '--silent', 'prepare'], NPM)).toContain('theirs');
  expect(repo.commit('feta: a').stderr).toContain('type.values');
  rmSync(app.path('node_modules'), { recursive: true });
  expect(app.must('npm', ['run', '--silent', 'prepare'], NPM)).toContain('theirs');
});

test('the hook goes where a prepare script that has not run yet will point git', () => {
  const [repo] = withPackage({ scripts: { prepare: 'npm run hooks', hooks: 'git config core.hooksPath .githooks' } });
  expect(install(repo)).toMatch(/installed .githooks\/commit-msg[\s\S]*has not yet set core.hooksPath/);
  repo.must('npm', ['run', 'prepare'], NPM);
  expectGuarded(repo);
  expect(repo.ccval(['hook', 'status']).status).toBe(0);
});

const manifestWith = (middle) => Buffer.from(`{\n  ${middle},\n  "devDependencies": {"ccval": "*"}\n}\n`, 'latin1');

test.each(['"scripts": null', '"author": "Zo\xeb"'])('init adds its script to a package.json with %s', (middle) => {
  const [repo] = withPackage(manifestWith(middle));
  expect(repo.ccval(['init']).status).toBe(0);
  const { scripts, author = 'Zo\xeb' } = JSON.parse(readFileSync(repo.path('package.json'), 'latin1'));
  expect([scripts.prepare, author]).toEqual(['ccval --install-hook || exit 0', 'Zo\xeb']);
});

test.each([
  ['"scripts": {}, "scripts": {}', '"scripts" twice'],
  ['"scripts": {"prepare": "a", "prepare": "b"}', '"prepare" twice'],
  ['"scripts": []', 'is not an object'],
])('init leaves a package.json with %s alone, and says why', (middle, why) => {
  const [repo] = withPackage(manifestWith(middle));
  expect(repo.ccval(['init'])).toMatchObject({ status: 0, stderr: expect.stringContaining(why) });
  expect(readFileSync(repo.path('package.json'))).toEqual(manifestWith(middle));
});

test.each([
  [['--fallback-preset', 'basik'], 3],
  [['--preset', 'basik'], 3],
  [['--config', 'nowhere.yaml'], 3],
  [['--max-warnings', 'none'], 4],
])('hook install %j exits %i, and writes nothing', (flags, status) => {
  const repo = repository();
  expect(repo.ccval(['hook', 'install', ...flags]).status).toBe(status);
  expect([repo.has('.git/hooks/commit-msg'), repo.has('.git/ccval')]).toEqual([false, false]);
});

test.each(['feat|fix', '[feat'])('the name %s in --types gets a warning', (name) => {
  expect(install(repository(), '--types', name)).toContain(`warning: "${name}" in --types is taken as one name`);
});

test.each([
  [[], true],
  [['--grammar', 'spec'], true],
  [['--fallback-preset', 'basic'], false],
  [['--quiet'], false],
])('with no config, hook install %j says that any type passes: %s', (flags, says) => {
  expect(install(repository(), ...flags).includes('takes any type')).toBe(says);
});

test.each(
  ['strip', 'whitespace', 'verbatim', 'scissors'].flatMap((mode) => [
    [mode, '--edit'],
    [mode, '--no-edit'],
  ]),
)('after git merge --cleanup=%s %s, the hook agrees with history', (mode, edit) => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'ignore: {merges: false}\nbody: {forbidden: true}\ngrammar: lenient\n');
  const start = repo.store('fix: start');
  repo.git('branch', 'topic', repo.store('fix: topic'));
  repo.git('reset', '--soft', start);
  const merge = () =>
    repo.run('git', ['merge', '--no-ff', edit, `--cleanup=${mode}`, '-m', 'fix: merge\n\n# note', 'topic'], {
      env: { GIT_EDITOR: 'true' },
    }).status;
  expect(merge()).toBe(0);
  const inHistory = repo.ccval(['--range', 'HEAD']).status;
  repo.git('reset', '--hard', start);
  install(repo);
  expect(merge()).toBe(inHistory);
});

test("a package's install script leaves the hook of another folder alone, and a person is told of the change", () => {
  const [repo, app] = withPackage({ scripts: { prepare: 'ccval --install-hook || exit 0' } }, 'web');
  repo.write('conventional-commits.yaml', 'preset: basic\n');
  app.write('conventional-commits.yaml', 'preset: default\n');
  install(repo);
  expect(app.run('npm', ['run', 'prepare'], NPM).stderr).toContain("rules for the repository's root, and not for web/");
  expect(repo.commit('feta: x').status).toBe(1);
  expect(install(app)).toContain('now uses those for web/');
  expect(repo.commit('feta: x').status).toBe(0);
});

test("the hint after a package's folder has moved works with no ccval on PATH", () => {
  const [repo, app] = withPackage({}, 'web');
  repo.git('add', app.write('conventional-commits.yaml', 'preset: basic\n'));
  install(app);
  repo.commit('chore: start');
  repo.git('mv', 'web', 'app');
  obey(repo.at('app'), repo.commit('chore: move').stderr, /node .* --install-hook/);
  expect(['feta: x', 'fix: x'].map((text) => repo.commit(text).status)).toEqual([1, 0]);
});

test('--types says so if the config has switched its rule off', () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', "preset: basic\nseverity: {type.values: 'off'}\n");
  expect(repo.ccval(['--types', 'feat', '-m', 'fix: x'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('no effect'),
  });
});

test('a config that does not load is said to stop every commit, and the hint for no workspaces works', () => {
  const repo = repository();
  const config = 'preset: basic\nscope: {values-from: workspaces}\n';
  repo.write('conventional-commits.yaml', config);
  expect(install(repo)).toContain('would stop every commit');
  const { status, stderr } = repo.commit('fix(a): x');
  repo.write('conventional-commits.yaml', config + /set "(severity: .*)"/.exec(stderr)[1]);
  expect([status, repo.commit('fix(a): x').status]).toEqual([1, 0]);
});

test('an install that drops the only preset says that any type passes', () => {
  const repo = repository();
  install(repo, '--fallback-preset', 'basic');
  expect(install(repo)).toMatch(/no longer has --fallback-preset.*takes any type/s);
});
