import { CLEANUP_MODES } from '../../core/check/cleanup';
import { GRAMMAR_NAMES } from '../../core/parse/grammars';
import { PRESET_NAMES } from '../../core/policy/config';
import { FORMAT_NAMES } from './format-names';

export interface Flag {
  help: string;
  short?: string;
  /** What the help calls its value. Without one, the flag is a switch. */
  value?: string;
  choices?: readonly string[];
  /** Values to complete, where something other than the parser refuses the rest. */
  offers?: readonly string[];
  /** Every use is kept, so that a second source is noticed and not dropped. */
  repeats?: boolean;
  /** It says what the run is to do. Beside the commands in `modifies`, it is only an option of theirs. */
  isCommand?: boolean;
  modifies?: readonly string[];
  /** The commands that it belongs to, or those that it does not. With neither, any command takes it. */
  only?: readonly string[];
  except?: readonly string[];
  /** What to do when it is given to another command, if that is more than leaving it out. */
  ifMisplaced?: string;
  /** The heading above it in the help. */
  group?: string;
}

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

const HOOK_COMMANDS = ['install-hook', 'uninstall-hook', 'hook-status'];
/** `log` is the command that arguments after `--` select. */
const ON_COMMITS = {
  only: ['range', 'log', 'ci', 'pre-push', 'next-version'],
  ifMisplaced: 'it applies to commits only',
};
const IN_CI = { only: ['ci'], ifMisplaced: 'to check any title, use --title' };
const NOT_FOR_INIT = { except: ['init'], ifMisplaced: 'run --init alone, then edit the file that it writes' };

/** The parser, the refusals of a command line, the help, the completions and the `Options` type all follow from this table. */
export const FLAGS = {
  file: {
    isCommand: true,
    group: 'Sources (one at most)',
    short: 'f',
    value: 'PATH',
    repeats: true,
    help: 'the message in this file, as git would store it; - is stdin',
  },
  stdin: { isCommand: true, help: 'the text on stdin, as given' },
  message: { isCommand: true, short: 'm', value: 'TEXT', repeats: true, help: 'this text' },
  title: {
    isCommand: true,
    value: 'TEXT',
    repeats: true,
    help: "this pull request title, by the header's rules alone",
  },
  range: {
    isCommand: true,
    modifies: ['next-version'],
    value: 'REV',
    repeats: true,
    help: 'A..B, A...B, or one commit',
  },
  ci: { isCommand: true, help: 'the commits of this CI run' },
  'pre-push': {
    isCommand: true,
    modifies: HOOK_COMMANDS,
    help: 'the commits that the remote lacks; with --install-hook, adds that hook',
  },

  'pr-title': { ...IN_CI, group: 'Reading', help: "with --ci, check the pull request's title too" },
  'pr-title-only': {
    ...IN_CI,
    except: ['pr-squash'],
    help: 'with --ci, check the title and no commits; it needs no clone',
  },
  'pr-squash': { ...IN_CI, help: 'with --ci, check what a squash merge will store' },
  cleanup: {
    except: ['next-version', 'reword', 'commit'],
    value: 'MODE',
    choices: CLEANUP_MODES,
    help: CLEANUP_MODES.join(', '),
  },
  repository: { ...ON_COMMITS, short: 'r', value: 'DIR', help: 'read commits from this repository' },
  'trust-repo': { ...ON_COMMITS, short: 'T', help: 'trust the repository for this run, whoever owns it' },

  config: { group: 'Rules', short: 'c', value: 'PATH', help: 'use this config' },
  'no-config': { help: 'ignore every config file' },
  preset: { ...NOT_FOR_INIT, short: 'p', value: 'NAME', offers: PRESET_NAMES, help: PRESET_NAMES.join(', ') },
  'fallback-preset': {
    ...NOT_FOR_INIT,
    value: 'NAME',
    offers: PRESET_NAMES,
    help: 'use this preset if no config is found',
  },
  grammar: { ...NOT_FOR_INIT, value: 'NAME', choices: GRAMMAR_NAMES, help: GRAMMAR_NAMES.join(', ') },
  types: { ...NOT_FOR_INIT, value: 'LIST', help: 'allow these types, such as feat,fix,infra' },
  scopes: { ...NOT_FOR_INIT, value: 'LIST', help: 'allow these scopes' },
  fix: { except: ['next-version', 'lsp', 'pr-title-only'], help: 'apply the safe fixes, then check the result' },
  'max-warnings': { except: ['next-version', 'lsp'], value: 'N', help: 'fail if there are more warnings than this' },
  'fail-on-empty': { except: ['next-version'], help: 'fail if the range holds no commit' },

  format: {
    except: ['lsp', 'reword', 'commit'],
    group: 'Output',
    value: 'NAME',
    choices: FORMAT_NAMES,
    help: FORMAT_NAMES.join(', '),
  },
  statistics: {
    only: ['range', 'log', 'ci', 'pre-push'],
    except: ['format', 'reword'],
    help: 'print only a count of commits for each rule',
  },
  quiet: { short: 'q', help: 'print errors only' },
  color: { help: 'always use colour' },
  'no-color': { help: 'never use colour' },

  commit: {
    isCommand: true,
    group: 'Writing',
    help: 'compose a message, then commit; arguments after -- go to git commit',
  },
  reword: {
    only: ['range'],
    ifMisplaced: 'write --range main..HEAD --reword',
    help: 'with --range, give each failing commit a new message',
  },
  lsp: { isCommand: true, help: 'run as a language server, which checks while you type' },
  stdio: {
    only: ['lsp'],
    ifMisplaced: 'to check piped text, write --stdin',
    help: 'has no effect; editors pass it with --lsp',
  },
  clientProcessId: { only: ['lsp'], value: 'N', help: 'has no effect; editors pass it with --lsp' },

  'next-version': {
    isCommand: true,
    group: 'Releasing',
    help: 'print the next version, and why; --range names the commits',
  },

  'install-hook': {
    isCommand: true,
    group: 'Setting up',
    help: 'install the commit-msg hook, with --fix and any rule flags that you give',
  },
  'pre-push-only': {
    only: HOOK_COMMANDS,
    ifMisplaced: 'add one of them',
    help: 'with --install-hook or --hook-status, leave out the commit-msg hook',
  },
  'uninstall-hook': { isCommand: true, help: 'remove the hooks, and put back what was there' },
  'hook-status': { isCommand: true, help: 'say whether git would run ccval' },
  init: {
    isCommand: true,
    modifies: ['install-hook'],
    help: "write a config that fits the history, or translate commitlint's config (which -c may name)",
  },
  switch: {
    only: ['init'],
    ifMisplaced: 'write --init --switch',
    help: 'with --init, replace the calls of commitlint with ccval',
  },
  explain: { isCommand: true, value: 'RULE', help: 'say what a rule checks, where it is set, and how to relax it' },
  'print-config': { isCommand: true, help: 'print the resolved config as JSON' },

  completions: { isCommand: true, value: 'SHELL', choices: SHELLS, help: `print a script for ${SHELLS.join(', ')}` },

  version: { group: 'About', short: 'V', help: 'print the version' },
  help: { short: 'h', help: 'print this help' },
} as const satisfies Record<string, Flag>;

/** Beside `--config`, these decide which rules apply. Whatever starts ccval again passes them on. */
export const RULE_FLAGS = ['no-config', 'preset', 'fallback-preset', 'grammar', 'types', 'scopes'] as const;

type ValueOf<F> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { repeats: true }
    ? string[]
    : F extends { value: string }
      ? string
      : true;

export type FlagValues = { -readonly [Name in keyof typeof FLAGS]?: ValueOf<(typeof FLAGS)[Name]> };

/** The words that give these options again. */
export function asArguments(options: FlagValues, names: readonly (keyof FlagValues)[]): string[] {
  return names.flatMap((name) => {
    const value = options[name];
    return value === undefined ? [] : value === true ? [`--${name}`] : [`--${name}`, String(value)];
  });
}

/** The value of a `LIST` flag. A line break divides it too, as in an input of the action. */
export function listIn(value: string): string[] {
  return value.split(/[,\n]/).flatMap((item) => item.trim() || []);
}
