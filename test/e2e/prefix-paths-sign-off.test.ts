import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hookedRepository, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { scaled } from '../helpers/via';

const FILE = 'conventional-commits.yaml';
const codes = ({ results }) => results.map(({ diagnostics }) => diagnostics.map(({ code }) => code).join());

function configured(config, repo = hookedRepository()) {
  repo.write(FILE, config);
  repo.write('.git/info/exclude', FILE);
  return repo;
}

describe('header-prefix', () => {
  test.each(['strict', 'spec', 'reference', 'lenient'])('is read under %s', (grammar) => {
    const repo = configured({ grammar, 'header-prefix': ['emoji', 'ticket', '#\\d+'] }, repository());
    const prefixes = ['👩‍💻', '⚡️', ':bug:', 'PROJ-12', '[PROJ-12]', '#7'];
    repo.store('fix: x', ...prefixes.map((prefix) => `${prefix} feat(ui)!: x`));
    const [plain, ...commits] = repo.json(['--', '--reverse']).results.map(({ commit }) => commit);
    expect(plain).not.toHaveProperty('prefix');
    expect(commits).toMatchObject(prefixes.map((prefix) => ({ prefix, type: 'feat', scope: 'ui', breaking: true })));
  });

  test('positions, fixes and the tree count it in', () => {
    const repo = configured({ preset: 'conventional', 'header-prefix': 'ticket' }, repository());
    expect(repo.json(['-m', 'AB-1 feta: x']).results[0].diagnostics).toMatchObject([{ column: 6, endColumn: 10 }]);
    expect(repo.ccval(['--fix', '-m', 'AB-1 Fix:x.'])).toMatchObject({ status: 0, stdout: 'AB-1 fix: x\n' });
    const [summary] = JSON.parse(repo.ccval(['--format', 'ast', '-m', 'AB-1 fix: x']).stdout).children;
    expect(summary.children[0]).toMatchObject({ type: 'prefix', value: 'AB-1' });
  });

  test('without the key, the error names it', () => {
    for (const message of ['✨ feat: x', '[AB-1] feat: x']) {
      expect(repository().ccval(['-m', message])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('header-prefix'),
      });
    }
  });
});

describe('scope.paths', () => {
  const SCOPES = ['api', 'ui', 'docs'];
  const config = { scope: { paths: { api: 'packages/api/**', ui: 'packages/ui', docs: '**/*.md' } } };
  const FILES = ['packages/api/a.ts', 'packages/api/größe b.md', 'packages/ui/.c', 'top.md', 'other'];
  const file = fc.constantFrom(...FILES);
  const step = fc.record({
    staged: fc.array(fc.tuple(fc.constantFrom('edit', 'edit', 'remove', 'rename'), file, file), { maxLength: 2 }),
    unstaged: fc.array(file, { maxLength: 2 }),
    how: fc.constantFrom(
      [],
      [],
      ['-a'],
      ['--amend'],
      ['--amend', '-a'],
      ['--amend', '--reset-author'],
      ['--only'],
      ['-i'],
    ),
    scope: fc.constantFrom(...SCOPES),
    isBelow: fc.boolean(),
  });

  test.each(['with', 'without'])('the hook and --range agree on generated commits, %s /proc', (proc) => {
    if (proc === 'with') needs('proc');
    const repo = configured(config);
    const options = proc === 'with' ? {} : repo.withoutProc();
    const below = repo.at('packages/empty');
    const seen = { passed: 0, refused: 0 };
    for (const [index, { staged, unstaged, how, scope, isBelow }] of fc
      .sample(step, { seed: 14, numRuns: scaled(45) })
      .entries()) {
      for (const [action, name, other] of staged) {
        if (action === 'edit') repo.git('add', repo.write(name, `staged ${index}`));
        else repo.run('git', action === 'remove' ? ['rm', '-qf', '--', name] : ['mv', '-f', name, other]);
      }
      const tracked = unstaged.filter((name) => repo.run('git', ['ls-files', '--error-unmatch', name]).status === 0);
      const paths = tracked.map((name) => repo.write(name, `unstaged ${index}`));
      const takesPaths = how[0] === '--only' || how[0] === '-i';
      if (how[0] === '--amend' && repo.run('git', ['rev-parse', '--verify', 'HEAD']).status !== 0) continue;
      const args = [
        'commit',
        '--allow-empty',
        '-m',
        `fix(${scope}): x`,
        ...(takesPaths ? paths.flatMap((path, at) => (at ? [] : [...how, path])) : how),
      ];
      const place = isBelow ? repo.at(below.dir) : repo;
      const hook = place.run('git', args, options);
      if (hook.status !== 0) {
        expect(hook.stderr).toContain('scope.paths');
        place.must('git', [...args, '--no-verify']);
      }
      // There the hook cannot know what it amends, and leaves it to history.
      if (hook.status === 0 && proc === 'without' && how.includes('--reset-author')) continue;
      expect(repo.ccval(['--range', 'HEAD']).status, `step ${index}: ${args}`).toBe(hook.status);
      seen[hook.status === 0 ? 'passed' : 'refused']++;
    }
    expect(Math.min(seen.passed, seen.refused)).toBeGreaterThan(scaled(8));
  });

  test('names the scope that matches, from the workspaces too, in a first commit and in a worktree', () => {
    const repo = configured({ scope: { 'paths-from': 'workspaces' } });
    repo.write('package.json', { workspaces: ['packages/*'] });
    for (const name of ['api', 'ui']) repo.write(`packages/${name}/package.json`, { name: `@acme/${name}` });
    repo.git('add', 'packages/api');
    expect(repo.commit('fix(ui): x').stderr).toContain('write "fix(api): x"');
    expect(repo.ccval(['-m', 'fix(ui): x']).status).toBe(0);
    repo.git('add', '--force', '.');
    expect(repo.commit('fix(ui): x').status).toBe(0);
    // With no /proc and no `ps`, the next commit may be an amend, so HEAD must not change the other package.
    repo.store('chore: nothing');

    repo.git('worktree', 'add', '--quiet', '../other');
    const other = repo.at('../other');
    other.git('add', other.write('packages/ui/a', 'a'));
    expect([other.commit('fix(api): x').status, other.commit('fix(ui): x').status]).toEqual([1, 0]);
  });

  test('history asks for paths in bulk, and only if a rule reads them', () => {
    const repo = configured(config, repository());
    for (const name of FILES) {
      repo.git('add', repo.write(name, 'a'));
      repo.store('fix(api): x');
    }
    const traced = (...args) => {
      rmSync(repo.path('../trace'), { force: true });
      const run = repo.json(args, { env: { GIT_TRACE: repo.path('../trace') } });
      return [codes(run), repo.read('../trace').match(/diff-tree/g)?.length ?? 0];
    };
    expect(traced('--', '--reverse')).toEqual([['', '', 'scope.paths', 'scope.paths', 'scope.paths'], 1]);
    expect(traced('--no-config', '--', '--reverse')[1]).toBe(0);
    const asked = (rule) =>
      traced('-c', repo.write('../own.cjs', `module.exports = { rules: { own: ${rule} } };`), '--', 'HEAD')[1];
    expect([asked('(_, context) => void context["fil" + "es"]'), asked('() => void "files"')]).toEqual([1, 0]);
    expect(codes(repo.clone('shallow', '--depth=1').json(['-c', repo.path(FILE), '--range', 'HEAD']))).toEqual(['']);
  });

  test('custom rules get the files, where there is a commit', () => {
    const repo = hookedRepository();
    repo.write('ccval.config.mjs', 'export default { rules: { list: (_, { files }) => "saw " + files } };');
    repo.git('add', repo.write('a b', 'a'));
    expect(repo.commit('fix: x').stderr).toContain('saw a b');
    repo.store('fix: x');
    expect(repo.ccval(['--range', 'HEAD']).stderr).toContain('saw a b');
    expect(repo.ccval(['-m', 'fix: x']).stderr).toContain('saw undefined');
  });
});

describe('a sign-off', () => {
  const LI = 'Li <li@example.com>';
  const signing = (matches) => configured({ footers: { 'Signed-off-by': { required: true, matches } } });

  test.each([
    ['author', 1, 0],
    ['committer', 0, 1],
  ])('that matches the %s gets one verdict in the hook and in history', (role, byCommitter, byAuthor) => {
    const repo = signing(role);
    for (const [signer, expected] of [
      ['Zoë <ZOE@example.com>', byCommitter],
      [LI, byAuthor],
      ['Li <not-li@example.com>', 1],
    ]) {
      const args = ['commit', '--allow-empty', '--author', LI, '-m', `fix: x\n\nSigned-off-by: ${signer}`];
      expect(repo.run('git', args).status, signer).toBe(expected);
      repo.git(...args, '--no-verify');
      expect(repo.ccval(['--range', 'HEAD']).status, signer).toBe(expected);
    }
  });

  test('is asked for with git commit -s, and counts straight under the body', () => {
    const repo = signing('author');
    expect(repo.commit('fix: x').stderr).toContain('git commit -s');
    expect(repo.commit('fix: x\n\nWhy it is so.\nSigned-off-by: Zoë <zoe@example.com>').status).toBe(0);
  });
});
