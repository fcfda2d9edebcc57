import { CcvalError } from '../../core/errors';

export interface LogArguments {
  /** The arguments that are safe to pass to `git log` after our own `--format`. */
  args: string[];
  /** The arguments that say where git's walk of the history starts and stops. */
  revisions: string[];
  /** The limit from `-5`, `-n 5` or `--max-count=5`. */
  maxCount?: number;
  /** True if git lists only the named commits, without their ancestors. */
  noWalk: boolean;
  /** The text for git's stdin, if `args` has `--stdin`. */
  input?: string;
}

const TAKES_VALUE =
  /^(?:-[nSGLO]|--(?:max-count|skip|since|after|until|before|author|committer|grep|grep-reflog|glob|exclude|date|encoding|line-prefix|diff-filter|find-object))$/;
// Matches the `git log` options that would replace our `--format` or change the text that it prints.
// Options that only add output, such as `--patch`, are harmless: that output comes between the commits that we parse.
const RESHAPES_OUTPUT = /^--(?:oneline|pretty|format|graph|line-prefix|encoding|parents|children)(?:=|$)/;
const DIVERTS_OUTPUT = /^(?:-h|--help|--output(?:=.*)?)$/s;
const BOUNDS_WALK = /^--(?:all|not|branches|tags|remotes|glob|exclude|since|after)(?:=|$)/;

/** Parses the `git log` arguments that the user gave after `--`. */
export function readLogArguments(given: readonly string[], readInput: () => string = () => ''): LogArguments {
  const read: LogArguments = { args: [], revisions: [], noWalk: false };
  for (let index = 0; index < given.length; index++) {
    const arg = given[index] ?? '';
    if (arg === '--') {
      read.args.push(...given.slice(index));
      break;
    }
    if (DIVERTS_OUTPUT.test(arg)) {
      throw new CcvalError(
        'usage',
        `"${arg}" would send git's output elsewhere, so ccval would see no commits`,
        'leave it out',
      );
    }
    if (arg === '--stdin') takeInput(read, readInput());
    const words = TAKES_VALUE.test(arg) ? given.slice(index, ++index + 1) : [arg];
    if (!RESHAPES_OUTPUT.test(arg)) read.args.push(...words);

    const joined = words.join('=');
    if (!arg.startsWith('-') || BOUNDS_WALK.test(arg)) read.revisions.push(joined);
    read.noWalk ||= arg.startsWith('--no-walk');
    const count = /^(?:-n?=?|--max-count=)(\d+)$/.exec(joined)?.[1];
    if (count) read.maxCount = Number(count);
  }
  return read;
}

/**
 * Reads the input for `git log --stdin`: one revision per line, then optionally `--` and paths. It throws if there is
 * no revision, because git would then list HEAD.
 */
function takeInput(read: LogArguments, input: string): void {
  const lines = input.split(/\r?\n/).filter(Boolean);
  const end = lines.indexOf('--');
  const revisions = end === -1 ? lines : lines.slice(0, end);
  if (revisions.length === 0) {
    throw new CcvalError(
      'usage',
      '--stdin was given to git log, but stdin names no revision',
      'pipe them in, one a line',
    );
  }
  // Pass the input on without empty lines, because git stops reading at the first one.
  read.input = `${lines.join('\n')}\n`;
  read.revisions = read.revisions.concat(revisions);
}

/** True if no argument stops git's walk before it reaches the root commit. */
export function walksToTheRoot({ revisions, maxCount, noWalk }: LogArguments): boolean {
  return (
    !noWalk &&
    maxCount === undefined &&
    !revisions.some((revision) => /^\^|\.\.|\^[!-]|^--(?:not|since|after)/.test(revision))
  );
}
