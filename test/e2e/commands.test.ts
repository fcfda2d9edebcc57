import { describe, expect, test } from 'vitest';
import { COMMAND_NAMES, flagsOf } from '../../src/adapters/flags/commands';
import { readRequest } from '../../src/adapters/flags/request';
import { expectGuarded, folder, repository } from '../helpers/sandbox';

const read = (line, ...files) => readRequest(line.split(' '), (path) => files.includes(path));

function withConfig() {
  const repo = repository();
  repo.git('add', repo.write('conventional-commits.yaml', 'preset: conventional\n'));
  repo.store('chore: start');
  return repo;
}

describe('reading a command line', () => {
  test.each([
    ['check -m x', '-m x'],
    ['check message.txt', 'message.txt'],
    ['check --ci --pr-title', '--ci --pr-title'],
    ['check -- -5', '-- -5'],
    ['check --pre-push origin url', '--pre-push origin url'],
    ['init', '--init --install-hook'],
    ['--fix init --pre-push', '--init --install-hook --fix --pre-push'],
    ['switch', '--init --switch'],
    ['init --switch', '--init --switch'],
    ['hook install --pre-push', '--install-hook --pre-push'],
    ['--pre-push hook uninstall', '--uninstall-hook --pre-push'],
    ['hook -q status', '--hook-status -q'],
    ['commit -- -a', '--commit -- -a'],
    ['commit .git/COMMIT_EDITMSG message', '--commit .git/COMMIT_EDITMSG message'],
    ['reword --fix a..b', '--range a..b --reword --fix'],
    ['reword --range a..b', '--range a..b --reword'],
    ['next-version --range a..b', '--next-version --range a..b'],
    ['explain type.values', '--explain type.values'],
    ['config', '--print-config'],
    ['lsp --stdio', '--lsp --stdio'],
    ['completions zsh', '--completions zsh'],
  ])('"%s" is "%s"', (words, flags) => {
    expect(read(words, 'message.txt')).toEqual(read(flags, 'message.txt'));
  });

  test.each([
    ['hook', 'hook needs a command'],
    ['hook add', 'hook has no command "add"'],
    ['reword', 'reword needs a range'],
    ['explain', 'explain needs a rule'],
    ['completions csh', 'has no shell "csh"'],
    ['reword main', 'reword needs a range'],
    ['commit -m x', '--message cannot be used with the command "commit"'],
    ['switch --install-hook', '--install-hook cannot be used with the command "switch"'],
    ['config extra', 'the command "config" does not take "extra"'],
    ['check --install-hook', 'cannot be used together'],
    ['check a..b c..d', 'cannot be used together'],
    ['init --no-hook --install-hook', '--install-hook cannot be used with the command "init --no-hook"'],
    ['init -p basic', '--preset cannot be used with'],
    ['lsp --format json', '--format cannot be used with the command "lsp"'],
    ['next-version --format junit', 'has no format "junit"'],
    ['--pre-push --file bad.txt', 'the file "bad.txt" and --pre-push cannot be used together'],
    ['help inti', 'there is no command "inti"'],
    ['install', 'there is no file and no command "install"'],
  ])('"%s" is refused', (line, message) => {
    expect(() => read(line)).toThrow(message);
  });

  test("a remote with a command's name is still a remote", () => {
    expect(read('--pre-push config url')).toMatchObject({
      command: 'pre-push',
      options: { hookArguments: ['config', 'url'] },
    });
  });

  test("a file with a command's name is a command only where it could not be a file", () => {
    expect(read('init', 'init').command).toBe('file');
    expect(read('init --no-hook', 'init').command).toBe('init-config');
    expect(read('hook install', 'hook').command).toBe('hook-install');
  });

  test.each([
    ['--explain a --format json', ['--format has no effect with --explain']],
    ['hook status --fix', ['--fix has no effect with the command "hook status"']],
    ['-m x --fail-on-empty', ['--fail-on-empty has no effect with --message']],
    ['-m x --fail-on-empty -q', []],
    ['config --no-color', []],
  ])('"%s" warns of %j', (line, warnings) => {
    expect(read(line).warnings).toEqual(warnings);
  });
});

test('init sets a repository up, and the hook commands manage the hook', () => {
  const repo = repository();
  expect(repo.ccval(['init', '--no-hook']).status).toBe(0);
  expect([repo.has('conventional-commits.yaml'), repo.ccval(['hook', 'status']).status]).toEqual([true, 1]);
  expect(repo.ccval(['init']).status).toBe(0);
  expectGuarded(repo);
  expect(repo.ccval(['hook', 'uninstall']).status).toBe(0);
  expect(repo.commit('just words').status).toBe(0);
});

test('check takes a file if there is one, and otherwise commits', () => {
  const repo = withConfig();
  repo.git('branch', 'base');
  repo.store('feta: a');
  repo.write('base/file', '');
  const statusOf = (operand) => repo.ccval(['check', operand]).status;
  expect([statusOf('base..HEAD'), statusOf('base'), statusOf('HEAD')]).toEqual([1, 0, 1]);
  repo.write('HEAD', 'fix: a\n');
  expect(statusOf('HEAD')).toBe(0);
  expect(repo.ccval(['check', 'nowhere.txt'])).toMatchObject({
    status: 6,
    stderr: expect.stringContaining('no file and no revision "nowhere.txt"'),
  });
});

test('a file named as a command is checked, and a folder is not', () => {
  const repo = withConfig();
  repo.write('init', 'feta: a\n');
  repo.write('config/a', '');
  expect(repo.ccval(['init'])).toMatchObject({ status: 1, stderr: expect.stringContaining('"init" is a file here') });
  expect(JSON.parse(repo.ccval(['config']).stdout).preset).toBe('conventional');
});

test('a flag with no effect gets a warning, and changes no exit code', () => {
  expect(withConfig().ccval(['explain', 'type.values', '--format', 'json'])).toMatchObject({
    status: 0,
    stderr: 'ccval: warning: --format has no effect with the command "explain"\n',
  });
});

test('reword fails on an empty range only if it is asked to', () => {
  const repo = withConfig();
  expect(repo.ccval(['reword', 'HEAD..HEAD']).status).toBe(0);
  expect(repo.ccval(['reword', 'HEAD..HEAD', '--fail-on-empty']).status).toBe(6);
});

test('the hook status knows a call that uses the check command', () => {
  const repo = withConfig();
  const call = (words) => repo.write('.git/hooks/commit-msg', `#!/bin/sh\n${repo.cli} ${words}\n`, 0o755);
  call('check "$1"');
  expect(repo.ccval(['hook', 'status']).status).toBe(0);
  call('check --max-warnings none "$1"');
  expect(repo.ccval(['hook', 'status']).status).toBe(1);
});

test('the language server leaves quietly when its input is empty', () => {
  const work = folder();
  expect(work.run('sh', ['-c', `${work.cli} lsp </dev/null`])).toMatchObject({ status: 1, stderr: '' });
});

describe('help', () => {
  test('the first help is short, and names every command', () => {
    const { stdout } = folder().ccval(['help']);
    expect(stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(45);
    for (const name of COMMAND_NAMES) expect(stdout).toContain(`\n  ${name} `);
  });

  test.each(COMMAND_NAMES)('the help of %s has its own flags, and an example', (name) => {
    const { stdout } = folder().ccval(['help', ...name.split(' ')]);
    expect(stdout.match(/(?<=^ {2}(?:-\w, )?--)[\w-]+/gm) ?? []).toEqual(flagsOf(name));
    expect(stdout).toContain(`Examples:\n  ccval ${name}`);
    expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
  });

  test.each(['hook install --help', '--install-hook -h'])('"%s" asks for the help of that command', (line) => {
    expect(read(line)).toEqual({ command: 'help', topic: 'hook install' });
  });
});
