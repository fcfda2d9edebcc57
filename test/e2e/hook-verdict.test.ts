import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bodyLine, nearlyValid } from '../helpers/generators';
import { hookedRepository, repository } from '../helpers/sandbox';
import { needs, needsGit } from '../helpers/system';
import { generatedCommits } from '../helpers/via';

/** Its hook writes down ccval's verdict, and lets git store the commit whatever that is. */
function recordingRepository() {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'preset: default\nignore: {fixups: true}');
  const hook = `#!/bin/sh\n${repo.line} --format json "$1" > '${repo.path('../verdict')}'\nexit 0\n`;
  repo.store('chore: root');
  repo.write('.git/hooks/commit-msg', hook, 0o755);
  return repo;
}

const essence = ({ status, reason, commit, diagnostics }) => ({
  status,
  reason,
  commit,
  codes: diagnostics.map(({ code }) => code),
});

const messages = fc.oneof(
  nearlyValid.map((text) => text.replaceAll('\0', '')),
  fc
    .array(fc.oneof(fc.constantFrom('fix: x', '# note', '; note', '@ note', '', ''), bodyLine), { maxLength: 6 })
    .map((lines) => lines.join('\n')),
);
const ALWAYS = [
  'fix: x\n\n; note\n# note\n',
  'fix: x\n# note\n; note\n',
  '# note\n\nfix: x  \n\n\n\nWhy.\n\n',
  'fix: x\r\n\r\n#12 is why.\r\n',
];

const WAYS = {
  'an editor': (repo, text) => [[], repo.editor(`${text}\n`)],
  'an editor with -v': (repo, text) => [['-v'], repo.editor(`${text}\n`)],
  '-m': (_, text) => [['-m', text]],
  '-m with --cleanup=strip': (_, text) => [['--cleanup=strip', '-m', text]],
  '-m with --edit and the editor ":"': (_, text) => [['-e', '-m', text], { env: { GIT_EDITOR: ':' } }],
  '-F': (repo, text) => [['-F', repo.write('../message', text)]],
  '-m with --edit': (repo, text) => [['--edit', '-m', text], repo.editor('')],
  '--amend': (repo, text) => [['--amend'], repo.editor(text, { replace: true })],
  'a template': (repo, text) => [
    ['-t', repo.write('../template', '\n# Say why.\n; Say why.\n')],
    repo.editor(`${text}\n`),
  ],
};

const SETUPS = [
  ...Object.keys(WAYS).map((way) => [way, '']),
  ...['strip', 'whitespace', 'scissors', 'verbatim'].flatMap((mode) =>
    ['an editor with -v', '-F'].map((way) => [way, `commit.cleanup=${mode}`]),
  ),
  ...[';', 'auto'].flatMap((comment) =>
    ['an editor with -v', '-m with --edit', '-m'].map((way) => [way, `core.commentChar=${comment}`]),
  ),
  ['a template', 'core.commentChar=auto'],
  ['-m', 'core.commentChar=auto commit.cleanup=strip'],
  ['an editor', 'core.commentString=//'],
  ['an editor with -v', 'core.commentString=//␣'],
  ['an editor', 'commit.verbose=true'],
];

describe("the hook's verdict is that of --range on the stored commit", () => {
  test.each(SETUPS.map((setup, index) => [...setup, index]))('with %s %s', (way, settings, index) => {
    // The docs list these two among what the hook cannot see without git's command line.
    if (/--cleanup|editor ":"/.test(way)) needs('proc');
    const repo = recordingRepository();
    const config = settings.split(' ').flatMap((setting) => (setting ? ['-c', setting.replace('␣', ' ')] : []));
    const generated = fc.sample(messages, {
      seed: Number(process.env.FUZZ_SEED ?? 2026) + index,
      numRuns: generatedCommits(3),
    });
    for (const [count, text] of [...ALWAYS, ...generated].entries()) {
      repo.git('add', repo.write('file', `\tchange ${count}\n`));
      const [args, options] = WAYS[way](repo, text);
      const { status, stderr } = repo.run('git', [...config, 'commit', ...args], options);
      if (/did not edit|unable to select a comment/.test(stderr)) continue;
      const [inHook] = JSON.parse(repo.read('../verdict')).results;
      if (status !== 0) expect([stderr, inHook.diagnostics]).toEqual([expect.stringContaining('Aborting commit'), []]);
      else expect(essence(inHook), JSON.stringify(text)).toEqual(essence(repo.json(['--range', 'HEAD']).results[0]));
    }
  });

  test.each([
    ['a code page', 'fix: \x93gr\xf6\xdfe\x94', []],
    ['a code page that git is told of', 'fix: \x93gr\xf6\xdfe\x94', ['-c', 'i18n.commitEncoding=windows-1252']],
    ['stray bytes among UTF-8', 'fix: \xc3\x9f caf\xe9 \xed\xa0\xa0', []],
  ])('for %s', (_, bytes, config) => {
    const repo = recordingRepository();
    repo.git(...config, 'commit', '--allow-empty', '-F', repo.write('../message', Buffer.from(bytes, 'latin1')));
    expect(essence(JSON.parse(repo.read('../verdict')).results[0])).toEqual(essence(repo.json([]).results[0]));
  });
});

function diverged(repo, { conflict = false } = {}) {
  const change = (name, text) => {
    repo.git('add', repo.write(name, text));
    repo.git('commit', '-m', `fix: ${text}`);
  };
  change('file', 'base');
  repo.git('checkout', '--quiet', '-b', 'topic');
  change('file', 'theirs');
  repo.git('checkout', '--quiet', 'main');
  change(conflict ? 'file' : 'other', 'ours');
  return repo;
}

describe('in the hook', () => {
  test('a message left empty passes in silence, and git aborts in its own words', () => {
    const repo = hookedRepository();
    for (const flags of [[], ['--signoff'], ['-v']]) {
      const { stderr } = repo.run('git', ['commit', '--allow-empty', ...flags], repo.editor(''));
      expect(stderr).toMatch(/^Aborting commit[^\n]*\n$/);
    }
  });

  test('a merge passes under any words, also after a conflict and when amended', () => {
    const repo = diverged(hookedRepository(), { conflict: true });
    expect(repo.run('git', ['merge', 'topic']).status).toBe(1);
    repo.git('commit', '-am', 'any words');
    repo.git('commit', '--amend', '--no-edit');
    expect(repo.json([]).results[0].reason).toBe('merge');
    expect(repo.commit('any words').status).toBe(1);
  });

  test('a merge is checked where the config asks for that, and a squash always', () => {
    const repo = diverged(hookedRepository());
    repo.git('merge', '--squash', 'topic');
    expect(repo.run('git', ['commit', '--no-edit']).status).toBe(1);
    repo.git('reset', '--hard');
    repo.write('conventional-commits.yaml', 'ignore: {merges: false}');
    expect(repo.run('git', ['merge', '-m', 'any words', 'topic']).stderr).toContain('parse error');
    repo.git('merge', '--abort');
    expect(repo.run('git', ['merge', '--edit', '-m', 'chore: merge topic', 'topic'], repo.editor('')).status).toBe(0);
  });

  test('a rebase that rewords is checked', () => {
    const repo = diverged(hookedRepository());
    const reword = (text) => {
      const env = { ...repo.editor(text, { replace: true }).env, GIT_SEQUENCE_EDITOR: 'sed -i.bak s/^pick/reword/' };
      return repo.run('git', ['rebase', '-i', 'topic'], { env });
    };
    expect(reword('just words\n').stderr).toContain('parse error');
    repo.git('rebase', '--abort');
    expect(reword('fix: reworded\n# A comment.\n').status).toBe(0);
    expect(repo.json([]).results[0].commit.description).toBe('reworded');
  });

  test('fixups and reverts pass, and the author is known', () => {
    const repo = diverged(hookedRepository());
    repo.write('conventional-commits.yaml', "ignore: {authors: ['\\[bot\\]']}");
    repo.git('revert', '--no-commit', 'HEAD');
    repo.git('commit', '--no-edit');
    repo.git('commit', '--allow-empty', '--fixup', 'HEAD');
    repo.git('commit', '--allow-empty', '--author', 'tidy[bot] <bot@example.com>', '-m', 'Bump it');
    expect(repo.json(['--', '-3']).summary).toMatchObject({ skipped: 2, invalid: 1 });
  });

  test('with no argument, ccval checks the message being committed, never the previous commit', () => {
    const repo = diverged(repository());
    repo.store('a bad previous commit');
    repo.write('.git/hooks/commit-msg', `#!/bin/sh\nexec ${repo.line}\n`, 0o755);
    expect([repo.commit('fix: good').status, repo.commit('bad').status]).toEqual([0, 1]);
    repo.write('conventional-commits.yaml', 'ignore: {merges: false}');
    expect(repo.run('git', ['merge', '-m', 'chore: merge topic', 'topic']).status).toBe(0);
  });

  test('--install-hook --fix corrects what is mechanical, and only suggests a guess', () => {
    const repo = hookedRepository('--fix', '-p', 'conventional');
    expect(
      repo.run('git', ['commit', '--allow-empty', '-v'], repo.editor('Fix!(ui):trim input.\nWhy.\n')).stderr,
    ).toContain('fixed:');
    expect(repo.git('log', '-1', '--format=%B')).toBe('fix(ui)!: trim input\n\nWhy.');
    expect(repo.commit('feta: x')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('write "feat: x"'),
    });
  });
});

describe.each([
  ["with git's command line in sight", (_, env) => ({ env })],
  ['with no /proc', (repo, env) => repo.withoutProc(env)],
])('%s', (_, optionsFor) => {
  // An older git opens an editor here.
  test("git's own note on conflicts is no part of a cherry-pick", () => {
    needsGit(32);
    const repo = diverged(hookedRepository(), { conflict: true });
    repo.run('git', ['cherry-pick', 'topic']);
    repo.git('add', 'file');
    repo.must('git', ['cherry-pick', '--continue'], optionsFor(repo));
    expect(repo.ccval(['--range', 'HEAD']).status).toBe(0);
  });

  test('the comments that -F .git/COMMIT_EDITMSG brings back are checked, as git stores them', () => {
    const repo = diverged(hookedRepository());
    repo.git('add', repo.write('new', 'x'));
    repo.run('git', ['commit'], repo.editor('words\n'));
    repo.write('.git/COMMIT_EDITMSG', `fix: ${repo.read('.git/COMMIT_EDITMSG')}`);
    const later = optionsFor(repo, { GIT_AUTHOR_DATE: '@1900000000 +0000' });
    expect(repo.run('git', ['commit', '-F', '.git/COMMIT_EDITMSG'], later).stderr).toContain('control-character');
  });

  test('an amended merge passes under any words, and a plain commit under none', () => {
    const repo = diverged(hookedRepository());
    repo.must('git', ['merge', '-m', 'any words', 'topic'], { env: { GIT_AUTHOR_DATE: '@1700000000 +0000' } });
    repo.must('git', ['commit', '--amend', '-m', 'other words'], optionsFor(repo));
    expect(repo.commit('other words', optionsFor(repo)).status).toBe(1);
  });

  test('the retry command keeps the author that -C lent', () => {
    const repo = hookedRepository();
    repo.store({ text: 'just words', author: 'Ann <ann@example.com>' });
    const lender = repo.git('log', '-1', '--format=%H');
    repo.store('fix: later');
    const { stderr } = repo.run('git', ['commit', '--allow-empty', '-C', lender], optionsFor(repo));
    repo.must('sh', ['-c', `${stderr.trimEnd().split('\n').at(-1)} --allow-empty`], repo.editor('fix: '));
    expect(repo.git('log', '-1', '--format=%an %at')).toBe(repo.git('log', '-1', '--format=%an %at', 'HEAD~2'));
  });
});

describe('no message is lost', () => {
  /** Runs the last line of a refusal, with an editor that puts a good header on top. */
  function retry(repo, { stderr }) {
    const command = stderr.split('\n').findLast((line) => line.startsWith('  git '));
    const { status, stderr: said } = repo.run('sh', ['-c', command], repo.editor('fix: mended\n\n'));
    expect(status, said).toBe(0);
    return repo.git('log', '-1', '--format=%B');
  }

  test('the output ends with the command that edits it and tries again, even after another commit', () => {
    const repo = hookedRepository();
    const refusal = repo.commit('größe\n\n#12 is why.');
    expect(refusal.stderr).toMatch(/\n {2}git .*\n$/);
    repo.commit('refused too');
    repo.commit('fix: another');
    repo.git('add', repo.write('file', 'x'));
    expect(retry(repo, refusal)).toBe('fix: mended\n\ngröße\n\n#12 is why.');
    expect(readdirSync(repo.path('.git/ccval/drafts'))).toHaveLength(2);
  });

  test('in a subfolder of a linked worktree with an odd name', () => {
    const repo = hookedRepository();
    repo.commit('chore: root');
    repo.git('worktree', 'add', '--detach', "../it's $HOME é");
    const below = repo.at("../it's $HOME é/below");
    below.git('add', below.write('file', 'x'));
    expect(retry(below, below.run('git', ['commit', '-v'], below.editor('words\n')))).toBe('fix: mended\n\nwords');
  });

  test('the command keeps --amend and -a', () => {
    needs('proc');
    const repo = diverged(hookedRepository());
    repo.write('file', 'changed');
    retry(repo, repo.run('git', ['commit', '--amend', '-am', 'words']));
    expect([repo.git('rev-list', '--count', 'HEAD'), repo.git('status', '--short')]).toEqual(['2', '']);
  });

  test('when the config is broken', () => {
    const repo = hookedRepository();
    repo.write('conventional-commits.yaml', 'preset: nope');
    repo.git('add', repo.write('file', 'x'));
    const refusal = repo.commit('fix: precious');
    repo.write('conventional-commits.yaml', '');
    expect(retry(repo, refusal)).toContain('fix: precious');
  });
});
