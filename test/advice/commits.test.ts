import { expect } from 'vitest';
import { describeAdvice, obey, printed } from '../helpers/advice';
import { install } from '../helpers/sandbox';
import { gitIsAtLeast, systemHas } from '../helpers/system';

function wantsSignOff(repo, rule) {
  repo.write('conventional-commits.yaml', `preset: conventional\nfooters: {Signed-off-by: ${rule}}`);
  install(repo);
  repo.git('add', repo.write('a', 'a'));
}

describeAdvice({
  commitWithSignOff(repo) {
    wantsSignOff(repo, '{required: true, matches: author}');
    const forLi = repo.run('git', ['commit', '-m', 'fix: a', '--author', 'Li <li@example.com>']).stderr;
    expect(forLi).toContain('Signed-off-by: Li <li@example.com>');
    expect(forLi).not.toMatch(/ -s\b|--signoff/);
    expect(printed(repo.ccval(['--range', 'HEAD']).stderr, /git commit/)).toEqual([]);
    obey(repo, repo.commit('fix: a').stderr, /git commit -s/, repo.editor('fix: a'));
  },
  commitFile(repo) {
    wantsSignOff(repo, '{required: true}');
    repo.git('commit', '-s', '-m', 'fix: a');
    const count = repo.git('rev-list', '--count', 'HEAD');
    const { stderr } = repo.run('git', ['commit', '--amend', '-s', '-m', 'fix:b']);
    obey(repo, stderr, /git commit --file/, { env: { GIT_EDITOR: 'false' } });
    expect(repo.git('log', '-1', '--format=%B')).toBe('fix: b\n\nSigned-off-by: Zoë <zoe@example.com>');
    expect(repo.git('rev-list', '--count', 'HEAD')).toBe(count);
    if (!gitIsAtLeast(32)) return;
    const refused = repo.run('git', ['commit', '--amend', '-s', '--trailer', 'Refs: 1', '-m', 'fix:c']);
    obey(repo, refused.stderr, /git commit --file/);
    expect(repo.git('log', '-1', '--format=%B').match(/Signed-off-by/g)).toHaveLength(1);
  },
  editDraft(repo) {
    wantsSignOff(repo, '{required: true}');
    obey(repo, repo.commit('fix: a\n\nWhy.').stderr, /git commit --edit/, { env: { GIT_EDITOR: 'true' } });
    expect(repo.git('log', '-1', '--format=%B')).toBe('fix: a\n\nWhy.\n\nSigned-off-by: Zoë <zoe@example.com>');
    // The header's fault hides the other, and one try fixes both.
    repo.git('add', repo.write('b', 'b'));
    const env = { GIT_AUTHOR_NAME: 'Li', GIT_AUTHOR_DATE: '@1700000000 +0000' };
    const { stderr } = repo.run('git', ['commit', '--no-signoff', '-m', 'words'], { env });
    obey(repo, stderr, /git commit --edit/, repo.editor('fix: '));
    if (systemHas('proc')) expect(repo.git('log', '-1', '--format=%an %at')).toBe('Li 1700000000');
  },
});
