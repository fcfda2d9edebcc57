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
  /** The severity of each rule, by rule id, such as `scope.required`. */
  severity?: Record<string, Severity>;
  /** By rule id or parse error: the hint to show in place of ccval's. */
  messages?: Record<string, string>;
}

/** Selects the commits for an override. Every key that is given must match; within a list, one match is enough. */
export interface Condition {
  type?: string | readonly string[];
  scope?: string | readonly string[];
  breaking?: boolean;
  /** Regexes that are matched against the author's `Name <email>`. */
  author?: string | readonly string[];
  /** Regexes that are matched against the message's first line. */
  header?: string | readonly string[];
}

export interface Override extends Rules {
  when: Condition;
}

/** Decides whether to skip a message. It receives the whole message, without trailing whitespace. */
export type IgnoreFunction = (message: string) => unknown;

interface OwnIgnore {
  /** A message is skipped if one of these returns a true value. */
  when?: IgnoreFunction | readonly IgnoreFunction[];
  /** A commit is skipped if one of these regexes matches its author's `Name <email>`. */
  authors?: readonly string[];
  /** A message is skipped if one of these regexes matches its first line. */
  headers?: readonly string[];
  /** Like `headers`, but applied only in the hooks and to a single message, not to history. */
  'local-headers'?: readonly string[];
  /** The full or abbreviated hashes of commits to skip. */
  commits?: readonly string[];
  /** A revision to skip, along with all its ancestors. */
  until?: string;
  merges?: boolean;
  reverts?: boolean;
  /** Whether to skip a header that is only a version number. */
  versions?: boolean;
  /** Whether to skip the headers that commitlint skips by default, except `fixup!`, `squash!` and `amend!`. */
  'commitlint-defaults'?: boolean;
  /** `local` lets `fixup!`, `squash!` and `amend!` pass, except in history. */
  fixups?: boolean | 'local';
}

const IGNORE_LISTS = ['when', 'authors', 'headers', 'local-headers', 'commits'] as const;

export type Ignore = OwnIgnore & { [Key in (typeof IGNORE_LISTS)[number] as `extend-${Key}`]?: OwnIgnore[Key] };

export type ResolvedIgnore = Ignore & Required<Pick<Ignore, 'merges' | 'reverts' | 'fixups'>>;

export interface Config extends Rules {
  $schema?: string;
  /** The oldest ccval that may read this config, such as `0.5.0`. */
  'min-version'?: string;
  preset?: PresetName;
  /** The configs to inherit from, as paths or npm packages. */
  extends?: string | readonly string[];
  grammar?: GrammarName;
  /** What may stand before the type: `emoji`, `ticket`, an RE2 pattern, or a list of those. */
  'header-prefix'?: HeaderPrefix;
  'extend-header-prefix'?: HeaderPrefix;
  /** Report every error in a message as a warning. */
  'warn-only'?: boolean;
  /** The tool that makes releases from these messages. With `specification`, ccval follows no tool. */
  'release-tool'?: ReleaseToolName | 'specification';
  /** The release tool's settings. If the tool's config is JSON or YAML, ccval reads the settings from that file. */
  'release-options'?: ReleaseOptions;
  /** The branch that other branches are merged into. It is needed only if git cannot tell. */
  'default-branch'?: string;
  /** A URL that is printed once after a failed check. */
  'help-url'?: string;
  /** A short description of each type and scope, shown in errors and in the composer. */
  descriptions?: { type?: Record<string, string>; scope?: Record<string, string> };
  ignore?: Ignore;
  overrides?: readonly Override[];
  /** Custom rules, by id. */
  rules?: Record<string, CustomRule>;
}

/** A config with its preset and everything it extends merged in. */
export interface ResolvedConfig extends Omit<Config, '$schema' | 'extends' | 'min-version'> {
  grammar: GrammarName;
  ignore: ResolvedIgnore;
}

/** Returns the tool that `release-tool` names, or undefined if the key is unset or is `specification`. */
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

/** True if the rule's severity is `off` and no override can switch the rule on again. */
export function isOff(id: string, rules: Rules, config: Config): boolean {
  const isOnSomewhere = config.overrides?.some(({ severity }) => (severity?.[id] ?? 'off') !== 'off');
  return (rules.severity?.[id] ?? config.severity?.[id]) === 'off' && !isOnSomewhere;
}

export function forbidsMerges(config: Config): boolean {
  return rulesIn(config).some((rules) => rules.merge?.forbidden && !isOff('merge.forbidden', rules, config));
}
