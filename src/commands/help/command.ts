import { createProgram } from '../../adapters/flags/read';
import { helpExamples } from '../../core/advice/setup';

const DESCRIPTION =
  'Checks commit messages against Conventional Commits. With no source, it checks the message being committed (in a hook), or else piped stdin, or else HEAD.';

const EXIT_CODES = `
Exit codes:
  0 passed        1 rule failure   2 parse error   3 config error
  4 usage error   5 I/O error      6 git error     70 a bug in ccval
`;

export function helpText(): string {
  const examples = helpExamples().map(([line, purpose]) => `  ${line.padEnd(30)}${purpose}\n`);
  return `${createProgram().usage('[options] [FILE] [-- GIT_LOG_ARGS...]').description(DESCRIPTION).helpInformation()}\nExamples:\n${examples.join('')}${EXIT_CODES}`;
}
