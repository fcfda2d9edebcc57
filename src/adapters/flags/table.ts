import { CLEANUP_MODES } from '../../core/check/cleanup';
import { GRAMMAR_NAMES } from '../../core/parse/grammars';
import { PRESET_NAMES } from '../../core/policy/config';
import { FORMAT_NAMES } from './format-names';

export interface Flag {
  help: string;
  short?: string;
  /** The name of the flag's value in the help. A flag with no value is a switch. */
  value?: string;
  choices?: readonly string[];
  /**
   * Values for tab completion. Unlike `choices`, the parser does not enforce them: the config code validates the value.
   */
  offers?: readonly string[];
  /**
   * True if the parser keeps every use of the flag, so that giving it twice is an error and no value is silently lost.
   */
  repeats?: boolean;
  /** The hint for a user who gave the flag to a command that does not take it. */
  ifMisplaced?: string;
}

const SHELLS = ['bash', 'zsh', 'fish'] as const;

const ON_COMMITS = { ifMisplaced: 'it applies to commits only' };
const IN_CI = { ifMisplaced: 'to check any title, use --title' };

/** Every flag. commands.ts says which command takes which. */
export const FLAGS = {
  file: {
    short: 'f',
    value: 'PATH',
    repeats: true,
    help: 'check the message in this file, as git would store it; - is stdin',
  },
  stdin: { help: 'check the text on stdin, as given' },
  message: { short: 'm', value: 'TEXT', repeats: true, help: 'check this text' },
  title: { value: 'TEXT', repeats: true, help: "check this pull request title, by the header's rules alone" },
  range: { value: 'REV', repeats: true, help: 'use these commits: A..B, A...B, or one commit' },
  ci: { help: 'check the commits of this CI run' },
  'pre-push': { help: 'check the commits that a push would send' },

  'pr-title': { ...IN_CI, help: "with --ci, check the pull request's title too" },
  'pr-title-only': { ...IN_CI, help: 'with --ci, check the title and no commits; it needs no clone' },
  'pr-squash': { ...IN_CI, help: 'with --ci, check what a squash merge will store' },
  cleanup: { value: 'MODE', choices: CLEANUP_MODES, help: `clean up as git does: ${CLEANUP_MODES.join(', ')}` },
  repository: { ...ON_COMMITS, short: 'r', value: 'DIR', help: 'read commits from this repository' },
  'trust-repo': { ...ON_COMMITS, short: 'T', help: 'trust the repository for this run, whoever owns it' },

  config: { short: 'c', value: 'PATH', help: 'use this config' },
  'config-ref': {
    value: 'REV',
    ifMisplaced: 'it applies to a check, and to the commands that show its rules',
    help: 'read the config from this commit, and not from the checkout',
  },
  'no-config': { help: 'ignore every config file' },
  preset: { short: 'p', value: 'NAME', offers: PRESET_NAMES, help: `use this preset: ${PRESET_NAMES.join(', ')}` },
  'fallback-preset': {
    value: 'NAME',
    offers: PRESET_NAMES,
    help: 'use this preset unless the config names a preset, a grammar or its own types',
  },
  grammar: { value: 'NAME', choices: GRAMMAR_NAMES, help: `use this grammar: ${GRAMMAR_NAMES.join(', ')}` },
  types: { value: 'LIST', help: 'allow these types, such as feat,fix,infra' },
  scopes: { value: 'LIST', help: 'allow these scopes' },
  fix: { help: 'apply the safe fixes, then check the result' },
  'max-warnings': { value: 'N', help: 'fail if there are more warnings than this' },
  'fail-on-empty': { help: 'fail if the range holds no commit' },

  format: { value: 'NAME', choices: FORMAT_NAMES, help: `print the result as ${FORMAT_NAMES.join(', ')}` },
  statistics: { ...ON_COMMITS, help: 'print only a count of commits for each rule' },
  quiet: { short: 'q', help: 'print errors only' },
  color: { help: 'always use colour' },
  'no-color': { help: 'never use colour' },

  commit: { help: 'compose a message, then commit' },
  reword: { ifMisplaced: 'write --range main..HEAD --reword', help: 'with --range, reword the failing commits' },
  lsp: { help: 'run as a language server' },
  stdio: { ifMisplaced: 'to check piped text, write --stdin', help: 'has no effect; editors pass it' },
  clientProcessId: { value: 'N', help: 'has no effect; editors pass it' },
  'next-version': { help: 'print the next version' },

  'install-hook': { help: 'install the commit-msg hook' },
  'pre-push-only': { ifMisplaced: 'it applies to the hook commands only', help: 'leave out the commit-msg hook' },
  'if-missing': {
    value: 'ACTION',
    choices: ['refuse', 'warn'],
    ifMisplaced: 'it applies to installing the hook only',
    help: 'what the hook does where it finds no ccval: refuse (the default) or warn',
  },
  try: {
    ifMisplaced: 'it applies to the hook status only',
    help: 'have git run the hook, with your own lines, on a bad and a good message',
  },
  'uninstall-hook': { help: 'remove the hooks' },
  'hook-status': { help: 'say whether git would run ccval' },
  init: { help: 'write a first config' },
  'no-hook': { ifMisplaced: 'it applies to init only', help: 'write the config, and install no hook' },
  switch: { ifMisplaced: 'write --init --switch', help: 'with --init, replace the calls of commitlint' },
  explain: { value: 'RULE', help: 'explain a rule' },
  'print-config': { help: 'print the resolved config' },
  completions: { value: 'SHELL', choices: SHELLS, help: 'print a script for tab completion' },

  version: { short: 'V', help: 'print the version' },
  help: { short: 'h', help: 'print the help' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

/** These flags and `--config` decide which rules apply, so code that starts ccval again passes them on. */
export const RULE_FLAGS = ['no-config', 'preset', 'fallback-preset', 'grammar', 'types', 'scopes'] as const;

type ValueOf<F> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { repeats: true }
    ? string[]
    : F extends { value: string }
      ? string
      : true;

export type FlagValues = { -readonly [Name in keyof typeof FLAGS]?: ValueOf<(typeof FLAGS)[Name]> };

/** Turns the named options back into command-line arguments. */
export function asArguments(options: FlagValues, names: readonly (keyof FlagValues)[]): string[] {
  return names.flatMap((name) => {
    const value = options[name];
    return value === undefined ? [] : value === true ? [`--${name}`] : [`--${name}`, String(value)];
  });
}

/** Splits the value of a `LIST` flag at commas, and at line breaks, which the action's inputs may have. */
export function listIn(value: string): string[] {
  return value.split(/[,\n]/).flatMap((item) => item.trim() || []);
}
