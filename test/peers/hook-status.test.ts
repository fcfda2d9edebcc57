// Every "yes" of --hook-status is followed by real git refusing a bad message and taking a good one.

import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectGuarded, expectNotRunning, install, repository, runHusky } from '../helpers/sandbox';
import { gitIsAtLeast } from '../helpers/system';
import { withPeers } from './tools';

const SHIM = 'node_modules/.bin/ccval';
const often = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary: fc.constantFrom(...others), weight: 2 });

/** `@` stands for git's argument, as the manager writes it. */
const lines = fc
  .tuple(
    often('', 'true && ', 'false || ', 'cd web && ', 'CCVAL=0 ', 'echo ', 'exit 0; ', '! ', '(true) && '),
    often(SHIM, 'ccval', 'npx --no -- ccval', 'node node_modules/ccval/bin/ccval.js', 'npm run -s check --'),
    often(' @', '', ' "$1"', ' --fix @', ' --next-version', ' --range HEAD', ' -c missing.yaml @', ' @ @', ' --stdin'),
    often('', ' || true', ' && true', '; true', ' | cat', ' || exit 1'),
  )
  .map((parts) => parts.join(''));

const setUps = fc.record({
  line: lines,
  hasPackage: often(true, false),
  config: often('preset: conventional', 'tpye: {}', 'extends: ./missing.yaml', 'prefix: {required: true}'),
  choice: fc.nat(9),
});

const pick = (choice, options) => options[choice] ?? {};

const MANAGERS = {
  'a plain hook': (repo, line) =>
    repo.write('.git/hooks/commit-msg', `#!/bin/sh\n${line.replaceAll('@', '"$1"')}\n`, 0o755),
  husky(repo, line) {
    runHusky(repo);
    repo.write('.husky/commit-msg', `${line.replaceAll('@', '"$1"')}\n`);
  },
  lefthook(repo, line, choice) {
    const extra = pick(choice, [
      { glob: '*.js' },
      { skip: [{ ref: 'main' }] },
      { env: { CCVAL: '0' } },
      { root: 'web/' },
    ]);
    const config = { 'commit-msg': { commands: { ccval: { run: line.replaceAll('@', '"{1}"'), ...extra } } } };
    repo.write('shared.json', config);
    repo.write('lefthook.json', choice % 2 ? config : { extends: ['shared.json'] });
    repo.must('lefthook', ['install']);
    if (choice === 4) repo.write('lefthook-local.json', { 'commit-msg': { commands: { ccval: { skip: true } } } });
  },
  ...Object.fromEntries(
    ['pre-commit', 'prek'].map((name) => [
      name,
      (repo, line, choice) => {
        const extra = pick(choice, [
          { pass_filenames: false },
          { files: '^src/' },
          { types: ['python'] },
          { args: ['-V'] },
        ]);
        const hook = {
          id: 'ccval',
          name: 'ccval',
          entry: line.replace(' @', ''),
          language: 'system',
          stages: ['commit-msg'],
        };
        repo.git(
          'add',
          repo.write('.pre-commit-config.yaml', { repos: [{ repo: 'local', hooks: [{ ...hook, ...extra }] }] }),
        );
        repo.must(name, ['install', '--hook-type', 'commit-msg']);
        if (choice === 4) repo.write('.pre-commit-config.yaml', `${repo.read('.pre-commit-config.yaml')}\n`);
      },
    ]),
  ),
  'simple-git-hooks'(repo, line, choice) {
    const config = { 'commit-msg': line.replaceAll('@', '"$1"') };
    repo.write('.simple-git-hooks.json', choice === 0 ? { 'commit-msg': 'true' } : config);
    repo.must('simple-git-hooks', []);
    repo.write('.simple-git-hooks.json', config);
  },
  "git's config"(repo, line, choice) {
    repo.git('config', 'hook.check.command', line.replace(' @', choice < 3 ? ' "$1"' : ''));
    repo.git('config', 'hook.check.event', 'commit-msg');
  },
};

function project({ hasPackage = true, config = 'preset: conventional' } = {}) {
  const repo = withPeers(repository());
  repo.at('web');
  repo.write('package.json', { name: 'app', scripts: { check: 'ccval' } });
  repo.write('conventional-commits.yaml', config);
  repo.store('chore: start');
  if (hasPackage) symlinkSync(repo.addPackage(), repo.at('node_modules/.bin').path('ccval'));
  return repo;
}

describe.each(Object.keys(MANAGERS).map((name, index) => [name, index]))('under %s', (name, index) => {
  test.skipIf(name === "git's config" && !gitIsAtLeast(54))(
    'a yes holds',
    () => {
      const { FUZZ_SEED = 2026, FUZZ_COMMITS = 14 } = process.env;
      const sound = { line: `${SHIM} @`, choice: 8 };
      const samples = fc.sample(setUps, { seed: Number(FUZZ_SEED) + index, numRuns: Number(FUZZ_COMMITS) });
      for (const setUp of [sound, { ...sound, hasPackage: false }, { ...sound, choice: 4 }, ...samples]) {
        const repo = project(setUp);
        MANAGERS[name](repo, setUp.line, setUp.choice);
        const { status, stderr } = repo.ccval(['--hook-status']);
        const story = `${JSON.stringify(setUp)}\n${stderr}`;
        expect(setUp === sound ? [0] : [0, 1], story).toContain(status);
        if (status === 0)
          expect(
            ['feta: a', 'feat: a'].map((message) => repo.commit(message).status),
            story,
          ).toEqual([1, 0]);
      }
    },
    600_000,
  );
});

test("the status runs none of the user's other hooks", () => {
  const repo = project();
  const commands = { ccval: { run: `${SHIM} "{1}"` }, mark: { run: 'touch ran' } };
  repo.write('lefthook.json', { 'commit-msg': { commands } });
  repo.must('lefthook', ['install']);
  expect([repo.ccval(['--hook-status']).status, repo.has('ran')]).toEqual([0, false]);
});

test('the installer says which flags it could not apply to an entry that is there', () => {
  const repo = project();
  MANAGERS.lefthook(repo, `${SHIM} -p conventional @`, 8);
  expect(install(repo, '--fix', '--preset', 'conventional')).toContain('--fix was not applied');
  expectGuarded(repo);
});

test('an entry that pre-commit installs by itself is one that ccval cannot tell about', () => {
  const repo = project();
  const repos = [{ repo: repo.path('../ccval'), rev: 'v1', hooks: [{ id: 'ccval' }] }];
  repo.git('add', repo.write('.pre-commit-config.yaml', { repos }));
  repo.must('pre-commit', ['install', '--hook-type', 'commit-msg']);
  expectNotRunning(repo, 'cannot tell');
});
