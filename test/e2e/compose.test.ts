import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { codeBlocks } from '../helpers/markdown';
import { CTRL_C, CTRL_D, CTRL_U, ENTER, inTerminal, PASTES, PLAIN, shellInTerminal } from '../helpers/pty';
import { hookedRepository, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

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

test('with no terminal it exits 4 and names --message', () => {
  expect(staged().ccval(['--commit'])).toMatchObject({ status: 4, stderr: expect.stringContaining('--message') });
});

describe('in a terminal', () => {
  beforeEach(() => needs('terminal'));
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

  test('Tab takes the suggestion for an answer', async () => {
    const repo = staged('preset: conventional\ndescription: {imperative: true}');
    const steps = [
      ...PLAIN.slice(0, 2),
      ['Description', 'added größe'],
      ['Tab takes the suggestion: add größe', `\t${ENTER}`],
      ...PLAIN.slice(3),
    ];
    expect((await compose(repo, steps)).status).toBe(0);
    expect(stored(repo)).toMatch(/^fix(?:\(ui\))?: add größe$/);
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
      ['20 left', 'Postgres'],
      ['must start with a', `${ENTER}${CTRL_U}stream all of the rows`],
      ['2 too many', `${CTRL_U}stream all of a row.${ENTER}`],
      ['Body (optional)', `#1: ${long}${CTRL_D}`],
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
      ['Body', `Why.${CTRL_D}`],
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
    [['--amend'], 6, 'no commit to amend'],
    [['-m', 'x'], 4, 'cannot have -m'],
  ])('with nothing staged and %j, it says so before it asks', async (args, status, words) => {
    expect(await compose(repository(), [], args)).toMatchObject({
      status,
      screen: expect.stringMatching(new RegExp(`^ccval: .*${words}`)),
    });
  });
});

const AS_OFFERED = ['Type', 'Scope', 'Description'].map((title) => [title, ENTER]);
const [KEEP_BODY, COMMIT] = [['Body', CTRL_D], PLAIN[5]];

describe('several lines', () => {
  beforeEach(() => needs('terminal'));
  test('Enter starts a line of the body, the arrows move among them, and two empty lines end it', async () => {
    const repo = staged();
    const [up, down] = ['\x1b[A\x05', '\x1b[B'];
    const typing = [
      ['Body', `Why.${ENTER}${ENTER}`],
      ['Why.', `- on${ENTER}`],
      ['- on', `- two👩‍👩‍👧\x7f${up}e${down}${ENTER.repeat(3)}`],
    ];
    expect((await compose(repo, [...PLAIN.slice(0, 3), ...typing, ...PLAIN.slice(4)])).status).toBe(0);
    expect(stored(repo)).toBe('fix: trim\n\nWhy.\n\n- one\n- two');
  });

  test.each([
    ['bracketed', 80],
    ['plain', 40],
  ])('a %s paste keeps all its lines in each question, at %i columns', async (kind, columns) => {
    const repo = staged('preset: conventional\nfooters: {Acked-by: {required: true}}');
    const paste = PASTES[kind];
    const steps = [
      ['Type', paste('fix\nFrom the type.')],
      ['fix█', ENTER],
      PLAIN[1],
      ['Description', paste('trim\n\nFrom the description.\n')],
      ['go to the body', ENTER],
      ['From the description.', paste('\n\n\n\nyes\n\n- one\n\tcode\n\nCo-authored-by: Li <li@example.com>\n\n\n')],
      ['Co-authored-by', CTRL_D],
      ['breaking change?', `${paste('no\nno')}\x1b[D`],
      ['● Yes', ENTER],
      ['What breaks?', paste('All of it.\n\n- v1\n- v2')],
      ['- v2', ENTER],
      ['Acked-by', paste('Li\nAcked-by: Zoë')],
      ['Zoë', ENTER],
      COMMIT,
    ];
    expect((await compose(repo, steps, [], { columns })).status).toBe(0);
    expect(stored(repo).split('\n\n')).toEqual([
      'fix!: trim',
      'From the type.',
      'From the description.',
      'yes',
      '- one\n\tcode',
      'BREAKING CHANGE: All of it.',
      '- v1\n- v2',
      'Co-authored-by: Li <li@example.com>\nAcked-by: Li\nAcked-by: Zoë',
    ]);
  });
});

describe('starting from a message', () => {
  beforeEach(() => needs('terminal'));
  test.each([
    'feat(odd): trim\n\nWhy.\n\n# kept\n\nRefs: #1\nBREAKING-CHANGE: all\nof it',
    'feat!: trim\n\n    code\n\nSigned-off-by: Li <li@example.com>',
  ])('--amend keeps all of %j but what is changed', async (message) => {
    const repo = staged();
    repo.store(`${message}\n`);
    const steps = [...AS_OFFERED.slice(0, 2), ['trim', ` more${ENTER}`], KEEP_BODY, ['● Yes', ENTER]];
    expect((await compose(repo, [...steps, ['What breaks?', ENTER], COMMIT], ['--amend'])).status).toBe(0);
    expect([stored(repo), repo.git('rev-list', '--count', 'HEAD')]).toEqual([
      message.replace('trim', 'trim more'),
      '1',
    ]);
  });

  test('after a cancel the next run offers the draft, and only once it is committed is it gone', async () => {
    const repo = staged();
    await compose(repo, [...PLAIN.slice(0, 2), ['Description', PASTES.plain('trim\nWhy.')], ['the body', CTRL_C]]);
    expect((await compose(repo, [['this draft?', CTRL_C]])).status).toBe(1);
    const steps = [['this draft?', ENTER], ...AS_OFFERED, KEEP_BODY, ...PLAIN.slice(4)];
    expect((await compose(repo, steps)).status).toBe(0);
    expect([stored(repo), drafts(repo)]).toEqual(['fix: trim\n\nWhy.', []]);
  });

  test('a closed terminal leaves a draft, and one that is declined stays on disk', async () => {
    const repo = staged();
    const terminal = inTerminal(repo, ['--commit']);
    await terminal.answer(...PLAIN.slice(0, 2), ['Description', 'half'], ['half', '']);
    terminal.hangUp();
    await vi.waitFor(() => expect(repo.has('.git/ccval/composing')).toBe(true), { timeout: 30_000 });
    expect((await compose(repo, [['this draft?', 'n'], ...PLAIN])).status).toBe(0);
    expect([stored(repo), drafts(repo)]).toEqual(['fix: trim', ['fix: half\n']]);
  });

  test.each([
    ['commit-msg', 'fix: trim\n\n#1 is why.\n'],
    ['pre-commit', 'fix: trim\n'],
  ])('when %s refuses under --edit, the draft is what was last written', async (hook, draft) => {
    const repo = staged();
    repo.write('.git/COMMIT_EDITMSG', 'fix: an earlier commit\n');
    repo.write(`.git/hooks/${hook}`, '#!/bin/sh\nexit 1\n', 0o755);
    const env = { GIT_EDITOR: String.raw`sed -i '1s/$/\n\n#1 is why./'` };
    expect((await compose(repo, PLAIN, ['--edit', '-v'], { env })).status).toBe(6);
    expect(drafts(repo)).toEqual([draft]);
    expect((await compose(repo, [['this draft?', CTRL_C]])).screen).toContain(draft.trim().split('\n').at(-1));
  });
});

describe('under prepare-commit-msg', () => {
  beforeEach(() => needs('terminal'));
  const DOCUMENTED = codeBlocks('docs/reference/writing.md', 'sh').find((code) => code.includes('"$@"'));
  function withHook(line) {
    const repo = staged();
    repo.write('.git/hooks/prepare-commit-msg', `#!/bin/sh\n${line.replace('CCVAL', `${repo.line}`)}`, 0o755);
    return repo;
  }
  async function run(repo, line, steps = []) {
    const terminal = shellInTerminal(repo, line, { env: { GIT_EDITOR: 'true' } });
    await terminal.answer(...steps);
    return terminal.end();
  }

  test('the documented line fills the file, with the sign-off, and no line is lost as a comment', async () => {
    needs('links');
    const repo = withHook(DOCUMENTED);
    repo.write('package.json', {});
    repo.addPackage();
    mkdirSync(repo.path('node_modules/.bin'));
    symlinkSync('../ccval/bin/ccval.js', repo.path('node_modules/.bin/ccval'));
    const body = [
      ['zoe@example.com', `\x01${ENTER}${ENTER}\x1b[A\x1b[A#1 is why.`],
      ['git drops a line', `\x01 ${CTRL_D}`],
    ];
    const { status, screen } = await run(repo, 'git commit -s -v', [...PLAIN.slice(0, 3), ...body, ...PLAIN.slice(4)]);
    expect(status, screen).toBe(0);
    expect(stored(repo)).toBe('fix: trim\n\n #1 is why.\n\nSigned-off-by: Zoë <zoe@example.com>');
    expect(repo.read('.git/COMMIT_EDITMSG')).toMatch(/^# Please enter.*^diff --git/ms);
  });

  test('with no arguments too; a cancel or a refusal stops the commit, and the next one offers the draft', async () => {
    const repo = withHook('exec </dev/tty; CCVAL --commit');
    expect((await run(repo, 'git commit', [...PLAIN.slice(0, 3), ['Body', CTRL_C]])).status).toBe(1);
    const steps = [['this draft?', ENTER], ...AS_OFFERED, ...PLAIN.slice(3)];
    expect((await run(repo, 'GIT_EDITOR=false git commit', steps)).status).toBe(1);
    expect((await run(repo, 'git commit', steps)).status).toBe(0);
    const { screen } = await run(repo, 'git commit --allow-empty', [['Type', CTRL_C]]);
    expect([stored(repo), screen.includes('draft'), drafts(repo)]).toEqual(['fix: trim', false, []]);
  });

  test.each(['CCVAL --commit "$@"', 'CCVAL --commit'])('%s disturbs no message that git has', async (line) => {
    const repo = withHook(line);
    const commands = [
      'commit -m "fix: one"',
      'commit --amend',
      'switch -c side',
      'add .',
      'commit -e -m "fix: two"',
      '-c sequence.editor="sed -i s/^pick/reword/" rebase -i main',
      'switch main',
      'merge --no-ff --edit side',
    ];
    const { status, screen } = await run(repo, commands.map((command) => `git ${command}`).join(' && '));
    expect(status, screen).toBe(0);
    expect(repo.run('git', ['commit', '--allow-empty'], repo.editor('fix: three\n')).status).toBe(0);
    expect(repo.git('log', '--topo-order', '--format=%s')).toBe("fix: three\nMerge branch 'side'\nfix: two\nfix: one");
  });
});
