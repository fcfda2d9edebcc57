import { describeSelection, misplacedFlag, type Selection, selectionsIn } from '../adapters/flags/commands';
import { readRange } from '../adapters/history/range';
import { HEAD, type Task } from '../commands/check/source';
import type { Options } from '../commands/shared/options';
import { CcvalError } from '../core/errors';
import { refuseCommandWord } from './command-words';

function usage(message: string, hint: string): CcvalError {
  return new CcvalError('usage', message, hint);
}

function toTask({ command, value }: Selection, options: Options): Task {
  switch (command) {
    case 'file':
      return { kind: 'file', path: value };
    case 'message':
      return { kind: 'argument', text: value };
    case 'title':
      return { kind: 'argument', text: value, isTitle: true };
    case 'range':
      return { kind: options.reword ? 'reword' : 'range', range: readRange(value) };
    case 'log':
      return { kind: 'log', args: options.logArguments };
    case 'pre-push':
      return { kind: 'push', remote: [...options.file, ...options.logArguments][0] };
    default:
      return { kind: command };
  }
}

/** To commitlint `-V` means verbose, and a ported command must not print the version and pass. */
export function refuseTaskBesideVersion(options: Options): void {
  const [selection] = selectionsIn(options);
  if (!selection) return;
  const message = `-V prints the version, so it cannot be used with ${describeSelection(selection)}`;
  throw usage(message, 'leave it out: ccval has no verbose mode');
}

/** Refuses a command line that asks for two things, or for something that would be ignored. */
export function chooseTask(options: Options): Task {
  if (!options['pre-push']) refuseCommandWord(options.file);
  const [selection, second] = selectionsIn(options);
  if (selection && second) {
    const both = `${describeSelection(selection)} and ${describeSelection(second)}`;
    throw usage(`${both} cannot be used together`, 'run ccval once for each');
  }
  if ([options.repository, options.config, ...options.file].includes('')) {
    throw usage('a path is empty', 'if it comes from a variable, check that the variable is set');
  }
  const misplaced = misplacedFlag(options, selection);
  if (misplaced) throw misplaced;
  if (options['pre-push-only'] && options['pre-push']) {
    throw usage(
      '--pre-push and --pre-push-only cannot be used together',
      '--pre-push installs both hooks, and --pre-push-only installs one, so keep one flag',
    );
  }
  if (options['next-version'] && options.format && options.format !== 'text' && options.format !== 'json') {
    throw usage(`--next-version has no format "${options.format}"`, 'use text or json');
  }
  if (selection) return toTask(selection, options);
  return options.repository !== undefined || options['trust-repo'] || options.statistics
    ? HEAD
    : { kind: 'unspecified' };
}
