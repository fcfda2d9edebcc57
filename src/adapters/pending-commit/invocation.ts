import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { processes } from '../git/git';
import { findOnPath } from '../io/files';

/** The git command that ran the hook. */
export interface Invocation {
  /** The options before the subcommand, such as `-C dir`. */
  globals: string[];
  /** The arguments of `git commit`. Absent for any other git command. */
  commit?: CommitArgument[];
  /** The value of `--cleanup`, which `git commit` and `git merge` both take. */
  cleanup?: string;
  pid?: number;
}

export interface CommitArgument {
  /** The option's long name, or '' if ccval has no interest in this argument. */
  name: string;
  value?: string;
  /** The words that pass this argument to git again. */
  words: string[];
}

const MOST_ANCESTORS = 12;
const GLOBAL_WITH_VALUE = /^(?:-[Cc]|--(?:git-dir|work-tree|namespace|config-env))$/;
export const MESSAGE_OPTIONS: readonly string[] = [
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
const WITH_VALUE = [...MESSAGE_OPTIONS, 'author', 'date', 'pathspec-from-file'];
// Options are matched by prefix, so a name such as `all` must come before longer names that start with it.
const SWITCHES = ['all', 'allow-empty', 'allow-empty-message', 'amend', 'edit', 'verbose', 'reset-author'];
const LONG_NAMES = [...WITH_VALUE, ...SWITCHES, 'no-amend', 'no-edit', 'no-verbose'];
const SHORT_NAMES: Record<string, string> = {
  m: 'message',
  F: 'file',
  C: 'reuse-message',
  c: 'reedit-message',
  t: 'template',
  e: 'edit',
  v: 'verbose',
};

/**
 * Finds the git command that ran the hook, which git does not tell the hook. It reads /proc, so it works only on Linux.
 */
export function findInvocation(from: number = process.ppid): Invocation | undefined {
  try {
    for (let pid = from, depth = 0; pid > 0 && depth < MOST_ANCESTORS; depth++) {
      const [program = '', ...argv] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').slice(0, -1).split('\0');
      if (basename(program) === 'git') return { ...readInvocation(argv), pid };
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    }
  } catch {
    // This system has no /proc.
  }
  return undefined;
}

/**
 * True if git was started with a GIT_AUTHOR_* variable. Our own environment cannot tell, as git always sets them for
 * hooks.
 */
export function wasGivenAuthor({ pid }: Invocation): boolean {
  try {
    return /(?:^|\0)GIT_AUTHOR_(?:NAME|EMAIL|DATE)=/.test(readFileSync(`/proc/${pid}/environ`, 'utf8'));
  } catch {
    return false;
  }
}

/** Returns the `git commit` command line as `ps` shows it: one string, in which the arguments cannot be told apart. */
export function findCommandLine(): string | undefined {
  const ps = process.platform === 'win32' ? undefined : findOnPath('ps');
  for (let pid = process.ppid, depth = 0; ps && pid > 1 && depth < MOST_ANCESTORS; depth++) {
    const { stdout } = processes().spawnSync(ps, ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', `${pid}`]);
    const [, parent, line = ''] = /^\s*(\d+) (.*)/s.exec(`${stdout}`) ?? [];
    if (/^(?:\S*\/)?git /.test(line)) return / commit\b/.test(line) ? line : undefined;
    pid = Number(parent);
  }
  return undefined;
}

export function readInvocation(argv: readonly string[]): Invocation {
  let at = 0;
  while (argv[at]?.startsWith('-')) at += GLOBAL_WITH_VALUE.test(argv[at] ?? '') ? 2 : 1;
  const given = argv[at] === 'commit' || argv[at] === 'merge' ? readArguments(argv.slice(at + 1)) : undefined;
  const cleanup = given?.findLast(({ name }) => name === 'cleanup')?.value;
  return { globals: argv.slice(0, at), commit: argv[at] === 'commit' ? given : undefined, cleanup };
}

function readArguments(rest: string[]): CommitArgument[] {
  const read: CommitArgument[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === '--') return [...read, { name: '', words: [arg, ...rest] }];
    const [, long, afterEquals] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const [, short = '', cluster] = /^-([^-])(.+)?$/s.exec(arg) ?? [];
    // Git accepts an abbreviated long option.
    const name = (long ? LONG_NAMES.find((known) => known.startsWith(long)) : SHORT_NAMES[short]) ?? '';

    if (WITH_VALUE.includes(name)) {
      const attached = afterEquals ?? cluster;
      const value = attached ?? rest.shift() ?? '';
      read.push({ name, value, words: attached === undefined ? [arg, value] : [arg] });
    } else if (cluster && short !== 'S' && short !== 'u') {
      read.push({ name, words: [`-${short}`] });
      rest.unshift(`-${cluster}`);
    } else read.push({ name, words: [arg] });
  }
  return read;
}
