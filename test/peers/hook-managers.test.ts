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

const MANAGERS = [
  ['lefthook', 'lefthook.yml', '', ['install']],
  ['pre-commit', '.pre-commit-config.yaml', 'repos:\n', ['install', '--hook-type', 'pre-push']],
].filter(([name]) => name === 'lefthook' || spawnSync(name, ['--version']).status === 0);

test.each(MANAGERS)('%s runs ccval before a push, with the lines that it is given', (name, file, start, activate) => {
  const repo = withPeers(project());
  repo.git('init', '--quiet', '--bare', '../remote');
  repo.git('remote', 'add', 'origin', '../remote');
  repo.write(file, start ? `${start}  []` : 'colors: false');
  const advice = install(repo, '--pre-push')
    .split('\n\n')
    .find((part) => /^ {4}[\s\S]*--pre-push/.test(part));
  const isOld = /^pre-commit (?:2|3\.[01])\./.test(repo.run(name, ['--version']).stdout);
  const lines = isOld ? advice.replace(/\[pre-push\] # .* write /, '') : advice;
  repo.git('add', repo.write(file, `${start}${lines.replace(/^ {4}/gm, '')}\n`));
  repo.must(name, activate);
  expect(install(repo, '--pre-push')).toContain('already has ccval for pre-push');
  const push = (message, ref) => {
    repo.git('add', repo.write('a', message));
    repo.store(message);
    return repo.run('git', ['push', 'origin', ref]).status;
  };
  expect([push('fix: a', 'main'), push('fixup! fix: a', 'main'), push('just words', 'main')]).toEqual([0, 0, 1]);
  expect(push('fix: b', 'main:topic')).toBe(1);
});
