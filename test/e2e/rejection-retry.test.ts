// A refusal is understood from its first line, and fixed in one try.

import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { obey } from '../helpers/advice';
import { readDoc } from '../helpers/markdown';
import { hookedRepository, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { generatedCommits, scaled } from '../helpers/via';

const CONFIG = 'conventional-commits.yaml';
const firstLine = ({ stderr }) => stderr.split('\n', 1)[0];

function hooked(config = '', ...flags) {
  const repo = hookedRepository(...flags);
  repo.write(CONFIG, `preset: conventional\n${config}`);
  return repo;
}

test('the first line gives the reason and the remedy, ahead of every notice', () => {
  const repo = hooked('', '--fix', '--pre-push');
  expect(['feta: x.', `fix: x\n\nBreaking change: y`, 'words'].map((text) => firstLine(repo.commit(text)))).toEqual([
    'ccval refused the message: unknown type "feta"; write "feat: x"',
    expect.stringMatching(
      /^ccval refused the message: line 3: "Breaking change:" marks no .*; write "BREAKING CHANGE: "/,
    ),
    expect.stringMatching(/^ccval refused the message: the header has no type and colon; write .* "chore: words"/),
  ]);
  repo.store('feta: x');
  repo.git('init', '--quiet', '--bare', '../remote');
  expect(firstLine(repo.run('git', ['push', '../remote', 'main']))).toMatch(
    /^ccval refused the commit \w{7}: unknown type/,
  );
});

test('the printed command always commits a message that passes, with the arguments that were given', () => {
  const one = (...items) => fc.constantFrom(...items);
  const header = one(
    'feta: add it',
    'Fix: Add it.',
    'feat:add it',
    '[2.x] fix: it',
    'Feat/add it',
    '@\nfix: it',
    'fix(): é',
  );
  const line = one(
    '',
    '',
    'Why.',
    '# a heading',
    'word '.repeat(30),
    'a\\n\\nb',
    'Breaking change: gone',
    'Helped-by: A <a@b.c>',
  );
  const setting = one(
    ...['default', 'strip', 'verbatim', 'scissors'].map((mode) => `commit.cleanup=${mode}`),
    'commit.verbose=true',
  );
  const repo = hooked();
  repo.store('chore: start');
  let offered = 0;
  const commits = fc.property(header, fc.array(line, { maxLength: 5 }), setting, (first, rest, given) => {
    repo.git('config', ...given.split('='));
    repo.git('add', repo.write('file', `${first}${offered}${rest}`));
    const { status, stderr } = repo.run('git', ['commit', '-m', [first, ...rest].join('\n')]);
    expect([status, stderr]).toEqual([1, expect.not.stringMatching(/uninstall|no-verify|CCVAL=0/)]);
    if (!stderr.includes('with the suggested fix')) return;
    offered += 1;
    const [, path] = /^ {2}git .*?--file (\S+)/m.exec(stderr);
    obey(repo, stderr, /git commit --file/, { env: { GIT_EDITOR: 'false' } });
    expect(repo.git('log', '-1', '--format=%B')).toBe(repo.read(path).trimEnd());
    expect(repo.ccval(['--range', 'HEAD']).status).toBe(0);
  });
  fc.assert(commits, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: generatedCommits(25) });
  expect(offered).toBeGreaterThan(scaled(15));
});

test('a missing sign-off needs no editor either, and the other trailers stay trailers', () => {
  const repo = hooked('footers: {Signed-off-by: {required: true}}');
  repo.git('add', repo.write('a', 'a'));
  const { stderr } = repo.commit('feta: x\n\nHelped-by: A <a@b.c>');
  expect(stderr).toContain('To sign it off');
  obey(repo, stderr, /git commit --file/, { env: { GIT_EDITOR: 'false' } });
  expect(repo.git('log', '--format=%s%n%(trailers:keyonly)')).toBe('feat: x\nHelped-by\nSigned-off-by');
});

test('no command commits at once where the paths came through a pipe', () => {
  needs('proc');
  const repo = hooked();
  repo.git('add', repo.write('a', 'a'));
  const { stderr } = repo.run('git', ['commit', '-m', 'feta: x', '--pathspec-from-file=-'], { input: 'a' });
  expect(stderr).toMatch(/^(?!.*commit --file).*with your paths on stdin again/s);
});

test('a suggestion that --max-warnings would refuse is not offered', () => {
  const repo = repository();
  repo.write(CONFIG, 'preset: conventional\nbody: {required: true}\nseverity: {body.required: warning}');
  repo.write('.git/hooks/commit-msg', `#!/bin/sh\n${repo.line} --max-warnings 0 "$1"\n`, 0o755);
  expect(repo.commit('feta: x').stderr).not.toContain('commit --file');
  expect(firstLine(repo.commit('feat: x'))).toContain('the body is missing');
});

test('piped text needs its final newline only under the strict grammar', () => {
  const status = (preset) => repository().ccval(['-p', preset], { input: 'feat: x' }).status;
  expect(['conventional', 'angular', 'strict', 'default'].map(status)).toEqual([0, 0, 2, 2]);
});

test.each(['.', 'app'])('the scope of a package that is removed, with the workspaces in %s', (folder) => {
  const repo = repository().at(folder);
  repo.write(CONFIG, 'preset: conventional\nscope: {values-from: workspaces, paths-from: workspaces}');
  repo.write('package.json', { workspaces: ['p/a', 'p/b'] });
  for (const name of ['a', 'b']) repo.write(`p/${name}/package.json`, { name: `@acme/${name}` });
  expect(repo.ccval(['--install-hook']).status).toBe(0);
  const commit = (message, ...args) => {
    repo.git('add', '--all');
    return repo.run('git', ['commit', '--allow-empty', '-m', message, ...args]).status;
  };
  expect([commit('chore: start'), commit('fix(b): y')]).toEqual([0, 0]);
  rmSync(repo.path('p/b'), { recursive: true });
  repo.write('package.json', { workspaces: ['p/a'] });
  expect([commit('chore(c): x'), commit('chore(b): remove it'), commit('chore(b): drop it', '--amend')]).toEqual([
    1, 0, 0,
  ]);
  expect(commit('fix(b): too late')).toBe(1);
  expect(repo.ccval(['--range', 'HEAD~2..HEAD']).status).toBe(0);
  expect(repo.ccval(['--range', 'HEAD~2..HEAD', '--reword']).stderr).toContain('no commit in');
  repo.store('fix(b): too late');
  expect(repo.ccval(['--range', 'HEAD']).status).toBe(1);
});

test('a sign-off that the mailmap ties to the author passes, in the hook and in history', () => {
  const repo = hooked('footers: {Signed-off-by: {required: true, matches: author}}');
  const signed = (address) => repo.commit(`fix: x\n\nSigned-off-by: Z <${address}>`).status;
  expect(signed('z@work.example')).toBe(1);
  repo.write('.mailmap', 'Zoë <z@work.example> <zoe@example.com>\nZoë <z@work.example> <z@old.example>\n');
  expect(['z@work.example', 'Z@old.example', 'other@work.example'].map(signed)).toEqual([0, 0, 1]);
  expect(repo.ccval(['--', 'HEAD']).status).toBe(0);
});

describe("the branch's ticket", () => {
  const REQUIRED = 'prefix: {required: true, from-branch: true}';

  test.each([
    ['feat/PROJ-12-export', 'header-prefix: ticket', 'PROJ-12 fix: x'],
    ['PROJ-12_again_PROJ-12', "header-prefix: '\\[[A-Z]+-\\d+\\]'", '[PROJ-12] fix: x'],
    ['me/proj-12-utf-8', "header-prefix: '(PROJ|OPS)-\\d+:'", 'PROJ-12: fix: x'],
    ['proj-12', 'header-prefix: ticket\nreferences: {prefixes: [PROJ-]}', 'PROJ-12 fix: x'],
    ['fix/utf-8', 'header-prefix: ticket', 'fix: x'],
    ['fix/a-8', "header-prefix: '[A-Z]+-\\d+'", 'fix: x'],
    ['release/SDK-1.2', 'header-prefix: ticket', 'fix: x'],
    ['fix/CVE-2024-1234', 'header-prefix: ticket', 'fix: x'],
    ['PROJ-12-SHA-256', 'header-prefix: ticket', 'PROJ-12 fix: x'],
    ['PROJ-1-PROJ-2', 'header-prefix: ticket', 'fix: x'],
    ['OTHER-1', "header-prefix: 'PROJ-\\d+'", 'fix: x'],
  ])('on %s under %j', (branch, config, expected) => {
    const repo = repository();
    repo.write(CONFIG, `${config}\n${REQUIRED}`);
    repo.git('switch', '--quiet', '-c', branch);
    expect(repo.ccval(['--fix', '-m', 'fix: x']).stdout).toBe(`${expected}\n`);
  });

  test('goes in through the hook, but not into a header that has one, an empty message, history or a rebase', () => {
    const repo = hooked('header-prefix: ticket\nprefix: {from-branch: true}', '--fix');
    repo.store('chore: start');
    repo.git('switch', '--quiet', '-c', 'PROJ-12');
    repo.store('fix: old');
    for (const message of ['fix: a', 'OPS-1 fix: b', 'fix(PROJ-12): c']) expect(repo.commit(message).status).toBe(0);
    expect(repo.commit('').status).toBe(1);
    expect(repo.ccval(['--range', 'main..HEAD']).status).toBe(0);
    repo.git('rebase', 'main', '--exec', 'git commit --amend --allow-empty --no-edit');
    expect(repo.git('log', '--format=%s', 'main..')).toBe('fix(PROJ-12): c\nOPS-1 fix: b\nPROJ-12 fix: a\nfix: old');
  });
});

describe('the recipes for coding agents', () => {
  const page = readDoc('docs/reference/editors.md').split('## Coding agents')[1];
  const [requiring, forbidding, skipping] = Array.from(page.matchAll(/```yaml\n(.*?)```/gs), ([, yaml]) => yaml);
  const WITH_AGENT = 'fix: x\n\nWhy.\nCo-Authored-By: Claude <noreply@anthropic.com>';
  const WITH_PERSON = 'fix: x\n\nMove the cursor.\n\nCo-authored-by: Claude Shannon <claude@example.com>';

  test.each([
    [requiring, [0, 1, 1]],
    [forbidding, [1, 0, 0]],
  ])('%s', (config, expected) => {
    const repo = hooked(config);
    expect([WITH_AGENT, WITH_PERSON, 'fix: x'].map((message) => repo.commit(message).status)).toEqual(expected);
  });

  test("an agent's planning commit is skipped, and no other of its commits", () => {
    const repo = hooked(skipping);
    repo.store('Initial plan', 'Initial plan for the export');
    expect(repo.json(['--', '--reverse', 'HEAD']).results.map(({ status }) => status)).toEqual([
      'skipped',
      'malformed',
    ]);
  });

  test('the lines for AGENTS.md', () => {
    const repo = hooked();
    repo.addPackage();
    repo.write('package.json', {});
    repo.write('node_modules/.bin/ccval', `#!/bin/sh\nexec ${repo.line} "$@"\n`, 0o755);
    const [, lines] = /```markdown\n(.*?)```/s.exec(page);
    const [rules, trial] = Array.from(lines.matchAll(/`(npx .*?)`/g), ([, command]) => repo.run('sh', ['-c', command]));
    expect([JSON.parse(rules.stdout).type.values, trial.status]).toEqual([expect.arrayContaining(['feat']), 0]);
  });
});
