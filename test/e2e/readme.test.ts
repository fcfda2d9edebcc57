// A new user's first steps, read from the pages and run as they stand.
import { copyFileSync, rmSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { expect, inject, test } from 'vitest';
import { codeBlocks } from '../helpers/markdown';
import { NPM } from '../helpers/project';
import { expectGuarded, repository } from '../helpers/sandbox';

const follow = (place, block) => place.must('sh', ['-ec', block], NPM);

function withTarball(place) {
  const { tarball } = inject('packed');
  copyFileSync(tarball, place.path(basename(tarball)));
  return place;
}

test.each([
  ['an empty project', {}],
  ['one that ignores tarballs', { '.gitignore': 'node_modules\n*.tgz\n', 'package.json': { name: 'app' } }],
])("the README's commands work in %s, and in a second clone", (_, files) => {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  const downloads = withTarball(repo.at('../downloads'));
  const blocks = codeBlocks('README.md', 'sh');
  for (const block of blocks) follow(repo, block.replace('path/to', downloads.dir));
  expectGuarded(repo);

  const clone = repo.clone('elsewhere/teammate');
  for (const { dir } of [downloads, repo]) rmSync(dir, { recursive: true });
  clone.must('npm', ['ci', '--omit=dev'], NPM);
  clone.git('switch', '--quiet', '-c', 'topic');
  clone.store('feat: add export');
  expect(follow(clone, blocks.at(-1))).toMatch(/^0\.1\.0$/m);
  expectGuarded(clone);

  const [error] = codeBlocks('README.md', 'text');
  const message = /^\[message\] (.*)/.exec(error)[1];
  expect(clone.run('npx', ['--no', '--', 'ccval', '-m', message], NPM)).toMatchObject({ status: 1, stderr: error });
});

test('one personal config serves two repositories, and leaves their files alone', () => {
  const first = repository();
  const second = first.clone('second');
  const home = withTarball(first.at(first.env.HOME));
  const [once, inEach] = codeBlocks('docs/install.md', 'sh');
  home.env.npm_config_prefix = home.path('global');
  follow(home, once);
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
