import type { Options } from '../../adapters/flags/options';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { hooksMeant } from './hooks-meant';
import { locateHook } from './location';
import { describeProblem, hookStatus } from './status';

/** The exit code for the answer "no", which is not one of the failures in `EXIT`. */
const NOT_RUNNING = 1;

export function run(options: Options, context: Context): number {
  let exitCode: number = EXIT.passed;
  for (const hook of hooksMeant(options)) {
    const status = hookStatus(locateHook(context.cwd, hook, options['pre-push-only']));
    const occasion = hook === 'pre-push' ? 'before each push' : 'on each commit';
    if (!status.runs) {
      context.terminal.say(describeProblem(status, hook));
      exitCode = NOT_RUNNING;
    } else if (!options.quiet) context.terminal.say([`git runs ccval ${occasion}, ${status.how}`, ...status.notes]);
  }
  return exitCode;
}
