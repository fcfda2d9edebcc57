import { describe, expect, test } from 'vitest';
import { withCcvalOnPath } from '../helpers/advice';
import { codeBlocks } from '../helpers/markdown';
import { repository } from '../helpers/sandbox';

const FILE = 'conventional-commits.yaml';
const BOT = 'dependabot[bot] <bot@example.com>';
const verdicts = (repo, ...messages) => messages.map((message) => repo.ccval(['-m', message]).status);
const words = (count) => `${'word '.repeat(count)}end`;

/** Each run is a count, a message and perhaps an author. `%d` numbers the messages. */
function history(...runs) {
  const repo = repository();
  const commits = runs.flatMap(([count, message, author = 'A <a@example.com>']) =>
    Array.from({ length: count }, (_, index) => {
      const text = message.replaceAll('%d', index);
      return `commit refs/heads/main\ncommitter ${author} 1700000000 +0000\ndata ${Buffer.byteLength(text)}\n${text}\n`;
    }),
  );
  repo.must('git', ['fast-import', '--quiet'], { input: commits.join('') });
  return repo;
}

function init(repo) {
  const { status, stderr } = repo.ccval(['--init']);
  expect(status, stderr).toBe(0);
  return stderr;
}

test('the guide runs as printed, and its config is the one that is written', () => {
  const repo = history(
    [1, 'First version'],
    [80, 'feat: Add thing %d'],
    [12, 'i18n: Update language %d'],
    [1, 'feta: Add one'],
    [4, 'Version Packages (#%d)'],
  );
  withCcvalOnPath(repo);
  const [adopt, count] = codeBlocks('docs/guides/adopting.md', 'sh');
  const { status, stderr } = repo.run('sh', ['-ec', adopt]);
  expect(status, stderr).toBe(0);
  expect(repo.read(FILE)).toContain(codeBlocks('docs/guides/adopting.md', 'yaml')[0]);
  expect(stderr + repo.read(FILE)).not.toContain('node_modules');
  expect(stderr).toMatch(/92 of the last 98 commits pass \(2 failed, 4 skipped\)\.\n +1 +type\.values/);
  const commits = ['i18n: Add Welsh', 'docs: Explain it', 'feta: Add one', 'fix: trim it'];
  expect(commits.map((message) => repo.commit(message).status)).toEqual([0, 0, 1, 1]);
  expect(repo.run('sh', ['-c', count])).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^ +\d+ +description/),
  });
});

describe('rules', () => {
  test.each([
    ['fix: Trim it', "description.case: 'off' # 3 of 103"],
    ['fix: trim it.', "description.full-stop: 'off' # 3 of 103"],
    ['fix:  trim it', "description.trimmed: 'off' # 3 of 103"],
    [`fix: ${words(21)}`, 'header:\n  soft-line-length: 120 # 3 of 103'],
    [`fix: a\n\n${words(40)}`, "body.soft-line-length: 'off' # 3 of 103"],
    [`fix: a\n\nRefs: #1\n${words(40)}`, "footer.soft-line-length: 'off' # 3 of 103"],
  ])('%j is accepted once it is routine', (message, line) => {
    const repo = history([100, 'fix: a'], [3, message]);
    expect(init(repo)).toContain('103 of the last 103 commits pass.');
    expect(repo.read(FILE)).toContain(line);
    expect(repo.read(FILE)).not.toContain('until');
    expect(verdicts(repo, message, 'feta: a')).toEqual([0, 1]);
  });

  test.each([
    [
      'one slip in a small history',
      [
        [2, 'fix: a'],
        [1, 'fix: Trim it'],
      ],
    ],
    [
      '1% of a long one',
      [
        [297, 'fix: a'],
        [3, 'fix: Trim it'],
      ],
    ],
    [
      'bots',
      [
        [5, 'fix: a'],
        [50, 'fix: Bump it', BOT],
      ],
    ],
    [
      'commits before the last 500',
      [
        [50, 'fix: Trim it'],
        [500, 'fix: a'],
      ],
    ],
  ])('a rule stays on despite %s', (_, runs) => {
    const repo = history(...runs);
    init(repo);
    expect(verdicts(repo, 'fix: Trim it', 'fix: trim it')).toEqual([1, 0]);
    expect(repo.ccval(['--', 'HEAD']).status).toBe(0);
  });

  test('bots do not hide what the few people do', () => {
    const repo = history([400, 'fix: bump it', BOT], [3, 'fix: Trim it']);
    init(repo);
    // Three commits are too few to demand a capital.
    expect(verdicts(repo, 'fix: Trim it', 'fix: trim it')).toEqual([0, 0]);
  });

  test('a misspelt breaking change is never accepted', () => {
    const message = 'feat: a\n\nBreaking change: b';
    const repo = history([30, message]);
    init(repo);
    expect(verdicts(repo, message)).toEqual([1]);
  });
});

test('adds the types in regular use, and no typos', () => {
  const uses = { fix: 100, i18n: 9, hotfix: 8, deps: 2, true: 2, once: 1, feta: 4, i18m: 2, fx: 2, Fix: 2, wip: 3 };
  const repo = history(...Object.entries(uses).map(([type, count]) => [count, `${type}: a`]));
  init(repo);
  const { values } = JSON.parse(repo.ccval(['--print-config']).stdout).type;
  expect(values.slice(11).sort()).toEqual(['deps', 'hotfix', 'i18n', 'true']);
});

test('skips the headers of tools, and not those of people', () => {
  const repo = history(
    [1, 'Bump left-pad from 1.0.0 to 1.1.0', BOT],
    [1, 'Bump version: 1.0.0 → 1.1.0'],
    [3, 'Release [app] #1.%d.0'],
    [3, "Sync the team's labels", BOT],
    [9, 'Update README.md'],
  );
  init(repo);
  const tools = ['Bump a from 1 to 2', 'Bump version: 2 → 3', 'Release [app] #2.0.0-rc.1', "Sync the team's labels"];
  expect(verdicts(repo, ...tools)).toEqual([0, 0, 0, 0]);
  expect(verdicts(repo, 'Update README.md', 'Release the lock', 'Version Packages')).toEqual([2, 2, 2]);
});

test('merges are neither passes nor evidence', () => {
  const repo = history([2, 'fix: a']);
  for (const parent of ['HEAD~1', 'HEAD~2']) {
    const merge = repo.git('commit-tree', '-p', 'HEAD', '-p', parent, '-m', 'merge: Join it', 'HEAD^{tree}');
    repo.git('update-ref', 'HEAD', merge);
  }
  expect(init(repo)).toContain('2 of the last 4 commits pass (2 skipped).');
  expect(verdicts(repo, 'merge: a', 'fix: Join it')).toEqual([1, 1]);
});

describe('ignore.until', () => {
  test('names HEAD, and later commits are checked', () => {
    const repo = history([30, 'Change number %d']);
    init(repo);
    expect(repo.read(FILE)).toContain(repo.git('rev-parse', 'HEAD'));
    expect(repo.ccval(['--', 'HEAD']).status).toBe(0);
    repo.store('Another change');
    expect(repo.ccval(['--', 'HEAD']).status).toBe(2);
  });

  test.each([
    ['fix: a', 'main'],
    ['just words', 'topic'],
  ])('on a topic branch with %j, names the tip of %s', (message, tip) => {
    const repo = history([3, 'Change number %d']);
    repo.git('switch', '--quiet', '--create', 'topic');
    repo.store(message);
    expect(init(repo).includes('If you squash or rebase it')).toBe(tip === 'topic');
    expect(repo.read(FILE)).toContain(repo.git('rev-parse', tip));
    expect(repo.ccval(['--', 'HEAD']).status).toBe(0);
  });

  test('from a shallow clone, holds for the whole history', () => {
    const origin = history([30, 'Change number %d']);
    const clone = origin.clone('clone', '--depth=2');
    expect(init(clone)).toContain('shallow, so only 2 commits');
    origin.write(FILE, clone.read(FILE));
    expect([clone, origin].map((repo) => repo.ccval(['--', 'HEAD']).status)).toEqual([0, 0]);
  });
});

test.each([
  ['.gitlint', '[general]', 'gitlint'],
  ['.cz.toml', '', 'commitizen'],
  ['pyproject.toml', '[tool.commitizen]', 'commitizen'],
  ['pyproject.toml', '[tool.ruff]', undefined],
  ['committed.toml', '', 'committed'],
  ['cog.toml', '', 'cocogitto'],
  ['.conform.yaml', '', 'conform'],
])('names the checker of %s with %j', (name, content, tool) => {
  const repo = repository();
  repo.write(name, content);
  expect(/configures (\w+),.*\n.*docs\/reference\/other-tools\.md/.exec(init(repo))?.[1]).toBe(tool);
});

test('it learns types in any script', () => {
  const repo = repository();
  for (const type of ['修复', 'añadir']) repo.store(...Array(6).fill(`${type}: x`));
  repo.ccval(['--init']);
  expect(verdicts(repo, '修复: x', 'añadir: x', 'anadir: x')).toEqual([0, 0, 1]);
});
