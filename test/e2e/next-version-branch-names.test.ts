import { expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

test("--next-version keeps the channel when a tag has the branch's name", () => {
  const repo = repository();
  repo.write('.releaserc.json', { branches: ['main', { name: 'beta', prerelease: true }] });
  repo.store('chore: root');
  repo.git('tag', 'v1.0.0');
  repo.git('switch', '--quiet', '--create', 'beta');
  repo.store('feat: a');
  repo.git('tag', 'beta');
  const { status, stdout } = repo.ccval(['--next-version']);
  expect([status, stdout]).toEqual([0, '1.1.0-beta.1\n']);
});
