import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { spawn } from '../helpers/child';
import { repository } from '../helpers/sandbox';
import { needs, needsGit } from '../helpers/system';

const ZERO = '0'.repeat(40);
const statuses = ({ results }) => results.map(({ status, reason }) => reason ?? status).reverse();
const descriptions = ({ results }) => results.map(({ commit }) => commit?.description).reverse();

/** `main` has one commit that fails, and `topic` these on top of it. */
function branched(...messages) {
  const repo = repository();
  repo.store('Initial commit');
  repo.git('checkout', '--quiet', '-b', 'topic');
  repo.store(...messages);
  return repo;
}

describe('a range', () => {
  test('reports every commit, ends with the count, and lets 2 win over 1', () => {
    const repo = branched('fix: a', 'feta: b', 'fix!(ui): c', "Merge branch 'x'");
    const { status, stdout, stderr } = repo.ccval(['-p', 'conventional', '--range', 'main..HEAD']);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^[\da-f]{7} fix!\(ui\): c\n {2}parse error[\s\S]*^[\da-f]{7} feta: b\n {2}error/m);
    expect(stderr).toMatch(
      /\n4 commits in main\.\.HEAD: 1 passed, 1 broke a rule, 1 could not be parsed, 1 skipped \(merge\); bump: patch\nTo repair.*\n.* --reword\n$/,
    );
    expect(repo.ccval(['-p', 'conventional', '--range', 'main..HEAD~2']).status).toBe(1);
  });

  test('may be one commit, or the two sides of a fork', () => {
    const repo = branched('fix: a', 'fix: b');
    repo.git('checkout', '--quiet', 'main');
    repo.store('fix: c');
    expect(descriptions(repo.json(['--range', 'topic']))).toEqual(['b']);
    expect(descriptions(repo.json(['--range', 'main...topic']))).toEqual(['a', 'b', 'c']);
  });

  test('forgives the endings that GitHub and GitLab store, but strips no comment', () => {
    const repo = branched(
      'fix: a',
      'fix: b\n\n',
      'fix: c\r\n\r\nWhy.\r\n\r\n',
      'fix: d\n\nWhy.\n \n',
      'fix: e\n# note\n',
      '',
    );
    const report = repo.json(['-p', 'strict', '--range', 'main..HEAD']);
    expect(statuses(report)).toEqual(['valid', 'valid', 'valid', 'valid', 'malformed', 'malformed']);
    expect(repo.ccval(['--cleanup', 'strip', '--range', 'HEAD~']).status).toBe(0);
  });

  test("reads the same whatever display settings the user's git has", () => {
    const repo = branched(
      { text: Buffer.from('fix: gr\xf6\xdfe', 'latin1'), headers: 'encoding ISO-8859-1\n' },
      'fix: 日本',
    );
    repo.git('notes', 'add', '-m', 'a note');
    repo.write('main', 'a file with the name of a branch');
    const settings = {
      'log.showSignature': 'true',
      'log.decorate': 'full',
      'log.abbrevCommit': 'true',
      'log.follow': 'true',
      'color.ui': 'always',
      'format.pretty': 'oneline',
      'i18n.logOutputEncoding': 'UTF-16',
      'core.pager': 'false',
      'notes.displayRef': 'refs/notes/*',
    };
    for (const entry of Object.entries(settings)) repo.git('config', ...entry);
    expect(descriptions(repo.json(['--range', 'main..HEAD']))).toEqual(['größe', '日本']);
  });

  test('decodes a commit that is not UTF-8 and does not say so', () => {
    const repo = branched({ text: Buffer.from('fix: \x93gr\xf6\xdfe\x94', 'latin1') }, 'fix: 日本');
    expect(descriptions(repo.json(['--range', 'main..HEAD']))).toEqual(['“größe”', '日本']);
  });

  test('may be in another repository, while the config is found from here', () => {
    const repo = branched('fix: a');
    const elsewhere = repo.at('../elsewhere');
    elsewhere.write('conventional-commits.yaml', 'scope: {required: true}');
    expect(elsewhere.ccval(['-r', repo.dir, '--', 'main..HEAD']).stderr).toContain('scope.required');
  });

  test("is refused in another user's repository, unless that is trusted", () => {
    needsGit(38);
    const repo = branched('fix: a');
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
    expect(repo.ccval(['-r', '.'], { env })).toMatchObject({
      status: 6,
      stderr: expect.stringContaining('--trust-repo'),
    });
    expect(repo.ccval(['-T', '-r', '.'], { env }).status).toBe(0);
  });
});

describe('no false pass', () => {
  test.each(['', '..HEAD', 'main..', '...', '--all', 'main..--output=x'])('--range %j is a usage error', (range) => {
    expect(branched('fix: a').ccval([`--range=${range}`]).status).toBe(4);
  });

  test('an empty range says so, and fails on request', () => {
    const repo = branched('fix: a');
    expect(repo.ccval(['--range', 'HEAD..main'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('is empty'),
    });
    expect(repo.ccval(['--range', 'HEAD..main', '--fail-on-empty']).status).toBe(6);
    expect(repo.ccval(['--range', 'main..HEAD', '--fail-on-empty']).status).toBe(0);
  });

  test.each([['--range'], ['--']])('%s names an unknown revision, and the branch of that name on a remote', (flag) => {
    const clone = branched('fix: a').clone('clone');
    expect(clone.ccval([flag, 'mian..HEAD'])).toMatchObject({ status: 6, stderr: expect.stringContaining('"mian"') });
    expect(clone.ccval([flag, 'main..HEAD'])).toMatchObject({
      status: 6,
      stderr: expect.stringContaining('only as origin/main'),
    });
  });

  test('an all-zero base means what is not on the default branch, or everything', () => {
    const repo = branched('fix: a', 'fix: b');
    expect(descriptions(repo.json(['--range', `${ZERO}..HEAD`]))).toEqual(['a', 'b']);
    repo.git('checkout', '--quiet', 'main');
    expect(statuses(repo.json(['--range', `${ZERO}..HEAD`]))).toEqual(['malformed']);
    expect(repo.json(['--range', `HEAD..${ZERO}`])).toMatchObject({ status: 0, results: [] });
  });

  test('a shallow clone may hold a whole range, but may not cut one short', () => {
    const clone = branched('hidden', 'fix: a', 'fix: b', 'fix: c').clone('clone', '--depth=3', '--no-single-branch');
    for (const args of [
      ['--range', 'HEAD~2..HEAD'],
      ['--range', 'HEAD~2'],
      ['--', '-3'],
    ]) {
      expect(clone.ccval(args).status, args.join(' ')).toBe(0);
    }
    for (const args of [
      ['--range', 'origin/main..HEAD'],
      ['--range', 'HEAD~3..HEAD'],
      ['--', '-4'],
      ['--', 'HEAD'],
    ]) {
      expect(clone.ccval(args), args.join(' ')).toMatchObject({
        status: 6,
        stderr: expect.stringContaining('fetch-depth: 0'),
      });
    }
  });

  test("a walk that reaches the root only because the base's history is cut is refused", () => {
    const origin = branched('fix: a');
    origin.git('checkout', '--quiet', 'main');
    origin.store('fix: b', 'fix: c');
    const clone = origin.clone('clone', '--depth=1');
    clone.git('fetch', '--quiet', 'origin', 'topic:topic');
    expect(clone.ccval(['--range', 'main..topic'])).toMatchObject({
      status: 6,
      stderr: expect.stringContaining('shallow'),
    });
  });

  test('an "ignore.until" beyond the edge of a shallow clone fails no whole range, and hides no cut', () => {
    const origin = branched('fix: a', 'fix: b', 'fix: c');
    const clone = origin.clone('clone', '--depth=2');
    clone.write('conventional-commits.json', { ignore: { until: origin.git('rev-parse', 'main') } });
    expect([clone.ccval(['--range', 'HEAD~..HEAD']).status, clone.ccval(['--', 'HEAD']).status]).toEqual([0, 6]);
  });

  test('the run fails if git dies half way', () => {
    const repo = branched('fix: a', 'fix: b', 'fix: c', 'fix: d');
    const lost = repo.git('rev-parse', 'HEAD~3');
    rmSync(repo.path(`.git/objects/${lost.slice(0, 2)}/${lost.slice(2)}`));
    const { status, stdout, stderr } = repo.ccval(['--format', 'json', '--', 'HEAD']);
    expect([status, stderr]).toEqual([6, expect.stringContaining('git log failed')]);
    expect(stdout).not.toContain('"summary"');
  });

  test.each([
    ['--oneline'],
    ['--format=%s'],
    ['--pretty=raw'],
    ['--graph'],
    ['--patch', '--text'],
    ['--stat'],
    ['--name-only'],
    ['--parents'],
    ['--line-prefix', 'x'],
    ['--encoding=UTF-16'],
    ['--show-signature', '--notes'],
    ['--color=always', '--decorate', '--abbrev-commit'],
    ['--log-size'],
  ])('%s after "--" cannot corrupt the result', (...args) => {
    const repo = branched('just words');
    repo.write('file', 'fix: planted\n\0\0fix: planted\n');
    repo.git('add', 'file');
    repo.store('fix: größe');
    const plain = repo.json(['--', 'main..HEAD']);
    expect(statuses(plain)).toEqual(['malformed', 'valid']);
    expect(repo.json(['--', ...args, 'main..HEAD'])).toEqual(plain);
  });

  test('--output after "--" is refused, and writes nothing', () => {
    const repo = branched('just words');
    expect([repo.ccval(['--', '--output=x']).status, repo.has('x')]).toEqual([4, false]);
  });

  test.each(['fixup', 'squash', 'amend'])('%s! passes locally, and is a rule failure in history', (kind) => {
    const repo = branched('fix: a', `${kind}! fix: a`);
    expect(repo.ccval(['-m', `${kind}! fix: a`]).status).toBe(0);
    const { status, stderr } = repo.ccval(['--range', 'main..HEAD']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('autosquash')]);
    expect(stderr).not.toContain('To reword');
  });
});

describe('skipping', () => {
  test('goes by parents or by the header, never by the body', () => {
    const repo = branched('fix: a');
    repo.git('checkout', '--quiet', 'main');
    repo.git('merge', '--no-ff', '-m', 'any words', 'topic');
    repo.store('Revert "fix: a"', 'Merge the two lists', "words\n\nThis reverts commit 1a2b3c4.\nMerge branch 'x'");
    expect(statuses(repo.json(['--range', 'topic..main']))).toEqual(['merge', 'revert', 'malformed', 'malformed']);

    repo.write('conventional-commits.yaml', 'ignore: {merges: false, reverts: false}');
    expect(repo.json(['--range', 'topic..main']).summary).toMatchObject({ malformed: 4 });
  });

  test('an old repository can adopt ccval with "ignore"', () => {
    const repo = branched('old');
    repo.git('tag', 'v1');
    repo.store({ text: 'Bump it', author: 'tidy[bot] <bot@example.com>' }, 'Release 2', 'fixup! x');
    const slip = repo.store('a slip');
    repo.store('fix: a');
    const ignore = {
      until: 'v1',
      authors: ['\\[bot\\]'],
      headers: ['^Release \\d'],
      fixups: true,
      commits: [slip.slice(0, 7)],
    };
    repo.write('conventional-commits.json', { ignore });
    expect(statuses(repo.json(['--', 'HEAD']))).toEqual([
      'until',
      'until',
      'author',
      'header',
      'fixup',
      'commit',
      'valid',
    ]);
    expect(repo.ccval(['--', 'HEAD'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(
        '1 passed, 6 skipped (1 ignored commit, 1 fixup, 1 ignored header, 1 ignored author, 2 up to ignore.until)',
      ),
    });

    repo.write('conventional-commits.json', { ignore: { until: 'v9' } });
    expect(repo.ccval([]).status).toBe(0);
    repo.store('just words');
    expect(repo.ccval([])).toMatchObject({ status: 6, stderr: expect.stringContaining('"ignore.until"') });
  });
});

describe('a long range', () => {
  test('shows its progress on a terminal only, and erases it', () => {
    needs('terminal');
    const repo = branched('fix: a');
    const pause = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600)';
    repo.write('ccval.config.cjs', `module.exports = { rules: { slow: () => void ${pause} } };`);
    const { stdout } = repo.run('script', ['-qc', `${repo.line} --range HEAD`, '/dev/null']);
    expect(stdout).toContain('1 commit checked…\r\x1b[K1 commit in HEAD');
    expect(repo.ccval(['--range', 'HEAD']).stderr).toBe('1 commit in HEAD: 1 passed; bump: patch\n');
  });

  function start(repo, args) {
    const [program, ...words] = [...repo.command, ...args];
    const child = spawn(program, words, {
      cwd: repo.dir,
      env: { ...repo.env, GIT_TRACE2_EVENT: repo.path('../trace') },
    });
    const stderr = child.stderr.toArray().then((chunks) => chunks.join(''));
    return { child, ended: Promise.all([once(child, 'exit'), stderr]) };
  }

  /** One that has ended may wait for ever to be reaped, in a container with no init. */
  function isRunning(pid) {
    needs('proc');
    try {
      process.kill(pid, 0);
      return !/^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
    } catch {
      return false;
    }
  }

  /** As under a pager. Linux shows how much a process has written. */
  async function untilPipeIsFull(child) {
    needs('proc');
    const written = () => /wchar: \d+/.exec(readFileSync(`/proc/${child.pid}/io`, 'utf8'))[0];
    for (let last = ''; last !== written(); await setTimeout(100)) last = written();
  }

  test.each([
    ['a closed pipe', (child) => child.stdout.destroy(), [141, null]],
    ['Ctrl-C', (child) => child.kill('SIGINT'), [null, 'SIGINT']],
  ])('%s ends ccval and its git quietly', async (_, interrupt, ending) => {
    const repo = repository();
    repo.storeMany(20_000, `fix: a\n\n${'Why. '.repeat(40)}`);
    const { child, ended } = start(repo, ['--format', 'json', '--', 'HEAD']);
    await once(child.stdout, 'readable');
    const git = Number.parseInt(/-P([\da-f]+)".*"log"/.exec(repo.read('../trace'))[1], 16);
    await untilPipeIsFull(child);
    expect(isRunning(git)).toBe(true);
    interrupt(child);
    expect(await ended).toEqual([ending, '']);
    await vi.waitFor(() => expect(isRunning(git)).toBe(false), 20_000);
  });
});
