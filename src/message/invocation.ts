import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** The git command that ran the hook, less whatever gave it its message. */
export interface Invocation {
  /** Before the subcommand, such as `-C dir`. */
  globals: string[];
  /** Those of `git commit`, such as `--amend`, `-a` and paths. */
  args: string[];
}

const MOST_ANCESTORS = 12;
const GLOBAL_WITH_VALUE = /^(?:-[Cc]|--(?:git-dir|work-tree|namespace|config-env))$/;
const MESSAGE_OPTIONS = [
  'message',
  'file',
  'reuse-message',
  'reedit-message',
  'template',
  'fixup',
  'squash',
  'cleanup',
  'trailer',
];
const OTHER_VALUE_OPTIONS = ['author', 'date', 'pathspec-from-file'];

/** Git tells a hook nothing of its command line. Linux shows it in /proc; elsewhere this gives nothing. */
export function findInvocation(): Invocation | undefined {
  try {
    for (let pid = process.ppid, depth = 0; pid > 1 && depth < MOST_ANCESTORS; depth++) {
      const [program = '', ...argv] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').slice(0, -1).split('\0');
      if (basename(program) === 'git') return readInvocation(argv);
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    }
  } catch {
    // There is no /proc here.
  }
  return undefined;
}

export function readInvocation(argv: readonly string[]): Invocation {
  let at = 0;
  while (argv[at]?.startsWith('-')) at += GLOBAL_WITH_VALUE.test(argv[at] ?? '') ? 2 : 1;
  return { globals: argv.slice(0, at), args: argv[at] === 'commit' ? withoutMessage(argv.slice(at + 1)) : [] };
}

function withoutMessage(args: readonly string[]): string[] {
  const kept: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at] ?? '';
    if (arg === '--') return [...kept, ...args.slice(at)];
    const [, name, equals] = /^--([^=]+)(=?)/.exec(arg) ?? [];
    // Git accepts the start of a long option's name.
    const isAmong = (options: string[]): boolean => options.some((option) => name && option.startsWith(name));

    if (isAmong(MESSAGE_OPTIONS)) at += equals ? 0 : 1;
    else if (isAmong(OTHER_VALUE_OPTIONS)) kept.push(...(equals ? [arg] : args.slice(at, ++at + 1)));
    else if (/^-[^-]/.test(arg)) {
      // In `-am text`, the letters before the one that takes the message are flags of their own.
      const [, flags = '', option, value] = /^-([^mFCctSu]*)(.?)(.*)$/s.exec(arg) ?? [];
      const rest = flags.replaceAll('e', '') + (option === 'S' || option === 'u' ? option + value : '');
      if (rest) kept.push(`-${rest}`);
      if (/[mFCct]/.test(option ?? '') && !value) at++;
    } else if (name !== 'edit' && name !== 'no-edit') kept.push(arg);
  }
  return kept;
}
