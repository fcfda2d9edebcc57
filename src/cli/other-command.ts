import { visible } from '../adapters/report/escape';
import type { Terminal } from '../adapters/report/terminal';
import type { OtherTask } from '../commands/check/source';
import { loadRequestedConfig, printConfig } from '../commands/shared/config';
import { EXIT } from '../commands/shared/exit';
import type { Options } from '../commands/shared/options';
import { runToExit } from './run';

/** Everything but a check. Each command is set up only when it runs. */
export function run(task: OtherTask, options: Options): Promise<never> {
  return runToExit((terminal) => runCommand(task, options, terminal));
}

async function runCommand(task: OtherTask, options: Options, terminal: Terminal): Promise<number> {
  switch (task.kind) {
    case 'reword':
      return (await import('../commands/reword/command')).reword(task.range, options, terminal);
    case 'install-hook':
      return options.init
        ? setUp(options, terminal)
        : (await import('../commands/hook/command')).install(options, terminal);
    case 'uninstall-hook':
      return (await import('../commands/hook/command')).uninstall(options, terminal);
    case 'hook-status':
      return (await import('../commands/hook/command')).showStatus(options, terminal);
    case 'print-config':
      return printConfig(options, terminal);
    case 'explain': {
      const { explainRule } = await import('../commands/explain/explain-rule');
      const lines = explainRule(options.explain ?? '', await loadRequestedConfig(options, terminal));
      terminal.stdout.write(lines.map((line) => `${visible(line)}\n`).join(''));
      return EXIT.passed;
    }
    case 'next-version':
      return (await import('../commands/next-version/command')).printNextVersion(options, terminal);
    case 'commit':
      return (await import('../commands/compose/command')).compose(options, terminal);
    case 'lsp':
      return (await import('../commands/lsp/command')).serveEditor(options, terminal);
    case 'completions':
      terminal.stdout.write(
        (await import('../commands/completions/command')).completionScript(options.completions ?? 'bash'),
      );
      return EXIT.passed;
    case 'init':
      return init(options, terminal);
  }
}

async function init(options: Options, terminal: Terminal): Promise<number> {
  const { initAndSwitch, initConfig } = await import('../commands/init/init');
  if (!options.switch) {
    terminal.say(await initConfig(process.cwd(), options.config));
    return EXIT.passed;
  }
  const { lines, hasFailed } = await initAndSwitch(process.cwd(), options.config);
  terminal.say(lines);
  return hasFailed ? EXIT.config : EXIT.passed;
}

/** `--init --install-hook`. Here `--config` names commitlint's config, and is not for the hook. */
async function setUp(options: Options, terminal: Terminal): Promise<number> {
  // Outside a work tree this fails, before anything is written.
  (await import('../commands/hook/location')).locateHook(process.cwd(), 'commit-msg');
  terminal.say(await (await import('../commands/init/init')).initConfig(process.cwd(), options.config, true));
  return (await import('../commands/hook/command')).install({ ...options, config: undefined }, terminal);
}
