import { Command, Option } from 'commander';
import { helpExamples } from '../advice/setup';
import { FLAGS, type Flag } from './flags';

const DESCRIPTION =
  'Checks commit messages against Conventional Commits. With no source, it checks the message being committed (in a hook), else piped stdin, else HEAD.';

const EXIT_CODES = `
Exit codes:
  0 passed        1 rule failure   2 parse error   3 config error
  4 usage error   5 I/O error      6 git error     70 a bug in ccval
`;

/** commander, told of every flag. It prints nothing and never exits, since ccval does both in one place. */
export function createProgram(): Command {
  const program = new Command('ccval')
    .usage('[options] [FILE] [-- GIT_LOG_ARGS...]')
    .description(DESCRIPTION)
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError: () => undefined, getOutHelpWidth: () => 80, getOutHasColors: () => false });
  for (const [name, { group, short, value, help }] of Object.entries<Flag>(FLAGS)) {
    if (group) program.optionsGroup(`${group}:`);
    program.addOption(new Option(`${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}`, help));
  }
  return program;
}

export function helpText(): string {
  const examples = helpExamples().map(([line, purpose]) => `  ${line.padEnd(30)}${purpose}\n`);
  return `${createProgram().helpInformation()}\nExamples:\n${examples.join('')}${EXIT_CODES}`;
}
