// The files in fixtures/old-hooks are named FORMAT-SETUP-HOOK.sh. The installers of commits ccf4c82, eed8b9f, f618cee
// and ba468f8 wrote them, in the setups below. Users still have such hooks, so the files must not be edited.
import { describe, expect, test } from 'vitest';
import { readDoc } from '../helpers/markdown';
import { install, repository, runHusky } from '../helpers/sandbox';
import { variants } from '../helpers/via';

const OWN_LINES = 'echo ran >> "$HOME/log"\n';
const NODE_HOOK = '#!/usr/bin/env node\n';

/** Each returns the folder of the hooks, the folder that ccval was installed from, and the flags that it was given. */
const SETUPS = {
  sub(repo) {
    const place = repo.at("it's web");
    place.write('package.json', { devDependencies: { ccval: '0.4.0' } });
    place.write('a b.yaml', 'preset: conventional\n');
    return { hooks: '.git/hooks', place, flags: ['--fix', '--config', 'a b.yaml'] };
  },
  plain: (repo) => ({ hooks: '.git/hooks', place: repo, flags: [] }),
  husky(repo) {
    runHusky(repo);
    return { hooks: '.husky', place: repo, flags: ['--preset', 'strict'] };
  },
  chained(repo, hook) {
    repo.write(`.git/hooks.before-ccval/${hook}`, NODE_HOOK, 0o755);
    return { hooks: '.git/hooks', place: repo, flags: [] };
  },
  outside(repo) {
    repo.git('config', 'core.hooksPath', repo.path('../hooks'));
    return { hooks: '../hooks', place: repo, flags: [] };
  },
};

const HOOKS = [1, 2, 3, 4].flatMap((format) =>
  ['commit-msg', ...(format > 1 ? ['pre-push'] : [])].map((hook) => [format, hook]),
);
const blockOf = (script) => /^# >>> ccval[\s\S]*^# <<< ccval\n/m.exec(script)[0];

describe.each(HOOKS)('format %i of the %s hook', (format, hook) => {
  const which = hook === 'pre-push' ? ['--pre-push-only'] : [];

  function setUp(name) {
    const repo = repository();
    const setup = SETUPS[name](repo, hook);
    setup.place.addPackage();
    return { repo, ...setup, path: repo.path(`${setup.hooks}/${hook}`) };
  }

  function expectChecks(repo) {
    repo.write('../home/log', '');
    const push = (message) => {
      repo.git('update-ref', '-d', 'HEAD');
      repo.store(message);
      return repo.run('git', ['push', '--force', '../remote', 'main']);
    };
    const [bad, good] = ['just words', 'fix: a'].map((text) => (hook === 'pre-push' ? push(text) : repo.commit(text)));
    expect(bad).toMatchObject({ status: 1, stderr: expect.stringContaining('parse error') });
    expect(good.status, good.stderr).toBe(0);
    // Format 1 runs first, so a refusal keeps the lines below it from running.
    expect(repo.read('../home/log')).toMatch(format === 1 ? /^(?:ran\n){1,2}$/ : /^ran\nran\n$/);
  }

  /** The block that a first install writes in the same setup. */
  function freshBlock(name) {
    const { repo, place, flags, path } = setUp(name);
    if (name === 'chained') repo.must('mv', [`.git/hooks.before-ccval/${hook}`, path]);
    install(place, ...which, ...flags);
    return blockOf(repo.read(path));
  }

  test.each(variants(Object.keys(SETUPS)))('checks, and is upgraded whole: %s', (name) => {
    const { repo, place, path } = setUp(name);
    repo.at('../remote').git('init', '--quiet', '--bare');
    const old = readDoc(`test/e2e/fixtures/old-hooks/${format}-${name}-${hook}.sh`) + OWN_LINES;
    repo.write(path, old, 0o755);
    expectChecks(repo);
    expect(place.ccval(['hook', 'status', ...which])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('older format'),
    });

    const { status, stderr } = place.ccval(['hook', 'install', ...which]);
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/edited|no longer/)]);
    expect(place.read(/The file as it was is in (.*)/.exec(stderr)[1])).toBe(old);
    expect(repo.read(path)).toBe(`#!/bin/sh\n${freshBlock(name)}# Written by ccval --install-hook.\n${OWN_LINES}`);
    expectChecks(repo);
  });
});
