import { Command, Option } from 'commander';
import { FLAGS, type Flag } from './flags';

const DESCRIPTION =
  'Checks commit messages against Conventional Commits. With no source, it checks the message being committed (in a hook), else piped stdin, else HEAD.';

const CLOSING = `
Examples:
  ccval --install-hook          check every commit in this repository
  ccval --init                  write a config, or translate commitlint's
  ccval -m "feat(api): add x"   check a message or a pull request title
  ccval --range main..HEAD      check a branch
  ccval --ci                    check the commits of this CI run
  ccval --fix "$1"              in a commit-msg hook, mend what is mechanical
  ccval -p strict -- -10        check the last ten commits with a preset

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
  return createProgram().helpInformation() + CLOSING;
}
