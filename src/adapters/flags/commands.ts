// The table of commands. The help, the shell completions and the usage errors are all derived from this table.
import { type FlagName, RULE_FLAGS } from './table';

export interface CommandForm {
  /** The words that select the command. A command with several forms, such as `check`, has a row for each. */
  name: string;
  /**
   * The flags that select this form without the command's name. ccval uses these in the hooks and scripts it writes.
   */
  flags: readonly FlagName[];
  /** The flag whose value may follow the command's name. */
  operand?: FlagName;
  /** The other flags that the form uses. */
  takes: readonly FlagName[];
  /**
   * The flags that this form rejects, each with a hint. An unused flag in `ONCE_GENERAL` only causes a warning, unless
   * it is listed here.
   */
  refuses?: Partial<Record<FlagName, string>>;
  /** The only values of `--format` that the form can print. */
  formats?: readonly string[];
  /** True if words may follow `--`. */
  takesGitArguments?: boolean;
}

const LOCAL_RULES = ['config', ...RULE_FLAGS] as const;
const RULES = [...LOCAL_RULES, 'config-ref'] as const;
const REPOSITORY = ['repository', 'trust-repo'] as const;
const REPORT = ['max-warnings', 'format', 'quiet', 'color', 'no-color'] as const;
const ONE_MESSAGE = ['cleanup', ...RULES, 'fix', ...REPORT] as const;
const WHICH_HOOKS = ['pre-push', 'pre-push-only'] as const;

/** The flags that an installed hook keeps, besides `--config`. */
export const KEPT_BY_HOOK = ['fix', ...RULE_FLAGS, 'cleanup', 'max-warnings', 'if-missing'] as const;

/**
 * Released versions accept these flags with most commands, so a command that does not use one warns instead of failing.
 */
export const ONCE_GENERAL: readonly FlagName[] = ['cleanup', ...LOCAL_RULES, 'fix', ...REPORT, 'fail-on-empty'];

/** The pairs of flags that exclude each other, each with its hint. */
export const CONFLICTS: readonly [FlagName, FlagName, hint: string][] = [
  ['config-ref', 'no-config', 'keep one of them'],
  ['statistics', 'format', 'keep one of them'],
  ['pre-push', 'pre-push-only', '--pre-push installs both hooks, and --pre-push-only installs one, so keep one flag'],
];

export const NO_FIX_IN_HISTORY =
  '--fix does not rewrite history by itself; add --reword to a --range, or give it a file, --stdin or --message';

const refusing = (flags: readonly FlagName[], hint = 'leave it out'): CommandForm['refuses'] =>
  Object.fromEntries(flags.map((flag) => [flag, hint]));

const CHECK_COMMITS = {
  name: 'check',
  takes: ['cleanup', ...REPOSITORY, ...RULES, 'fail-on-empty', 'statistics', ...REPORT],
  refuses: { fix: NO_FIX_IN_HISTORY },
} as const;
const NO_RULES_FOR_INIT = refusing(
  RULE_FLAGS.filter((flag) => flag !== 'no-config'),
  'run init without it, then edit the file that it writes',
);

const FORMS = {
  /** With no source, ccval checks the message being committed, or else piped stdin, or else HEAD. */
  default: { name: 'check', flags: [], takes: [...ONE_MESSAGE, ...CHECK_COMMITS.takes] },
  file: { name: 'check', flags: ['file'], takes: ONE_MESSAGE },
  stdin: { name: 'check', flags: ['stdin'], takes: ONE_MESSAGE },
  message: { name: 'check', flags: ['message'], takes: ONE_MESSAGE },
  title: { name: 'check', flags: ['title'], takes: ONE_MESSAGE },
  range: { ...CHECK_COMMITS, flags: ['range'] },
  /** The words after `--` select this form. */
  log: { ...CHECK_COMMITS, flags: [], takesGitArguments: true },
  ci: { ...CHECK_COMMITS, flags: ['ci'], takes: [...CHECK_COMMITS.takes, 'pr-title', 'pr-squash'] },
  'ci-title': {
    name: 'check',
    flags: ['ci', 'pr-title-only'],
    takes: ['pr-title', ...REPOSITORY, ...RULES, 'statistics', ...REPORT],
    refuses: refusing(['fix']),
  },
  'pre-push': { ...CHECK_COMMITS, flags: ['pre-push'], takesGitArguments: true },

  init: {
    name: 'init',
    flags: ['init', 'install-hook'],
    takes: [...WHICH_HOOKS, 'config', 'no-config', 'fix', 'cleanup', 'max-warnings', 'if-missing', 'quiet'],
    refuses: NO_RULES_FOR_INIT,
  },
  'init-config': { name: 'init', flags: ['init'], takes: ['no-hook', 'config'], refuses: NO_RULES_FOR_INIT },
  switch: { name: 'switch', flags: ['init', 'switch'], takes: ['config'], refuses: NO_RULES_FOR_INIT },
  'hook-install': {
    name: 'hook install',
    flags: ['install-hook'],
    takes: [...WHICH_HOOKS, 'config', ...KEPT_BY_HOOK, 'quiet'],
  },
  'hook-uninstall': { name: 'hook uninstall', flags: ['uninstall-hook'], takes: [...WHICH_HOOKS, 'quiet'] },
  'hook-status': { name: 'hook status', flags: ['hook-status'], takes: ['try', ...WHICH_HOOKS, 'quiet'] },

  commit: {
    name: 'commit',
    flags: ['commit'],
    takes: [...LOCAL_RULES, 'quiet', 'color', 'no-color'],
    refuses: { ...refusing(['cleanup', 'format']), message: 'if you have the message already, give it to git commit' },
    takesGitArguments: true,
  },
  reword: {
    name: 'reword',
    flags: ['range', 'reword'],
    operand: 'range',
    takes: ['fix', 'fail-on-empty', ...REPOSITORY, ...RULES, 'quiet'],
    refuses: refusing(['cleanup', 'format']),
  },
  'next-version': {
    name: 'next-version',
    flags: ['next-version'],
    takes: ['range', 'format', ...REPOSITORY, ...RULES, 'quiet'],
    refuses: refusing(['cleanup', 'fix', 'max-warnings', 'fail-on-empty']),
    formats: ['text', 'json'],
  },
  explain: { name: 'explain', flags: ['explain'], operand: 'explain', takes: [...RULES, 'quiet'] },
  config: { name: 'config', flags: ['print-config'], takes: [...RULES, 'quiet'] },
  lsp: {
    name: 'lsp',
    flags: ['lsp'],
    takes: [...LOCAL_RULES, 'cleanup', 'stdio', 'clientProcessId'],
    refuses: refusing(['fix', 'max-warnings', 'format']),
  },
  completions: { name: 'completions', flags: ['completions'], operand: 'completions', takes: [] },
} as const satisfies Record<string, CommandForm>;

export type CommandId = keyof typeof FORMS;
export type CommandName = (typeof FORMS)[CommandId]['name'] | 'help';

export const COMMANDS: Record<CommandId, CommandForm> = FORMS;
export const COMMAND_IDS = Object.keys(FORMS) as CommandId[];
export const COMMAND_NAMES: readonly CommandName[] = [...new Set(COMMAND_IDS.map((id) => FORMS[id].name)), 'help'];

/** Returns the commands that a name stands for. `hook` stands for its three subcommands, and a full name for itself. */
export function namesUnder(name: string): CommandName[] {
  return COMMAND_NAMES.filter((one) => one === name || one.startsWith(`${name} `));
}

/** Returns the flags to offer after a command's name. The name replaces the flags that select the command. */
export function flagsOf(name: string): FlagName[] {
  const forms = Object.values(COMMANDS).filter((form) => namesUnder(name).some((one) => one === form.name));
  const sources = name === 'check' ? forms.flatMap(({ flags }) => flags) : [];
  return [...new Set([...sources, ...forms.flatMap(({ takes }) => takes)])];
}
