import { FIELD_NAMES, type FieldName } from '../fields/fields';
import type { GrammarName } from '../parse/grammars';
import type { ReleaseOptions } from '../release-models/options';
import type { ReleaseToolName } from '../release-models/tools';
import type { FieldRules } from '../rules/constraints';
import type { CustomRule } from '../rules/custom';
import type { HeaderPrefix } from './header-prefix';

export const PRESET_NAMES = [
  'default',
  'strict',
  'basic',
  'conventional',
  'angular',
  'extended',
  'commitlint',
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export type Severity = 'error' | 'warning' | 'off';

/** The part of a config that an override can change. */
export interface Rules extends Partial<Record<FieldName, FieldRules>> {
  footers?: Record<string, FieldRules>;
  /** By rule id, such as `scope.required`. */
  severity?: Record<string, Severity>;
  /** By rule id or parse error: the hint to show in place of ccval's. */
  messages?: Record<string, string>;
}

/** Every part that is given must hold; within a list, one item is enough. */
export interface Condition {
  type?: string | readonly string[];
  scope?: string | readonly string[];
  breaking?: boolean;
  /** Regexes on `Name <email>`. */
  author?: string | readonly string[];
  /** Regexes on the first line. */
  header?: string | readonly string[];
}

export interface Override extends Rules {
  when: Condition;
}

/** Gets the whole message, less the whitespace at its end. */
export type IgnoreFunction = (message: string) => unknown;

interface OwnIgnore {
  /** A message is skipped if one of these returns a true value. */
  when?: IgnoreFunction | readonly IgnoreFunction[];
  /** Regexes on `Name <email>`. */
  authors?: readonly string[];
  /** Regexes on the first line. */
  headers?: readonly string[];
  /** The same, but only in the hooks and for a single message, and not in history. */
  'local-headers'?: readonly string[];
  /** Whole or abbreviated hashes. */
  commits?: readonly string[];
  /** This revision and its ancestors. */
  until?: string;
  merges?: boolean;
  reverts?: boolean;
  /** A header that is only a version number. */
  versions?: boolean;
  /** The headers that commitlint skips by default, but for `fixup!` and its kin. */
  'commitlint-defaults'?: boolean;
  /** `local` lets `fixup!`, `squash!` and `amend!` pass, except in history. */
  fixups?: boolean | 'local';
}

export const IGNORE_LISTS = ['when', 'authors', 'headers', 'local-headers', 'commits'] as const;

export type Ignore = OwnIgnore & { [Key in (typeof IGNORE_LISTS)[number] as `extend-${Key}`]?: OwnIgnore[Key] };

export type ResolvedIgnore = Ignore & Required<Pick<Ignore, 'merges' | 'reverts' | 'fixups'>>;

export interface Config extends Rules {
  $schema?: string;
  preset?: PresetName;
  /** Paths or npm packages. */
  extends?: string | readonly string[];
  grammar?: GrammarName;
  /** What may stand before the type: `emoji`, `ticket`, an RE2 pattern, or a list of those. */
  'header-prefix'?: HeaderPrefix;
  'extend-header-prefix'?: HeaderPrefix;
  /** Report every fault in a message as a warning. */
  'warn-only'?: boolean;
  /** The tool that makes releases from these messages. `specification` asks for none to be followed. */
  'release-tool'?: ReleaseToolName | 'specification';
  /** How that tool is set up. Where it has a data config, this is read from there. */
  'release-options'?: ReleaseOptions;
  /** The branch that others join, where git cannot tell. */
  'default-branch'?: string;
  /** Printed once after a failure. */
  'help-url'?: string;
  /** A few words on each value, for errors and the composer. */
  descriptions?: { type?: Record<string, string>; scope?: Record<string, string> };
  ignore?: Ignore;
  overrides?: readonly Override[];
  /** Custom rules, by id. */
  rules?: Record<string, CustomRule>;
}

/** A config with its preset and everything it extends merged in. */
export interface ResolvedConfig extends Omit<Config, '$schema' | 'extends'> {
  grammar: GrammarName;
  ignore: ResolvedIgnore;
}

/** The tool that `release-tool` names, if it names one. */
export function namedReleaseTool({ 'release-tool': tool }: Config): ReleaseToolName | undefined {
  return tool === 'specification' ? undefined : tool;
}

export function rulesIn(config: Config): Rules[] {
  return [config, ...(config.overrides ?? [])];
}

export function fieldRulesIn(config: Config): FieldRules[] {
  return rulesIn(config).flatMap((rules) => [
    ...FIELD_NAMES.flatMap((name) => rules[name] ?? []),
    ...Object.values(rules.footers ?? {}),
  ]);
}

/** Whether a rule that `rules` sets can never run. Any override might switch it on again. */
export function isOff(id: string, rules: Rules, config: Config): boolean {
  const isOnSomewhere = config.overrides?.some(({ severity }) => (severity?.[id] ?? 'off') !== 'off');
  return (rules.severity?.[id] ?? config.severity?.[id]) === 'off' && !isOnSomewhere;
}

export function forbidsMerges(config: Config): boolean {
  return rulesIn(config).some((rules) => rules.merge?.forbidden && !isOff('merge.forbidden', rules, config));
}
