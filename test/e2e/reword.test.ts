import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ownCall, printed } from '../helpers/advice';
import { inTerminal } from '../helpers/pty';
import { folder, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const REWORD = ['--range', 'main..HEAD', '--reword'];
const KEPT = '--format=%T %an <%ae> %ad';

function branch(...messages) {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'preset: conventional');
  repo.store('chore: root');
  repo.git('checkout', '--quiet', '-b', 'topic');
  for (const [index, message] of messages.entries()) {
    repo.git('add', repo.write(`file-${index}`, 'text'));
    repo.store(message);
  }
  return repo;
}
const editor = (repo, script) => ({
  env: { GIT_EDITOR: `'${repo.write('../my editor', `#!/bin/sh\n${script}\n`, 0o755)}'` },
});
const TAKE = 'sed -i.bak "s/^. take the suggestion/take the suggestion/" "$1"';
const NO_EDITOR = { env: { GIT_EDITOR: 'false' } };
const log = (repo, ...args) => repo.git('log', '--topo-order', '--date=raw', ...args).split('\n');

test('it changes the messages, and nothing else', () => {
  const repo = branch(
    'fix: good',
    { text: 'Fix typo\n\n#12 has more.\n', author: 'Ann Jr. <ann@example.com>' },
    'docs: fine',
  );
  const [good, bad] = [repo.git('rev-parse', 'HEAD~2'), repo.git('rev-parse', 'HEAD~')];
  const side = repo.git('commit-tree', '-p', good, '-m', 'fix: aside', 'HEAD^{tree}');
  repo.git('merge', '--quiet', '--no-ff', '-m', "Merge branch 'side'", side);
  const old = repo.store('Update README');
  repo.git('config', 'notes.rewriteRef', 'refs/notes/commits');
  repo.git('notes', 'add', '-m', 'a note', bad);
  repo.git('add', repo.write('file-0', 'staged'));
  repo.write('file-0', 'not staged');
  const state = () => [
    log(repo, KEPT),
    repo.git('log', '--graph', '--format='),
    repo.git('diff'),
    repo.git('diff', '--cached'),
  ];
  const [before, moves] = [state(), repo.git('reflog', 'topic').split('\n').length];

  const { status, stderr } = repo.ccval(
    REWORD,
    editor(repo, `cat "$1" >> ../shown; sed -i.bak "1s/^Update/docs: update/" "$1"; ${TAKE}`),
  );
  expect([status, state()]).toEqual([0, before]);
  expect(repo.read('../shown')).toMatch(
    /^Fix typo\n\n#12 has more\.\n\n; Rewording[\s\S]*\| fix: typo\n[\s\S]*; {3}parse error[\s\S]*# Rewording \w{7} \(2 of 2\)/,
  );
  expect(log(repo, '--first-parent', '--format=%s', 'main..')).toEqual([
    'docs: update README',
    "Merge branch 'side'",
    'docs: fine',
    'fix: typo',
    'fix: good',
  ]);
  expect(log(repo, '-1', '--format=%b%N', 'HEAD~3')).toEqual(['#12 has more.', 'a note']);
  expect(repo.git('rev-parse', 'HEAD~4', 'HEAD~^2')).toBe(`${good}\n${side}`);
  expect(repo.git('reflog', '--format=%gs', 'topic').split('\n')).toEqual([
    'ccval: reword 2 commits',
    ...Array(moves).fill(expect.anything()),
  ]);
  expect([repo.ccval(['--range', 'main..HEAD']).status, readdirSync(repo.path('.git/ccval/drafts'))]).toEqual([0, []]);
  expect(stderr).not.toContain('git push');

  repo.must('sh', ['-c', /git update-ref .*/.exec(stderr)[0]]);
  expect([repo.git('rev-parse', 'HEAD'), state()]).toEqual([old, before]);
});

test('with --fix it needs no editor for what is mechanical, back to the root and in any encoding', () => {
  const repo = repository();
  const latin1 = { headers: 'encoding ISO-8859-1\n', author: 'Ann <ann@example.com>' };
  repo.store('fix:root', { ...latin1, text: Buffer.from('fix: größe\n', 'latin1') }, `fix: x\n\n${'word '.repeat(30)}`);
  const before = log(repo, KEPT);
  expect(
    repo.ccval(['-p', 'conventional', '--range', `${'0'.repeat(40)}..HEAD`, '--reword', '--fix'], NO_EDITOR).status,
  ).toBe(0);
  expect([log(repo, KEPT), log(repo, '--format=%s')]).toEqual([before, ['fix: x', 'fix: größe', 'fix: root']]);
  expect(repo.ccval(['-p', 'conventional', '--', 'HEAD']).status).toBe(0);
  repo.git('fsck', '--strict');
});

test.each([':', 'touch "$1"', 'grep -v "^#" "$1" > ../kept; mv ../kept "$1"'])(
  'an editor that runs %j has not taken the suggestion',
  (script) => {
    const repo = branch('fix: trim\n\nBreaking change: only for the tests');
    const tip = repo.git('rev-parse', 'HEAD');
    expect([repo.ccval(REWORD, editor(repo, script)).status, repo.git('rev-parse', 'HEAD')]).toEqual([1, tip]);
  },
);

test('an edit of the text beats the suggestion, which was made for another', () => {
  const repo = branch('feta: a');
  expect(repo.ccval(REWORD, editor(repo, `sed -i.bak "1s/.*/docs: mine/" "$1"; ${TAKE}`)).status).toBe(0);
  expect(repo.git('log', '-1', '--format=%B')).toBe('docs: mine');
});

test('what an editor saved before it failed is kept', () => {
  const repo = branch('words');
  const { status, stderr } = repo.ccval(REWORD, editor(repo, 'printf "fix: a\\n\\nAn essay.\\n" > "$1"; exit 1'));
  expect([status, repo.read(/What you wrote is in (.*)/.exec(stderr)[1])]).toEqual([
    1,
    expect.stringContaining('An essay.'),
  ]);
});

test('git is started as often for 300 commits as for 3, also under SHA-256', () => {
  const starts = [3, 300].map((count) => {
    const repo = folder();
    repo.git('init', '--quiet', '--initial-branch=main', '--object-format=sha256');
    repo.storeMany(count, 'fix:a');
    const env = { GIT_TRACE: repo.path('../trace') };
    expect(repo.ccval(['--range', `${'0'.repeat(64)}..HEAD`, '--reword', '--fix'], { env }).status).toBe(0);
    expect(log(repo, '--format=%s')).toEqual(Array(count).fill('fix: a'));
    return repo.read('../trace').split('\n').length;
  });
  expect(starts[1]).toBe(starts[0]);
});

test('a slow rewrite shows its progress', async () => {
  needs('terminal');
  const repo = branch('fix:a', 'fix: b');
  const signer = '#!/bin/sh\ncat > /dev/null; sleep 1; printf "\\n[GNUPG:] SIG_CREATED \\n" >&2; echo signed\n';
  repo.git('config', 'commit.gpgSign', 'true');
  repo.git('config', 'gpg.program', repo.write('../signer', signer, 0o755));
  expect((await inTerminal(repo, [...REWORD, '--fix']).end()).screen).toContain('1 commit rewritten…');
});

test('the editor opens again until the message passes', () => {
  const repo = branch('words');
  const typing = editor(
    repo,
    'if grep -q "unknown type" "$1"; then echo "fix: a"; else echo "nope: a"; fi > ../next; mv ../next "$1"',
  );
  expect([repo.ccval(REWORD, typing).status, repo.git('log', '-1', '--format=%B')]).toEqual([0, 'fix: a']);
});

test.each([
  ['exit 1', 1],
  [': > "$1"', 1],
  [':', 1],
  ['kill -9 $(cat ../pid)', null],
  ['git commit --quiet --allow-empty -m "fix: meanwhile"; echo "fix: b" > "$1"', 6],
])('an editor that runs %j on the second commit changes nothing, and loses nothing', (script, status) => {
  const repo = branch('first', 'second');
  const tip = repo.git('rev-parse', 'HEAD');
  const typing = editor(repo, `if grep -q ^first "$1"; then echo "fix: typed" > "$1"; else ${script}; fi`);
  const outcome = repo.run('sh', ['-c', 'echo $$ > ../pid; exec "$@"', 'sh', ...repo.command, ...REWORD], typing);
  expect([outcome.status, repo.git('rev-parse', status === 6 ? 'HEAD^' : 'HEAD')]).toEqual([status, tip]);
  expect(repo.read(`.git/ccval/drafts/${readdirSync(repo.path('.git/ccval/drafts'))[0]}`)).toContain('fix: typed');
});

test.each([
  ['does not end at the current branch', (repo) => repo.git('checkout', '--quiet', '-b', 'other')],
  ['does not end at the current branch', (repo) => repo.git('checkout', '--quiet', 'main')],
  ['detached', (repo) => repo.git('checkout', '--quiet', '--detach')],
  ['a rebase is in progress', (repo) => repo.run('git', ['rebase', '--exec', 'false', 'main'])],
  [
    'a merge is in progress',
    (repo) =>
      repo.git('merge', '--no-commit', '--no-ff', repo.git('commit-tree', '-p', 'main', '-m', 'x', 'main^{tree}')),
  ],
  [
    'is on upstream/trunk, which others build on',
    (repo) => {
      repo.git('remote', 'add', 'upstream', repo.dir);
      repo.git('update-ref', 'refs/remotes/upstream/trunk', 'HEAD');
      repo.git('symbolic-ref', 'refs/remotes/upstream/HEAD', 'refs/remotes/upstream/trunk');
    },
  ],
])('it refuses: %s', (reason, arrange) => {
  const repo = branch('fix:a');
  arrange(repo);
  const refs = repo.git('for-each-ref');
  expect(repo.ccval(['--range', 'main..topic', '--reword', '--fix'])).toMatchObject({
    status: 6,
    stderr: expect.stringContaining(reason),
  });
  expect(repo.git('for-each-ref')).toBe(refs);
  const advised = printed(repo.ccval(['--range', 'main..topic']).stderr, ownCall(/.*--reword/));
  for (const command of advised) repo.must('sh', ['-c', `${command} --fix`]);
});

test("signing follows git's config, and a dropped signature is announced", () => {
  const repo = branch({
    text: 'fix:a\n',
    headers: 'gpgsig -----BEGIN PGP SIGNATURE-----\n \n old\n -----END PGP SIGNATURE-----\n',
  });
  const [tip, before] = [repo.git('rev-parse', 'HEAD'), log(repo, KEPT)];
  expect(repo.ccval([...REWORD, '--fix']).stderr).toContain(`The signature of ${tip.slice(0, 7)} was dropped`);
  expect(repo.git('cat-file', 'commit', 'HEAD')).not.toContain('SIGNATURE');

  repo.git('reset', '--soft', tip);
  repo.git('config', 'commit.gpgSign', 'true');
  repo.git('config', 'gpg.program', 'false');
  const { status, stderr } = repo.ccval([...REWORD, '--fix']);
  expect([status, repo.git('rev-parse', 'HEAD')]).toEqual([6, tip]);
  expect(stderr).toContain(repo.run('git', ['commit-tree', '-S', '-m', 'x', 'HEAD^{tree}']).stderr.split('\n')[0]);
  const signer =
    '#!/bin/sh\ncat > /dev/null\nprintf "\\n[GNUPG:] SIG_CREATED \\n" >&2\necho "-----BEGIN PGP SIGNATURE-----"; echo new\n';
  repo.git('config', 'gpg.program', repo.write('../signer', signer, 0o755));
  expect(repo.ccval([...REWORD, '--fix'])).toMatchObject({ status: 0, stderr: expect.not.stringContaining('dropped') });
  expect([log(repo, KEPT), repo.git('cat-file', 'commit', 'HEAD')]).toEqual([
    before,
    expect.stringContaining('\n new\n\nfix: a'),
  ]);
});

test.each([
  [['--range', 'main..HEAD'], '--range main..HEAD --reword'],
  [['--range', 'HEAD', '-p', 'angular'], '--preset angular --range HEAD --reword'],
  [['--', '-2'], '..HEAD --reword'],
])('a failing %j ends with a command that repairs it', (args, ending) => {
  const repo = branch('fix: a', 'fix:b');
  const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', ''), ...editor(repo, TAKE).env };
  const command = repo
    .ccval(['--format', 'github', ...args], { env })
    .stderr.trimEnd()
    .split('\n')
    .at(-1)
    .trim();
  expect([command.endsWith(ending), repo.read('../summary').trimEnd().endsWith(command)]).toEqual([true, true]);
  repo.must('sh', ['-c', command], { env });
  expect(repo.ccval(args)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('--reword') });
});

test.each([
  [['--reword']],
  [['--range', 'main..HEAD', '--fix']],
  [['--range', 'main...HEAD', '--reword']],
  [[...REWORD, '--format', 'json']],
])('%j is a usage error', (args) => expect(branch('fix:a').ccval(args).status).toBe(4));
