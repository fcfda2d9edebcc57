// Skips that would hide commits which matter.
import { expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

function adopted() {
  const repo = repository();
  const sha = repo.store('old words');
  repo.git('tag', 'adopted');
  repo.git('checkout', '--quiet', '-b', 'topic');
  repo.store('new words');
  const checkUntil = (until) => {
    repo.write('conventional-commits.json', { ignore: { until } });
    return repo.ccval(['--', 'HEAD']);
  };
  return { sha, checkUntil };
}

test('an "ignore.until" that follows the checkout is a config error', () => {
  const { checkUntil } = adopted();
  for (const until of ['HEAD', '@', 'HEAD~1', 'HEAD^{commit}', '@{0}', 'FETCH_HEAD', ':/words']) {
    expect(checkUntil(until), until).toMatchObject({ status: 3, stderr: expect.stringContaining('"ignore.until"') });
  }
});

test('a branch as "ignore.until" gets a warning with its hash, and a tag or a hash gets none', () => {
  const { sha, checkUntil } = adopted();
  for (const until of ['main', 'topic~1']) expect(checkUntil(until).stderr).toMatch(new RegExp(`warning: .*${sha}`));
  for (const until of ['adopted', sha]) {
    expect(checkUntil(until)).toMatchObject({ status: 2, stderr: expect.not.stringContaining('warning') });
  }
});

test("Bitbucket's squash gets a warning, and its merge gets none", () => {
  const repo = repository();
  const header = 'Merged in topic (pull request #1)';
  const root = repo.store('chore: root');
  const squash = repo.store(`${header}\n\nfeat: a`);
  expect(repo.json(['--range', squash])).toMatchObject({
    status: 0,
    results: [{ status: 'skipped', diagnostics: [{ code: 'release.misread', severity: 'warning' }] }],
  });
  expect(repo.ccval(['--range', squash]).stderr).toContain('no release tool can read');
  const merge = repo.git('commit-tree', '-p', root, '-p', squash, '-m', header, 'HEAD^{tree}');
  expect(repo.json(['--range', merge]).results[0].diagnostics).toEqual([]);
});
