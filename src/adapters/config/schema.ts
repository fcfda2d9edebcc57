import type { ZodMiniType } from 'zod/mini';
import { messageOf } from '../../core/errors';
import { FIELD_NAMES, type FieldName } from '../../core/fields/fields';
import { GRAMMAR_NAMES } from '../../core/parse/grammars';
import { PRESET_NAMES } from '../../core/policy/config';
import { isNamedPrefix } from '../../core/policy/header-prefix';
import { EXTEND } from '../../core/policy/layer';
import { VERSION_PLACEHOLDER } from '../../core/release-models/options';
import { RELEASE_TOOLS } from '../../core/release-models/tools';
import type { OptionKind, OptionTypes } from '../../core/rules/constraint';
import { LIST_KINDS } from '../../core/rules/constraint';
import { settingsOf } from '../../core/rules/constraints';
import { CASE_NAMES } from '../../core/text/letter-case';
import { compileRegex } from '../../core/text/regex';
import { VERSION } from '../../core/text/versions';
import { adviceOnUnknown } from './issues';
import { insteadOfLookaround } from './lookaround';
import * as z from './zod';

export type Schema = ZodMiniType;

export interface SchemaOptions {
  /**
   * The keys that the config uses. Only their schemas are built, as building all takes longer than checking a message.
   */
  keysInUse?: ReadonlySet<string>;
  /** Attaches the text that an editor shows. */
  describe?(schema: Schema, description: string): Schema;
}

type KeyDefinition = [key: string, description: string, build: () => Schema];

/** Returns the definitions of a list key and of its `extend-` key, which adds to the inherited list. */
const extendable = ([key, description, build]: KeyDefinition): KeyDefinition[] => [
  [key, description, build],
  [EXTEND + key, `Adds to the inherited "${key}".`, build],
];

const oneOrMore = <T>(item: ZodMiniType<T>): ZodMiniType<T | T[]> => z.union([item, z.array(item)]);

// YAML reads `123` and `true` as a number and a boolean, so accept those and convert them to strings.
const word = (): ZodMiniType<string> => z.pipe(z.union([z.string(), z.number(), z.boolean()]), z.transform(String));

const texts = (): ZodMiniType => z.record(z.string(), z.string());

const regex = (isName: (text: string) => boolean = () => false): ZodMiniType<string> =>
  z.string().check((payload) => {
    try {
      if (!isName(payload.value)) compileRegex(payload.value);
    } catch (error) {
      const message = `is not a valid RE2 regex: ${messageOf(error).replace('error parsing regexp: ', '')}${insteadOfLookaround(payload.value)}`;
      payload.issues.push({ code: 'custom', input: payload.value, message });
    }
  });

// Reject likely mistakes such as `emojis`, which would otherwise be accepted silently as a regex.
const headerPrefix = (): ZodMiniType<string> =>
  regex(isNamedPrefix).check(
    z.regex(/^(?!(?:emojis|tickets|Emoji|Ticket|gitmoji|jira|)$)/, 'must be emoji, ticket or a pattern'),
  );

const glob = (): ZodMiniType<string> => z.string().check(z.regex(/^(?!!?$).{1,1000}$/s, 'must be a glob'));

const OPTIONS: { [Kind in OptionKind]: () => ZodMiniType<OptionTypes[Kind]> } = {
  flag: () => z.boolean(),
  count: () => z.int().check(z.gte(0)),
  words: () => z.array(word()),
  regexes: () => z.array(regex()),
  cases: () => oneOrMore(z.enum(CASE_NAMES)),
  source: () => z.enum(['workspaces']),
  globs: () => z.record(z.string(), oneOrMore(glob())),
  lines: () => z.array(z.enum(['urls', 'people'])),
  person: () => oneOrMore(z.enum(['author', 'committer'])),
};

export function configSchema({ keysInUse, describe = (schema): Schema => schema }: SchemaOptions): Schema {
  const object = (entries: KeyDefinition[], required?: string): Schema => {
    const shape = entries
      .filter(([key]) => key === required || (keysInUse?.has(key) ?? true))
      .map(([key, description, build]) => [
        key,
        describe(key === required ? build() : z.optional(build()), description),
      ]);
    const keys = entries.map(([key]) => key);
    return z.strictObject(Object.fromEntries(shape), {
      error: (issue) => (issue.code === 'unrecognized_keys' ? adviceOnUnknown(issue.keys[0] ?? '', keys) : undefined),
    });
  };

  const field = (name?: FieldName): Schema =>
    object(
      settingsOf(name).flatMap(([key, { description, option }]) => {
        const definition: KeyDefinition = [key, description, OPTIONS[option]];
        return LIST_KINDS.some((kind) => kind === option) ? extendable(definition) : [definition];
      }),
    ).check(({ value, issues }) => {
      const { required, forbidden } = Object(value);
      if (required === true && forbidden === true)
        issues.push({ code: 'custom', input: value, message: 'cannot be both required and forbidden' });
    });

  const rules: KeyDefinition[] = [
    ...FIELD_NAMES.map((name): KeyDefinition => [name, `Constraints on the field "${name}".`, () => field(name)]),
    ['footers', 'Constraints on footers, by token.', () => z.record(z.string(), field())],
    ['severity', 'How severe each rule is, by id.', () => z.record(z.string(), z.enum(['error', 'warning', 'off']))],
    ['messages', "Hints to show in place of ccval's, by rule id.", texts],
  ];

  const condition = (): Schema =>
    object([
      ['type', 'The type is one of these.', () => oneOrMore(word())],
      ['scope', 'The scope, or a part of it, is one of these.', () => oneOrMore(word())],
      ['breaking', 'The commit is, or is not, a breaking change.', OPTIONS.flag],
      ['author', 'One of these regexes matches "Name <email>".', () => oneOrMore(regex())],
      ['header', 'One of these regexes matches the first line.', () => oneOrMore(regex())],
    ]);

  const hash = (): Schema =>
    z.pipe(word(), z.string().check(z.regex(/^[\da-f]{4,64}$/i, 'must be a commit hash of 4 to 64 hex digits')));

  const fn = (): Schema => z.custom((value) => typeof value === 'function', 'must be a function, in a JS config');

  const ignore = (): Schema =>
    object([
      ...extendable(['when', 'Functions of the message, in a JS config.', () => z.union([fn(), z.array(fn())])]),
      ...extendable(['authors', 'Regexes on "Name <email>".', OPTIONS.regexes]),
      ...extendable(['headers', 'Regexes on the first line.', OPTIONS.regexes]),
      ...extendable([
        'local-headers',
        'Regexes on the first line, which skip it in the hooks and not in history.',
        OPTIONS.regexes,
      ]),
      ...extendable(['commits', 'Whole or abbreviated commit hashes.', () => z.array(hash())]),
      ['until', 'This revision and its ancestors.', word],
      ['versions', 'Skip a header that is only a version, as "npm version" writes it.', OPTIONS.flag],
      ['commitlint-defaults', 'Skip the merges, reverts and versions that commitlint does.', OPTIONS.flag],
      ['merges', 'Skip merge commits. The default is true.', OPTIONS.flag],
      ['reverts', 'Skip the Revert "…" commits that git writes. The default is true.', OPTIONS.flag],
      [
        'fixups',
        'Skip fixup! commits. The default, local, fails them in history.',
        () => z.literal([true, false, 'local']),
      ],
    ]);

  const descriptions = (): Schema =>
    object([
      ['type', 'By type.', texts],
      ['scope', 'By scope.', texts],
    ]);

  const releaseRule = (): Schema =>
    z.record(z.string(), z.union([z.string(), z.boolean()])).check((payload) => {
      const message = 'needs a "release" of major, minor, patch or false';
      const isKnown = ['major', 'minor', 'patch', false].includes(payload.value.release ?? '');
      if (!isKnown) payload.issues.push({ code: 'custom', input: payload.value, message });
    });

  const tagFormat = (): Schema =>
    z
      .string()
      .check(
        z.regex(
          /^(?:(?!\$\{)\S)*\$\{version\}(?:(?!\$\{)\S)*$/,
          `must hold ${VERSION_PLACEHOLDER} once, with no space or other placeholder`,
        ),
      );

  const releaseOptions = (): Schema =>
    object([
      ['releaseRules', "As commit-analyzer's.", () => z.array(releaseRule())],
      ...['noteKeywords', 'headerCorrespondence', 'revertCorrespondence'].map(
        (key): KeyDefinition => [key, "As in commit-analyzer's parserOpts.", OPTIONS.words],
      ),
      ...['headerPattern', 'breakingHeaderPattern', 'revertPattern'].map(
        (key): KeyDefinition => [key, "As in commit-analyzer's parserOpts, in RE2.", regex],
      ),
      ['tagFormat', "With no followed tool: the name of a release's tag.", tagFormat],
      ['bumpMinorPreMajor', 'With no followed tool: a breaking change below 1.0.0 is a minor release.', OPTIONS.flag],
      ['releaseHeaders', "Templates for the headers of the tool's own commits.", OPTIONS.words],
      ['unread', "What the tool's config hands over to. A misreading is then only a warning.", () => z.string()],
    ]);

  const threeNumbers = 'must be a version of three numbers, such as 0.5.0';
  const minVersion = (): Schema => z.pipe(word(), z.string().check(z.regex(VERSION, threeNumbers)));

  const override = (): Schema => object([['when', 'The commits that it applies to.', condition], ...rules], 'when');

  return object([
    ['$schema', 'The JSON Schema that an editor uses for this file.', () => z.string()],
    ['min-version', 'The oldest ccval that may read this config.', minVersion],
    ['preset', 'The rules to start from.', () => z.enum(PRESET_NAMES)],
    ['extends', 'Configs to build on: paths or npm packages.', () => oneOrMore(z.string())],
    ['grammar', 'How messages are parsed.', () => z.enum(GRAMMAR_NAMES)],
    ...extendable([
      'header-prefix',
      'What may precede the type: emoji, ticket or an RE2 pattern.',
      () => oneOrMore(headerPrefix()),
    ]),
    [
      'release-tool',
      'Fail a message that this tool would misread. With specification, no tool is followed.',
      () => z.enum([...Object.keys(RELEASE_TOOLS), 'specification']),
    ],
    ['release-options', 'How that tool is set up. Its own data config replaces this.', releaseOptions],
    ['default-branch', 'The branch that others join, where git cannot tell.', () => z.string()],
    ...rules,
    ['warn-only', 'Report every fault in a message as a warning, and exit 0.', OPTIONS.flag],
    ['help-url', 'Printed once after a failure.', () => z.string()],
    ['descriptions', 'A few words on each value, for errors and the composer.', descriptions],
    ['ignore', 'Commits to skip.', ignore],
    ['overrides', 'Rules for some commits only.', () => z.array(override())],
    ['rules', 'Custom rules by id, as functions in a JS config.', () => z.record(z.string(), fn())],
  ]);
}
