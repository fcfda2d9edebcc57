// The entry of cli.js, which reads the command line. Each `-command` module is a bundle of its own, with its own copy
// of the code that it needs. So only plain data is handed to it, and it ends the process itself.

import { version } from '../../package.json';
import { isAboutOneMessage, isHistory } from '../commands/check/source';
import { helpText } from '../commands/help/command';
import { EXIT } from '../commands/shared/exit';
import { parseOptions } from '../commands/shared/options';
import { chooseTask, refuseTaskBesideVersion } from './choose-task';
import { runToExit } from './run';

export function main(argv: readonly string[]): Promise<never> {
  return runToExit(async (terminal) => {
    const options = parseOptions(argv);
    if (options.version && !options.help) refuseTaskBesideVersion(options);
    if (options.help || options.version) {
      terminal.stdout.write(options.help ? helpText() : `${version}\n`);
      return EXIT.passed;
    }
    const task = chooseTask(options);
    if (isAboutOneMessage(task)) return (await import('./message-command')).run(task, options);
    if (isHistory(task)) return (await import('./history-command')).run(task, options);
    return (await import('./other-command')).run(task, options);
  });
}
