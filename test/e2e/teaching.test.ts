import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { FLAGS } from '../../src/adapters/flags/table';
import { hasTerminal, inTerminal } from '../helpers/pty';
import { folder, hookedRepository, repository } from '../helpers/sandbox';

function configured(config) {
  const repo = repository();
  repo.write('conventional-commits.yaml', config);
  return repo;
}

test('a refusal by the grammar says so when no config was found', () => {
  const says = (place, ...args) => place.ccval([...args, '-m', 'fix(a/b):x']).stderr.includes('No config was found');
  expect([
    says(folder()),
    says(folder(), '--no-config'),
    says(folder(), '-p', 'default'),
    says(configured('preset: default')),
  ]).toEqual([true, false, false, false]);
});

test.runIf(hasTerminal).each([80, 40])(
  'at %i columns every line fits, and the caret is under the fault',
  async (columns) => {
    const repo = configured(
      'preset: conventional\nscope: {required: true, values: [api]}\ndescriptions: {scope: {api: the server and each of its many routes}}',
    );
    const text = `fix: ${'日本語 👩‍👩‍👧 '.repeat(12)}end.\n\n${'word '.repeat(30)}`;
    const lines = (await inTerminal(repo, ['-m', text], { columns }).end()).screen.split('\n');
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
    const at = lines.findIndex((line) => line.endsWith('end.'));
    expect(lines[at + 1].indexOf('^')).toBe(stringWidth(lines[at]) - 1);
  },
);

test('a hook that passes a message loads none of the other commands', () => {
  const repo = hookedRepository();
  repo.write('conventional-commits.yaml', 'preset: conventional');
  const spy = `const fs = require('fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (/\\.js$/.test(path) && console.error(path), read(path, ...rest));`;
  const { status, stderr } = repo.commit('fix: x', {
    env: { NODE_OPTIONS: `--require ${repo.write('../spy.cjs', spy)}` },
  });
  expect([status, stderr.match(/(?<=dist\/).*/g).sort()]).toEqual([
    0,
    ['cli.js', 'js-yaml.js', 'launch.js', 'message-command.js', 'zod.js'],
  ]);
});

describe('--completions', () => {
  function withScript(shell) {
    const repo = repository();
    repo.store('fix: x');
    repo.git('branch', 'topic$(>ran)');
    repo.write('script', repo.ccval(['--completions', shell]).stdout);
    return repo;
  }
  const has = (shell) => folder().run('sh', ['-c', `command -v ${shell}`]).status === 0;
  const ASK = {
    bash: (line) => [
      '-c',
      `. ./script; COMP_WORDS=(${line} ''); COMP_CWORD=${line.split(' ').length - 1}; _ccval; printf '%s\\n' "\${COMPREPLY[@]}"`,
    ],
    fish: (line) => ['-c', `source script; complete -C '${line}'`],
  };

  test.for(['bash', 'fish'])('%s completes flags, values and revisions', (shell, { skip }) => {
    skip(!has(shell));
    const repo = withScript(shell);
    const offered = (line) =>
      repo
        .must(shell, ASK[shell](line))
        .split('\n')
        .map((reply) => reply.split('\t')[0])
        .sort();
    expect(offered('ccval --')).toEqual(
      Object.keys(FLAGS)
        .map((name) => `--${name}`)
        .sort(),
    );
    expect(offered('ccval --format j')).toEqual(['json', 'junit']);
    expect(offered('ccval -p conv')).toEqual(['conventional']);
    expect(offered('ccval --range main..H')).toEqual(['main..HEAD']);
    expect(repo.has('ran')).toBe(false);
  });

  test('zsh is given every flag', ({ skip }) => {
    skip(!has('zsh'));
    const specs = withScript('zsh').must('zsh', [
      '-fc',
      'compdef() { :; }; _arguments() { print -rl -- "$@"; }; . ./script; _ccval',
    ]);
    expect(specs.match(/(?<=^--)[\w-]+/gm)).toEqual(Object.keys(FLAGS));
  });
});
