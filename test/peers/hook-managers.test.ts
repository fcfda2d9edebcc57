import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { project } from '../helpers/project';
import { expectGuarded, expectNotRunning, install } from '../helpers/sandbox';
import { withPeers } from './tools';

const adviceOf = (repo) => `${install(repo).split('\n\n')[1].replace(/^ {4}/gm, '')}\n`;

/** The commit and --hook-status agree that ccval is off. */
function expectOff(repo, why, options) {
  expect(repo.commit('just words', options).status).toBe(0);
  expectNotRunning(repo, why, options);
}

test.each(['lefthook.yml', '.config/lefthook.yml'])(
  "lefthook's %s gets the lines, and keeps its other hooks",
  (name) => {
    const repo = withPeers(project());
    const theirs = 'pre-commit:\n  commands:\n    mark:\n      run: touch ran\n';
    repo.write(name, theirs);
    expect(install(repo)).toContain(`Add this to ${name}`);
    repo.write(name, theirs + adviceOf(repo));
    expectNotRunning(repo, 'lefthook install');
    repo.must('lefthook', ['install']);
    repo.git('add', name);
    expectGuarded(repo);
    expect([repo.has('ran'), repo.ccval(['--hook-status']).status]).toEqual([true, 0]);

    for (const env of [{ LEFTHOOK: '0' }, { LEFTHOOK: 'false' }, { LEFTHOOK_EXCLUDE: 'lint,ccval' }]) {
      expectOff(repo, Object.keys(env)[0], { env });
    }
    repo.write(name, `${repo.read(name)}      skip: true\n`);
    expectOff(repo, 'skips ccval');
  },
);

test.runIf(spawnSync('pre-commit', ['--version']).status === 0)(
  'pre-commit runs ccval under a top-level filter',
  () => {
    const repo = project();
    const configure = (text) => repo.git('add', repo.write('.pre-commit-config.yaml', `files: ^src/\nrepos:\n${text}`));
    configure('  []');
    const lines = adviceOf(repo);
    configure(lines);
    repo.must('pre-commit', ['install', '--hook-type', 'commit-msg']);
    expectGuarded(repo);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
    expectOff(repo, 'SKIP=ccval', { env: { SKIP: 'ccval' } });
    configure(lines.replace(/.*always_run.*\n/, ''));
    expectOff(repo, 'always_run');
  },
);
