import { CcvalError } from '../../core/errors';

export interface LogArguments {
  /** Safe to give to `git log` after our own format. */
  args: string[];
  /** Those that say where the walk starts and stops. */
  revisions: string[];
  /** From `-5`, `-n 5` or `--max-count=5`. */
  maxCount?: number;
  /** It lists the named commits without walking their history. */
  noWalk: boolean;
  /** For git's stdin, where `args` has `--stdin`. */
  input?: string;
}

const TAKES_VALUE =
  /^(?:-[nSGLO]|--(?:max-count|skip|since|after|until|before|author|committer|grep|grep-reflog|glob|exclude|date|encoding|line-prefix|diff-filter|find-object))$/;
// These would replace our format, or change the text inside it. Other output, such as a patch, falls between records.
const RESHAPES_OUTPUT = /^--(?:oneline|pretty|format|graph|line-prefix|encoding|parents|children)(?:=|$)/;
const DIVERTS_OUTPUT = /^(?:-h|--help|--output(?:=.*)?)$/s;
const BOUNDS_WALK = /^--(?:all|not|branches|tags|remotes|glob|exclude|since|after)(?:=|$)/;

/** Sorts out the arguments that a user gave after `--`. */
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

/** Revisions, a line each; after a line `--`, paths. Given none, git would list HEAD. */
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
  // Git stops reading at an empty line.
  read.input = `${lines.join('\n')}\n`;
  read.revisions = read.revisions.concat(revisions);
}

/** Whether nothing stops the walk before the first commit. */
export function walksToTheRoot({ revisions, maxCount, noWalk }: LogArguments): boolean {
  return (
    !noWalk &&
    maxCount === undefined &&
    !revisions.some((revision) => /^\^|\.\.|\^[!-]|^--(?:not|since|after)/.test(revision))
  );
}
