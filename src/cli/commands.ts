import { initAndSwitch, initConfig } from '../init/init';
import { checkHistory } from './check-history';
import { completionScript } from './completions';
import { compose } from './compose';
import { printConfig } from './config';
import { EXIT } from './exit';
import { serveEditor } from './lsp';
import { install, showStatus, uninstall } from './manage-hook';
import { printNextVersion } from './next-version';
import type { Options } from './options';
import { reword } from './reword';
import type { Action, HistorySource } from './task';
import type { Terminal } from './terminal';

/** Everything but checking one message. It is built as a file of its own, which a commit never waits for. */
export async function runCommand(
  task: HistorySource | { kind: Action },
  options: Options,
  terminal: Terminal,
): Promise<number> {
  switch (task.kind) {
    case 'range':
      return options.reword ? reword(task.range, options, terminal) : checkHistory(task, options, terminal);
    case 'log':
    case 'ci':
    case 'push':
      return checkHistory(task, options, terminal);
    case 'install-hook':
      return install(options, terminal);
    case 'uninstall-hook':
      return uninstall(options, terminal);
    case 'hook-status':
      return showStatus(options, terminal);
    case 'print-config':
      return printConfig(options, terminal);
    case 'next-version':
      return printNextVersion(options, terminal);
    case 'commit':
      return compose(options, terminal);
    case 'lsp':
      return serveEditor(options, terminal);
    case 'completions':
      terminal.stdout.write(completionScript(options.completions ?? 'bash'));
      return EXIT.passed;
    case 'init':
      return init(options, terminal);
  }
}

async function init(options: Options, terminal: Terminal): Promise<number> {
  if (!options.switch) {
    terminal.say(await initConfig(process.cwd(), options.config));
    return EXIT.passed;
  }
  const { lines, hasFailed } = await initAndSwitch(process.cwd(), options.config);
  terminal.say(lines);
  return hasFailed ? EXIT.config : EXIT.passed;
}
