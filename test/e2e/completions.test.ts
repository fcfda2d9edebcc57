import { describe, expect, test } from 'vitest';
import { FLAGS } from '../../src/adapters/flags/table';
import { folder, repository } from '../helpers/sandbox';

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
    skip(!has(shell), `${shell} is not installed`);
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
    skip(!has('zsh'), 'zsh is not installed');
    const specs = withScript('zsh').must('zsh', [
      '-fc',
      'compdef() { :; }; _arguments() { print -rl -- "$@"; }; . ./script; _ccval',
    ]);
    expect(specs.match(/(?<=^--)[\w-]+/gm)).toEqual(Object.keys(FLAGS));
  });
});
