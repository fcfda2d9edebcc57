import { isPipeClosed } from '../../adapters/io/streams';
import type { Tally } from '../../adapters/report/tally';
import type { Terminal } from '../../adapters/report/terminal';
import { CcvalError, type FailureKind, messageOf } from '../../core/errors';
import { plural } from '../../core/text/phrases';
import type { Context } from './context';

export const EXIT = {
  passed: 0,
  ruleFailure: 1,
  parseError: 2,
  config: 3,
  usage: 4,
  io: 5,
  git: 6,
  bug: 70,
  /** A shell reports this code for a program that SIGPIPE ended. It is not 0, because not every commit was checked. */
  pipeClosed: 141,
} as const satisfies Record<FailureKind, number> & Record<string, number>;

export function exitForVerdicts(tally: Tally, maxWarnings: number, terminal: Terminal): number {
  const { malformed, invalid, warnings } = tally.summary;
  if (tally.tooLarge > 0) return EXIT.io;
  if (malformed > 0 && tally.failed > 0) return EXIT.parseError;
  if (invalid > 0) return EXIT.ruleFailure;
  if (warnings <= maxWarnings) return EXIT.passed;
  terminal.say([`${plural(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}`]);
  return EXIT.ruleFailure;
}

/** The one place where a failure to run becomes a message and an exit code. */
export function exitForFailure(error: unknown, { env, terminal }: Context): number {
  if (isPipeClosed(error)) return EXIT.pipeClosed;
  if (error instanceof CcvalError) {
    terminal.explain(error);
    return EXIT[error.kind];
  }
  if (error instanceof Error && 'syscall' in error) {
    terminal.explain(new CcvalError('io', error.message, 'check the path and its permissions'));
    return EXIT.io;
  }
  const stack = env.CCVAL_DEBUG && error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
  const { node } = process.versions;
  const cause =
    Number.parseInt(node, 10) < 20
      ? `ccval needs Node 20 or later, but ${process.execPath} is Node ${node}.`
      : 'This is a bug in ccval. CCVAL_DEBUG=1 shows where.';
  terminal.say([`internal error: ${messageOf(error)}`, cause, ...stack]);
  return EXIT.bug;
}
