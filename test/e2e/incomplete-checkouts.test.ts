// A checkout or a clone may lack a folder, a file or a revision that the check needs.

import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { install, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const CONFIG = 'conventional-commits.yaml';
const outcome = (status, words) => ({ status, stderr: expect.stringContaining(words) });

function committed(files, repo = repository()) {
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.git('add', '.');
  repo.git('commit', '-qm', 'feat: start');
  return repo;
}

test('a hook whose folder has moved refuses until it is installed again, and warns on a branch without it', () => {
  const repo = committed({ file: '' });
  repo.git('branch', 'old');
  committed({ 'pkg/package.json': {}, [`pkg/${CONFIG}`]: 'preset: conventional' }, repo);
  install(repo.at('pkg'));
  repo.git('checkout', '-q', 'old');
  expect(repo.commit('fix: a')).toMatchObject(outcome(0, 'warning: the hook was installed for'));
  repo.git('checkout', '-q', 'main');
  repo.git('mv', 'pkg', 'app');
  const refusal = repo.commit('feta: a');
  expect(refusal).toMatchObject(outcome(1, 'if the folder has moved'));
  repo.at('app').must('sh', ['-c', /run "(.* --install-hook)"/.exec(refusal.stderr)[1]]);
  expect([repo.commit('feta: a').status, repo.commit('feat: a').status]).toEqual([1, 0]);
});

test.each(['process.exit(0)', 'process.exit()', 'module.exports = { rules: { mine: () => process.exit(0) } }'])(
  'a config with %s is an error',
  (code) => {
    const repo = committed({ 'ccval.config.cjs': code });
    expect(repo.ccval(['-m', 'fix: a'], { via: 'cli' })).toMatchObject(outcome(3, 'process.exit()'));
    expect(repo.ccval(['--range', 'HEAD'], { via: 'cli' })).toMatchObject(outcome(3, 'process.exit()'));
  },
);

test.each(['extends', 'flag', 'link'])('a config outside the sparse cone is read from HEAD: %s', (way) => {
  needs('links');
  const repo = repository();
  if (way === 'extends') repo.write(CONFIG, 'extends: ./cfg/base.yaml');
  if (way === 'link') symlinkSync('cfg/base.yaml', repo.path(CONFIG));
  committed({ 'cfg/base.yaml': 'extends: ./more.yaml', 'cfg/more.yaml': 'preset: conventional', 'src/a': '' }, repo);
  repo.git('sparse-checkout', 'set', '--cone', 'src');
  const flags = way === 'flag' ? ['--config', 'cfg/base.yaml'] : [];
  expect(repo.ccval([...flags, '-m', 'feat: a'])).toMatchObject(outcome(0, 'HEAD:cfg/base.yaml'));
  expect(repo.ccval([...flags, '-m', 'feta: a']).status).toBe(1);
});

test('an "ignore.until" that the clone lacks matters only where a commit fails', () => {
  const origin = committed({ [CONFIG]: 'ignore: {until: adopted}' });
  origin.git('tag', 'adopted', origin.store('just words'));
  origin.store('fix: a');
  const clone = origin.clone('clone', '--no-tags');
  expect(clone.ccval(['--range', 'HEAD~1..HEAD']).status).toBe(0);
  const { status, stderr } = clone.ccval(['--range', 'HEAD~2..HEAD']);
  expect(status).toBe(6);
  clone.must('sh', ['-c', /git fetch .*/.exec(stderr)[0]]);
  expect(clone.ccval(['--range', 'HEAD~2..HEAD']).status).toBe(0);
});

test('a clone with no checkout uses the committed config', () => {
  const origin = committed({ [CONFIG]: 'preset: conventional' });
  origin.store('feta: a');
  expect(origin.clone('clone', '--no-checkout').ccval(['--range', 'HEAD'])).toMatchObject(outcome(1, `HEAD:${CONFIG}`));
});

test("the hook checks an amendment of a shallow clone's only commit as history will", () => {
  const origin = committed({ [CONFIG]: 'scope: {paths: {a: [a], b: [b]}}' });
  const clone = committed({ 'a/file': '' }, origin).clone('clone', '--depth=1');
  install(clone);
  const amend = (...flags) => clone.run('git', ['commit', '--amend', '-m', 'fix(b): a', ...flags]).status;
  expect([amend(), amend('--no-verify'), clone.ccval(['--range', 'HEAD']).status]).toEqual([1, 0, 1]);
});
