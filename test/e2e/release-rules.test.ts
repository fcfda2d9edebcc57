import { describe, expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

function branch(config, ...messages) {
  const repo = repository();
  repo.write('conventional-commits.yaml', `preset: conventional\n${config}`);
  const base = repo.store('chore: root');
  repo.git('checkout', '--quiet', '-b', 'topic');
  return { repo, base, head: repo.store(...messages) };
}
const codesOf = ({ diagnostics }) =>
  diagnostics.map(({ code, severity }) => (severity === 'error' ? code : `${code}?`));

test.each([
  ['none', 'docs: a', 'perf: b', 'Add feat: c'],
  ['patch', 'fix: a', 'chore: b'],
  ['minor', 'fix: a', 'feat: Invalid but parsed.'],
  ['major', 'feat: a', 'chore: b\n\nBREAKING CHANGE: c'],
  ['major', { text: 'fix!: by an ignored author', author: 'Robot <r@example.com>' }],
])('a range names the bump %s', (bump, ...messages) => {
  const { repo } = branch('ignore: {authors: [Robot]}', ...messages);
  const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', '') };
  expect(repo.json(['--range', 'main..HEAD']).summary.bump).toBe(bump);
  expect(repo.ccval(['--range', 'main..HEAD', '--format', 'github'], { env }).stderr).toMatch(
    new RegExp(`; bump: ${bump}\n`),
  );
  expect(repo.read('../summary')).toContain(`bump&#58; ${bump}`);
});

describe('--pr-squash', () => {
  function squash(messages, request, settings, config = '') {
    const { repo, base, head } = branch(config, ...messages);
    const pull_request = {
      number: 123,
      head: { sha: head },
      base: { sha: base, ref: 'main', repo: settings },
      ...request,
    };
    const env = { GITHUB_ACTIONS: 'true', GITHUB_EVENT_PATH: repo.write('../event.json', { pull_request }) };
    const { status, results, summary } = repo.json(['--ci', '--pr-squash', '--fail-on-empty'], { env });
    expect(results.slice(0, -1).map(({ reason }) => reason)).toEqual(messages.map(() => 'squash'));
    return [status, summary.bump, ...codesOf(results.at(-1))];
  }
  const BLANK = { squash_merge_commit_message: 'BLANK' };
  const PR_BODY = { squash_merge_commit_message: 'PR_BODY' };
  const FOOTER = 'fix: a\n\nBREAKING CHANGE: gone';

  test.each([
    [['wip', 'fixup! wip', `Long.\n\n${'word '.repeat(40)}\x1b`], { title: 'fix: x' }, {}, [0, 'patch']],
    [['fix: a', 'wip'], { title: 'Fix it' }, {}, [2, 'none', 'missing-separator']],
    [['feat!: a', 'wip'], { title: 'fix: x' }, {}, [1, 'patch', 'release.lost', 'breaking.spelling']],
    [['feat!: a', 'wip'], { title: 'fix!: x' }, {}, [0, 'major']],
    [[FOOTER, 'wip'], { title: 'fix: x' }, {}, [0, 'major']],
    [[FOOTER], { title: 'fix: x' }, {}, [0, 'major']],
    [[FOOTER, 'wip'], { title: 'fix: x' }, BLANK, [1, 'patch', 'release.lost']],
    [['fix: a\n\nBREAKING CHANGE: none'], { title: 'fix: x' }, BLANK, [0, 'patch']],
    [['feat:a\nno blank line'], { title: 'fix: x' }, BLANK, [0, 'patch', 'release.lost?']],
    [[FOOTER], { title: 'fix: x', body: 'Why.\r\n\r\nBREAKING CHANGE: gone\r\n' }, PR_BODY, [0, 'major']],
    [['wip'], { title: 'fix: x', body: '## Breaking change\r\n\r\nGone.' }, PR_BODY, [1, 'patch', 'breaking.spelling']],
    [['wip'], { title: 'fix: x', body: null }, PR_BODY, [0, 'patch']],
    [
      ['wip'],
      { title: 'fix: x' },
      { squash_merge_commit_title: 'COMMIT_OR_PR_TITLE' },
      [2, 'none', 'missing-separator'],
    ],
    [['wip', 'more'], { title: 'fix: x' }, { squash_merge_commit_title: 'COMMIT_OR_PR_TITLE' }, [0, 'patch']],
  ])('of %j as %j under %j', (messages, request, settings, expected) => {
    expect(squash(messages, request, settings)).toEqual(expected);
  });

  test("the title is measured with the host's number, and the body meets no rule of layout", () => {
    const config = (limit) => `header: {max-line-length: ${limit}}\nbody: {max-length: 1}`;
    expect(squash(['wip'], { title: 'fix: x' }, {}, config(12))).toEqual([1, 'patch', 'header.max-line-length']);
    expect(squash(['wip', 'more'], { title: 'fix: x' }, {}, config(13))).toEqual([0, 'patch']);
  });

  test('the release tool reads the body that the host writes', () => {
    const request = { title: 'feat: x', body: '---\n\nBREAKING CHANGE: gone' };
    expect(squash(['wip'], request, PR_BODY, 'release-tool: semantic-release')).toEqual([
      1,
      'major',
      'release.misread',
    ]);
  });

  test('on GitLab it is the title alone, and a reverted commit is not lost', () => {
    const { repo, base, head } = branch('footers: {Refs: {required: true}}', FOOTER);
    const env = { GITLAB_CI: 'true', CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_MERGE_REQUEST_TITLE: 'Draft: fix: x' };
    expect(repo.ccval(['--ci', '--pr-squash'], { env }).stderr).toContain(
      `loses the breaking change in "${head.slice(0, 7)} fix: a"`,
    );
    repo.store(`Revert "fix: a"\n\nThis reverts commit ${head}.`);
    expect(repo.ccval(['--ci', '--pr-squash'], { env }).status).toBe(0);
  });

  test('a push is checked commit by commit, and the flag needs --ci', () => {
    const { repo, base } = branch('', 'wip');
    expect(repo.ccval(['--ci', '--pr-squash'], { env: { GITLAB_CI: 'true', CI_COMMIT_BEFORE_SHA: base } }).status).toBe(
      2,
    );
    expect(repo.ccval(['--pr-squash']).status).toBe(4);
  });
});

test("Azure's prefix marks a merge only with two parents; with one, the rest is checked", () => {
  const { repo, head } = branch('', 'Merged PR 12: feat: a', 'Merged PR 13: feta: b', 'Merged PR 14: Revert "x"');
  repo.git(
    'reset',
    '--quiet',
    repo.git('commit-tree', '-p', head, '-p', 'main', '-m', 'Merged PR 15: words', 'HEAD^{tree}'),
  );
  const { results, summary } = repo.json(['--range', 'main..HEAD']);
  expect([summary.bump, ...results.map(({ status, reason }) => reason ?? status)]).toEqual([
    'minor',
    'merge',
    'revert',
    'invalid',
    'valid',
  ]);
  expect(results[2]).toMatchObject({ diagnostics: [{ column: 15 }], suggestion: 'Merged PR 13: feat: b\n' });

  repo.write('conventional-commits.yaml', 'release-tool: semantic-release');
  expect(repo.json(['--range', `${head}~2`]).results).toMatchObject([
    { diagnostics: [{ code: 'release.misread', column: 1, endColumn: 15 }], suggestion: 'feat: a\n' },
  ]);
});

const analyser = (options) => ({ plugins: [['@semantic-release/commit-analyzer', options]] });

test.each([
  ['.releaserc', 'branches: [main]', 'semantic-release'],
  ['package.json', { devDependencies: { 'semantic-release': '*' } }, 'semantic-release'],
  ['package.json', { release: { preset: 'conventionalcommits' } }, 'semantic-release/conventionalcommits'],
  [
    'release.config.mjs',
    `export default ${JSON.stringify(analyser({ preset: 'conventionalcommits' }))}`,
    'semantic-release/conventionalcommits',
  ],
  ['release-please-config.json', {}, 'release-please'],
  ['.github/workflows/a.yml', '- uses: googleapis/release-please-action@v4', 'release-please'],
  ['.releaserc.cjs', 'module.exports = { releaseRules: [{ release: false }] }', 'semantic-release', 'only warns'],
  ['.releaserc.json', analyser({ preset: 'eslint' }), undefined, 'the preset "eslint"'],
  ['.releaserc.js', 'throw new Error("mine")', undefined, 'could not be tried'],
])('--init reads %s', (name, content, tool, caveat) => {
  const repo = repository();
  repo.write(name, content);
  const { status, stderr } = repo.ccval(['--init']);
  expect([status, JSON.parse(repo.ccval(['--print-config']).stdout)['release-tool']]).toEqual([0, tool]);
  expect(stderr.includes('cannot read')).toBe(caveat !== undefined);
  expect(stderr).toContain(caveat ?? tool);
});
