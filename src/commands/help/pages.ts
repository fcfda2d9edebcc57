import type { CommandName } from '../../adapters/flags/commands';
import type { FlagName } from '../../adapters/flags/table';

export interface Page {
  /** What follows the command's name and options. */
  operands?: string;
  /** The command's one-line description in the general help. */
  summary: string;
  details?: string;
  /** The help of the flags that mean something else with this command. */
  flags?: Partial<Record<FlagName, string>>;
}

const COMMITLINT_CONFIG = { config: 'translate this commitlint config, if it is not the nearest one' };
const INSTALLING = { 'pre-push': 'install a pre-push hook too', 'pre-push-only': 'install only a pre-push hook' };

export const PAGES: Record<CommandName, Page> = {
  check: {
    operands: '[FILE | RANGE]',
    summary: 'check a message or commits (the default)',
    details:
      'The operand is a file if one exists, and otherwise commits. Words after -- select commits as in git log. With no source, ccval checks the message being committed (in a hook), or else piped stdin, or else HEAD.',
  },
  init: {
    summary: 'write a config, and install the hook',
    details:
      "The config fits the history, or is translated from commitlint's. In an npm project, teammates get the hook when they install. The hook keeps --fix, --cleanup and --max-warnings.",
    flags: { ...COMMITLINT_CONFIG, ...INSTALLING },
  },
  switch: {
    summary: 'replace commitlint with ccval',
    details: "It translates commitlint's config, then edits the hooks, scripts and CI files that call commitlint.",
    flags: COMMITLINT_CONFIG,
  },
  'hook install': {
    summary: 'install the commit-msg hook',
    details: 'A hook that you have keeps running. The hook passes the options that you give here to each check.',
    flags: INSTALLING,
  },
  'hook uninstall': {
    summary: 'remove the hooks, and put back what was there',
    flags: { 'pre-push': 'remove only the pre-push hook', 'pre-push-only': 'the same as --pre-push' },
  },
  'hook status': {
    summary: 'say whether git would run ccval',
    flags: { 'pre-push': 'ask about the pre-push hook too', 'pre-push-only': 'ask only about the pre-push hook' },
  },
  commit: { summary: 'compose a message, then commit', details: 'Words after -- go to git commit.' },
  reword: { operands: 'RANGE', summary: 'give each failing commit a new message' },
  'next-version': { summary: 'print the next version, and why', flags: { format: 'print the result as text or json' } },
  explain: { operands: 'RULE', summary: 'say what a rule checks, and how to relax it' },
  config: { summary: 'print the resolved config as JSON' },
  lsp: { summary: 'run as a language server for your editor' },
  completions: { operands: 'SHELL', summary: 'print tab completion for bash, zsh or fish' },
  help: { operands: '[COMMAND]', summary: "show a command's options and examples" },
};
