import { join } from 'node:path';
import type { Options } from '../../adapters/flags/options';
import { readCommandLine } from '../../adapters/flags/read';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { hooksMeant } from './hooks-meant';
import { type HookLocation, locateHook, readBlock } from './location';
import { notesOnHook } from './notes';
import { describeProblem, hookStatus } from './status';
import { tryHook } from './trial';

/** The exit code if git would not run ccval. That is a result and not an error, so it is not listed in `EXIT`. */
const NOT_RUNNING = 1;

interface Answer {
  works: boolean;
  lines: string[];
}

function byReading(location: HookLocation): Answer {
  const status = hookStatus(location);
  if (!status.runs) return { works: false, lines: describeProblem(status, location) };
  const occasion = location.hook === 'pre-push' ? 'before each push' : 'on each commit';
  return { works: true, lines: [`git runs ccval ${occasion}, ${status.how}`, ...status.notes] };
}

async function byTrying(location: HookLocation, context: Context): Promise<Answer> {
  const block = readBlock(location.file);
  const flags: Options = { ...readCommandLine(block?.flags ?? []).values, gitArguments: [], quiet: true };
  const { config } = await loadRequestedConfig(flags, {
    ...context,
    cwd: join(location.root, block?.project ?? location.project),
  });
  context.terminal.say([
    `git will now run the ${location.hook} hook twice. Your own lines in it will run too. Nothing is committed.`,
  ]);
  await context.terminal.flush();
  return tryHook(location, compilePolicy(config));
}

export async function run(options: Options, context: Context): Promise<number> {
  let exitCode: number = EXIT.passed;
  for (const hook of hooksMeant(options)) {
    const location = locateHook(context.cwd, hook, options['pre-push-only']);
    const { works, lines } = options.try ? await byTrying(location, context) : byReading(location);
    if (!works) exitCode = NOT_RUNNING;
    if (!works || !options.quiet) context.terminal.say([...lines, ...notesOnHook(location)]);
  }
  return exitCode;
}
