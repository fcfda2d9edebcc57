// A new user's first steps, read from the pages and run as they stand.
import { copyFileSync, renameSync, rmSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { load } from 'js-yaml';
import { expect, inject, test } from 'vitest';
import { version } from '../../package.json';
import { obey, withCcvalOnPath } from '../helpers/advice';
import { codeBlocks, INSTALL_GUIDE, recipeWith, tableColumn, typedInProject } from '../helpers/markdown';
import { NPM } from '../helpers/project';
import { expectGuarded, repository } from '../helpers/sandbox';
import { commitAll } from '../helpers/switch';
import { hostedTag } from '../helpers/tag';
import { thoroughTest, variants } from '../helpers/via';

const [NPM_GUIDE, NO_NPM_GUIDE] = ['docs/guides/start-npm.md', 'docs/guides/start-without-npm.md'];
const [ADD_TAG] = tableColumn(INSTALL_GUIDE, 'Add the tag with');
const follow = (place, block) => place.must('sh', ['-ec', block], NPM);

function withTarball(place) {
  const { tarball } = inject('packed');
  copyFileSync(tarball, place.path(basename(tarball)));
  return place;
}

test.each(
  variants([
    ['an empty project', {}],
    ['one with a prepare script', { 'package.json': { name: 'app', scripts: { prepare: 'node -v' } } }],
  ]),
)('the npm guide works in %s, and in a second clone', (_, files) => {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  const [setUp, commit, refused, use] = codeBlocks(NPM_GUIDE, 'sh').map(typedInProject);
  repo.write('.gitignore', 'node_modules\n');
  follow(repo, `${ADD_TAG.replace('URL', hostedTag())}\n${setUp}${commit}`);
  expect(repo.run('sh', ['-c', refused])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"feat: add export"'),
  });
  expectGuarded(repo);

  const clone = repo.clone('elsewhere/teammate');
  rmSync(repo.dir, { recursive: true });
  clone.must('npm', ['ci', '--omit=dev'], NPM);
  clone.git('switch', '--quiet', '-c', 'topic');
  clone.store('feat: add export');
  clone.must('npm', ['ci'], NPM);
  expect(follow(clone, use)).toMatch(/^0\.1\.0$/m);
  expectGuarded(clone);

  const [error] = codeBlocks('README.md', 'text');
  const message = /^\[message\] (.*)/.exec(error)[1];
  expect(clone.run('npx', ['--no-install', 'ccval', '-m', message], NPM)).toMatchObject({ status: 1, stderr: error });
});

test('a one-off install from the tag leaves a hook that needs neither npm nor that repository', () => {
  const repo = repository();
  const url = hostedTag();
  follow(repo, recipeWith(INSTALL_GUIDE, 'npx --yes').replace('URL', url));
  for (const path of [new URL(url), `${repo.env.HOME}/.npm`]) rmSync(path, { recursive: true });
  expect(['fix(setup.py): x', 'feta: x'].map((text) => repo.commit(text).status)).toEqual([0, 1]);
  expect(repo.git('status', '--porcelain')).toBe('');
  repo.write('pyproject.toml', '[tool.ccval]\ngrammar = "spec"\n');
  expect(repo.commit('feta: x').status).toBe(0);
  repo.write('conventional-commits.yaml', codeBlocks(NO_NPM_GUIDE, 'yaml')[1]);
  expect(['infra(ui): x', 'fix(db): x'].map((text) => repo.commit(text).status)).toEqual([0, 1]);
});

test("the README's ways to install for a team are those of the guides", () => {
  const [setUp] = codeBlocks(NPM_GUIDE, 'sh');
  expect(recipeWith('README.md', '--save-dev').replace(/ +#\s.*/, '')).toBe(`${ADD_TAG}\n${typedInProject(setUp)}`);
  const [entry, steps] = codeBlocks('README.md', 'yaml');
  expect(entry).toBe(codeBlocks(NO_NPM_GUIDE, 'yaml')[0]);
  const [recipe] = load(codeBlocks('docs/reference/ci.md', 'yaml')[0]).jobs.ccval.steps;
  expect(recipe).toMatchObject(load(steps)[0]);
});

test('the guide for a project with no package.json sets up two clones, which the guide to removal cleans', () => {
  const repo = repository();
  withCcvalOnPath(repo);
  follow(repo, recipeWith(NO_NPM_GUIDE, 'ccval init'));
  const clone = Object.assign(repo.clone('teammate'), { env: repo.env });
  const theirs = '#!/bin/sh\ntrue\n';
  clone.write('.git/hooks/commit-msg', theirs, 0o755);
  follow(clone, recipeWith(NO_NPM_GUIDE, 'ccval hook install\n'));
  for (const place of [repo, clone]) expectGuarded(place);

  const [withCcval, withSavedCopy] = codeBlocks('docs/guides/removing.md', 'sh');
  follow(repo, withCcval);
  follow(clone, withSavedCopy);
  expect([repo, clone].map((place) => place.commit('just words').status)).toEqual([0, 0]);
  expect([clone.read('.git/hooks/commit-msg'), clone.has('.git/ccval/runtime')]).toEqual([theirs, false]);
});

test("a hook that a dev container installed works on the host, and with a GUI client's PATH", () => {
  const page = 'docs/guides/gui-and-containers.md';
  const container = repository();
  withCcvalOnPath(container);
  follow(container, JSON.parse(codeBlocks(page, 'json')[0]).postCreateCommand);
  follow(container, codeBlocks(page, 'sh')[0]);
  renameSync(container.dir, container.path('../on the host'));
  const host = container.at('../on the host');
  host.env = { ...host.env, PATH: host.pathWith('git') };
  expect(['just words', 'fix: a'].map((text) => host.commit(text).status)).toEqual([1, 0]);
});

thoroughTest("the title guide's GitLab job and its command check a title, whatever the commits are", () => {
  const [repo, url, page] = [repository(), hostedTag(), 'docs/guides/pull-request-titles.md'];
  const head = repo.store('just words');
  const script = load(codeBlocks(page, 'yaml')[1]).ccval.script.join('\n').replace('URL', url);
  const job = (title) => {
    const request = {
      CI_MERGE_REQUEST_IID: '1',
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main',
      CI_MERGE_REQUEST_TITLE: title,
    };
    const env = {
      ...NPM.env,
      GITLAB_CI: 'true',
      CI_PIPELINE_SOURCE: 'merge_request_event',
      CI_COMMIT_SHA: head,
      ...request,
    };
    return repo.run('sh', ['-ec', script], { env }).status;
  };
  expect(['Draft: fix: X.', 'feta: x'].map(job)).toEqual([0, 1]);
  withCcvalOnPath(repo);
  const [command] = codeBlocks(page, 'sh');
  expect([command, command.replace('feat', 'feta')].map((line) => repo.run('sh', ['-c', line], NPM).status)).toEqual([
    0, 1,
  ]);
});

thoroughTest('the guide to switching moves a project from commitlint, and one from gitlint', () => {
  const url = hostedTag();
  const [start, finish, learn] = codeBlocks('docs/guides/migrating.md', 'sh');
  const repo = repository();
  repo.write('.gitignore', 'node_modules\n');
  repo.write('package.json', { name: 'app', private: true });
  repo.write('.commitlintrc.json', { rules: { 'type-enum': [2, 'always', ['build', 'task']] } });
  commitAll(repo);
  follow(repo, 'npm install && git add . && git commit -m "build: lock"');
  follow(repo, `${ADD_TAG.replace('URL', url)} && git commit --all -m 'build: add ccval'`);
  // The hook comes in only now, since these tests have no commitlint for it to run.
  repo.write('.git/hooks/commit-msg', '#!/bin/sh\nnpx --no -- commitlint --edit "$1"\n', 0o755);
  expect(follow(repo, `exec 2>&1\n${typedInProject(start + finish)}`)).toMatch(/The switch is complete\.$/);
  expect(['task: x', 'feat: x'].map((text) => repo.commit(text).status)).toEqual([0, 1]);

  const python = repository();
  python.write('.gitlint', '[general]\ncontrib=contrib-title-conventional-commits\n');
  commitAll(python);
  withCcvalOnPath(python);
  expect(python.run('sh', ['-c', learn], NPM)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('.gitlint'),
  });
  expect(python.ccval(['-m', 'feta: x']).status).toBe(1);
});

thoroughTest('the next step that a one-off install prints also allows the git package', () => {
  const repo = repository();
  const oneOff = ['--yes', '--allow-git=all', '--package', `git+${hostedTag()}#v${version}`, 'ccval'];
  const { stderr } = repo.run('npx', [...oneOff, '--init'], NPM);
  obey(repo, stderr, /npx --yes '?--allow-git=all.* --install-hook/, NPM);
  expectGuarded(repo);
});

thoroughTest('one personal config serves two repositories, and leaves their files alone', () => {
  const first = repository();
  const second = first.clone('second');
  const home = withTarball(first.at(first.env.HOME));
  const [once, inEach] = codeBlocks(NO_NPM_GUIDE, 'sh').filter((code) => code.includes('~/.ccval.yaml'));
  home.env.npm_config_prefix = home.path('global');
  follow(home, recipeWith(INSTALL_GUIDE, 'npm pack').replace(/npm pack.*/, '') + once);
  for (const repo of [first, second]) {
    repo.env.PATH = home.path('global/bin') + delimiter + repo.env.PATH;
    follow(repo, inEach);
    expect([repo.commit('feta: x').status, repo.commit('feat: x').status]).toEqual([1, 0]);
    expect(repo.git('status', '--porcelain')).toBe('');
  }
  home.write('.ccval.yaml', 'type: {values: [feta]}');
  second.write('conventional-commits.yaml', 'preset: conventional');
  expect([first.commit('feta: x').status, second.commit('feta: x').status]).toEqual([0, 0]);
  follow(second, 'ccval --install-hook');
  expect(second.commit('feta: x').status).toBe(1);
});
