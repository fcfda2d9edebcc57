import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CTRL_C, CTRL_U, ENTER, hasTerminal, inTerminal } from '../helpers/pty';
import { hookedRepository, repository } from '../helpers/sandbox';

function staged(config = 'preset: conventional') {
  const repo = hookedRepository();
  repo.write('conventional-commits.yaml', config);
  repo.write('packages/ui/größe.ts', 'a');
  repo.git('add', 'packages');
  return repo;
}

async function compose(repo, steps, args = [], options = {}) {
  const terminal = inTerminal(repo, ['--commit', '--', ...args], options);
  await terminal.answer(...steps);
  return terminal.end();
}

const stored = (repo) => repo.git('log', '-1', '--format=%B');
const drafts = (repo) =>
  readdirSync(repo.path('.git/ccval/drafts')).map((name) => repo.read(`.git/ccval/drafts/${name}`));
const PLAIN = [
  ['Type', `fix${ENTER}`],
  ['Scope', ENTER],
  ['Description', `trim${ENTER}`],
  ['Body', ENTER],
  ['breaking change?', 'n'],
  ['Commit it?', ENTER],
];

test('with no terminal it exits 4 and names --message', () => {
  expect(staged().ccval(['--commit'])).toMatchObject({ status: 4, stderr: expect.stringContaining('--message') });
});

describe.runIf(hasTerminal)('in a terminal', () => {
  test("it offers the branch's ticket, the scopes that the paths allow, and the author's sign-off", async () => {
    const repo = staged(`
preset: conventional
header-prefix: ticket
prefix: {required: true}
scope: {required: true, values: [api, web], paths: {api: packages/api, web: packages/ui}}
footers: {Signed-off-by: {required: true, matches: author}}`);
    repo.git('switch', '--quiet', '-c', 'topic/PROJ-7-trim');
    const steps = [PLAIN[0], ['PROJ-7', ENTER], ...PLAIN.slice(1, -1), ['li@example.com', ENTER], PLAIN.at(-1)];
    expect((await compose(repo, steps, ['--author', 'Li <li@example.com>'])).status).toBe(0);
    expect(stored(repo)).toBe('PROJ-7 fix(web): trim\n\nSigned-off-by: Li <li@example.com>');
  });

  test.each([80, 40])('of %i columns, it asks what the rules need for the answers, and commits', async (columns) => {
    const repo = staged(`
preset: conventional
release-tool: semantic-release
header: {max-line-length: 30}
message: {max-line-length: 40}
scope: {values: [api, ui]}
footers: {Signed-off-by: {required: true}}
overrides: [{when: {type: feat}, references: {required: true}, footers: {Risk: {required: true, values: [low, high]}}}]`);
    const long = 'It kept each row in memory until the last one came.';
    const steps = [
      ['a new feature', ENTER],
      ['● ui', ENTER],
      ['20 left', 'Stream'],
      ['must start with a', `${ENTER}${CTRL_U}stream all of the rows`],
      ['2 too many', `${CTRL_U}stream all of a row.${ENTER}`],
      ['Body (optional)', `#1: ${long}${ENTER}`],
      ['breaking change?', 'y'],
      ['What breaks?', `${long}${ENTER}`],
      ['zoe@example.com', ENTER],
      ['● low', `hi${ENTER}`],
      ['Commit it?', ENTER],
    ];
    expect((await compose(repo, steps, ['--date=@1700000000'], { columns })).status).toBe(0);
    expect(stored(repo).split('\n')).toEqual([
      'feat(ui)!: stream all of a row',
      '',
      '#1: It kept each row in memory until the',
      'last one came.',
      '',
      'BREAKING CHANGE: It kept each row in',
      'memory until the last one came.',
      '',
      'Signed-off-by: Zoë <zoe@example.com>',
      'Risk: high',
    ]);
    expect([repo.git('log', '--format=%at'), repo.ccval(['--range', 'HEAD']).status, drafts(repo)]).toEqual([
      '1700000000',
      0,
      [],
    ]);
  });

  test('it marks a breaking change in the way that the rules allow, and takes a scope as typed', async () => {
    const repo = staged('header: {exclamation-mark: false}\nreferences: {required: true}');
    repo.store('fix(old): earlier #1');
    repo.write('packages/ui/größe.ts', 'b');
    const steps = [
      PLAIN[0],
      ['old', `new${ENTER}`],
      ...PLAIN.slice(2, 4),
      ['breaking change?', 'y'],
      ['What breaks?', `all${ENTER}`],
      ['Issue', `#7${ENTER}`],
      PLAIN[5],
    ];
    expect((await compose(repo, steps, ['-a'])).status).toBe(0);
    expect(stored(repo)).toBe('fix(new): trim\n\nBREAKING CHANGE: all\n\nRefs: #7');
  });

  test('a custom rule brings the questions back, with their answers', async () => {
    const repo = staged();
    const config = repo.write(
      '../own.cjs',
      "module.exports = { rules: { why: (commit) => commit.body ? null : 'say why' } };",
    );
    const terminal = inTerminal(repo, ['-c', config, '--commit']);
    await terminal.answer(
      ...PLAIN.slice(0, 5),
      ['● fix', ENTER],
      PLAIN[1],
      ['trim', ENTER],
      ['Body', `Why.${ENTER}`],
      ...PLAIN.slice(4),
    );
    expect(await terminal.end()).toMatchObject({ status: 0, screen: expect.stringContaining('say why') });
    expect(stored(repo)).toBe('fix: trim\n\nWhy.');
  });

  test('cancelling commits nothing, and keeps even what was half typed', async () => {
    const repo = staged();
    const { status, screen } = await compose(repo, [
      ...PLAIN.slice(0, 3),
      ['Body', 'Half a th'],
      ['Half a th', CTRL_C],
    ]);
    expect([status, repo.git('rev-list', '--all'), drafts(repo)]).toEqual([1, '', ['fix: trim\n\nHalf a th\n']]);
    repo.must('sh', ['-c', /^ +git .*/m.exec(screen)[0]], { env: { GIT_EDITOR: 'true' } });
    expect(stored(repo)).toBe('fix: trim\n\nHalf a th');
  });

  test("the user's hooks run, and a refusal keeps the message", async () => {
    const repo = staged();
    repo.write('.git/hooks/pre-commit', '#!/bin/sh\necho not today; exit 1\n', 0o755);
    expect(await compose(repo, PLAIN)).toMatchObject({ status: 6, screen: expect.stringContaining('not today') });
    expect(drafts(repo)).toEqual(['fix: trim\n']);
  });

  test("it works on the index that git's variables name", async () => {
    const repo = repository();
    const env = {
      GIT_INDEX_FILE: repo.path('.git/other'),
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: 'core.editor',
      GIT_CONFIG_VALUE_0: 'ed',
    };
    repo.must('git', ['add', repo.write('a', 'a')], { env });
    expect(await compose(repo, PLAIN, [], { env })).toMatchObject({
      status: 0,
      screen: expect.not.stringContaining('arning'),
    });
  });

  test.each([
    [[], 6, 'nothing is staged'],
    [['-a'], 6, 'nothing is staged'],
    [['-m', 'x'], 4, 'cannot have -m'],
  ])('with nothing staged and %j, it says so before it asks', async (args, status, words) => {
    expect(await compose(repository(), [], args)).toMatchObject({
      status,
      screen: expect.stringMatching(new RegExp(`^ccval: .*${words}`)),
    });
  });
});
