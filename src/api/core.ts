// The part of the library that needs no files. Nothing that this file imports may use a Node built-in.

import { checkOptions, mustBe } from '../adapters/config/arguments';
import { checkRuleIds, validateConfig } from '../adapters/config/validate';
import { RENDER_FORMATS, remember, renderResult } from '../adapters/report/render-result';
import type { Verdict } from '../core/check/check';
import { asPolicyReports, checkMessage, isTooLarge, type Message, toResult } from '../core/check/check';
import { AS_STORED, CLEANUP_MODES, type CleanupMode, findScissors, opensDiff } from '../core/check/cleanup';
import { placeProblems } from '../core/check/diagnostics';
import { explain, offering } from '../core/check/explain';
import { applySafeFixes } from '../core/check/fix';
import type { Diagnostic, Result } from '../core/check/result';
import { findProblems } from '../core/check/validate';
import { CcvalError } from '../core/errors';
import type { Facts, Files } from '../core/fields/facts';
import { STANDARD_TYPES } from '../core/fields/standard-types';
import { type Commit, toCommit } from '../core/parse/commit';
import { GRAMMAR_NAMES, type GrammarName } from '../core/parse/grammars';
import { parseMessage } from '../core/parse/parser';
import { explainParseError } from '../core/parse/repair';
import type { Syntax } from '../core/parse/syntax';
import { type Tree, toTree } from '../core/parse/tree';
import { type Config, fieldRulesIn } from '../core/policy/config';
import { grammarWith, type HeaderPrefix } from '../core/policy/header-prefix';
import { resolveConfig } from '../core/policy/merge';
import { compilePolicy, type Policy } from '../core/policy/policy';
import { toLf } from '../core/text/lines';

export type { Diagnostic, Result } from '../core/check/result';
export { CcvalError } from '../core/errors';
export type { Bump } from '../core/fields/bump';
export type { Commit, Footer } from '../core/parse/commit';
export type { GrammarName } from '../core/parse/grammars';
export type { Tree, TreeNode } from '../core/parse/tree';
export type { Config } from '../core/policy/config';
export type { CustomRule } from '../core/rules/custom';

export interface ParseOptions {
  /** The default is `strict`. */
  grammar?: GrammarName;
  /** The same as `header-prefix` in a config. */
  headerPrefix?: HeaderPrefix;
}

export interface ParseSuccess {
  ok: true;
  commit: Commit;
  /** What was parsed: the given text, with CRLF turned to LF. */
  text: string;
  grammar: GrammarName;
  headerPrefix?: HeaderPrefix;
}

export interface ParseFailure {
  ok: false;
  error: Diagnostic;
}

export type ParseResult = ParseSuccess | ParseFailure;
export type TreeResult = { ok: true; tree: Tree; text: string } | ParseFailure;

export interface CheckOptions {
  /** As for `git commit --cleanup`. By default nothing is stripped. */
  cleanup?: CleanupMode;
  /** The string that starts a comment line. The default is `#`. */
  commentChar?: string;
  /** The author's `Name <email>`, for `ignore.authors` and overrides. */
  author?: string;
  /** The committer's `Name <email>`, for `matches: committer`. */
  committer?: string;
  /** The paths that the commit changes, for `scope.paths` and custom rules. */
  files?: readonly string[];
  /** True if the text is a pull request's title. Only the header's rules then apply, and `fixup!` is an error. */
  title?: boolean;
}

export interface RenderOptions {
  /** The default is `text`. */
  format?: 'text' | 'markdown';
}

export interface FixResult {
  text: string;
  /** A description of each change, for the user. */
  changes: string[];
  /** The result of checking the fixed text. */
  result: Result;
}

function oneOf<Name extends string>(what: string, given: Name, names: readonly Name[]): Name {
  if (names.includes(given)) return given;
  throw new CcvalError('usage', `unknown ${what} "${given}"`, `use one of: ${names.join(', ')}`);
}

function parseLf(text: string, { grammar: name = 'strict', headerPrefix }: ParseOptions): Syntax | ParseFailure {
  if (headerPrefix !== undefined) validateConfig({ 'header-prefix': headerPrefix }, 'the options');
  const grammar = grammarWith(oneOf('grammar', name, GRAMMAR_NAMES), headerPrefix);
  const parsed = parseMessage(text, grammar);
  if (parsed.ok) return parsed;
  const problem = explainParseError(text, parsed, grammar, [...STANDARD_TYPES]);
  const [placed] = placeProblems(
    [{ ...problem, kind: 'parse', severity: 'error' }],
    { text, original: text },
    ({ help, fix, hint }) => (help === 'fixed-header' && fix ? offering(fix.text) : { hint }),
  );
  return { ok: false, error: placed?.diagnostic as Diagnostic };
}

/** Parses the text exactly as it is: `strict` and `spec` need its final newline. */
export function parse(message: string, options: ParseOptions = {}): ParseResult {
  mustBe('string', message, 'the message');
  checkOptions(options, {});
  const { grammar = 'strict', headerPrefix } = options;
  const parsed = parseLf(toLf(message), { grammar, headerPrefix });
  if (!parsed.ok) return parsed;
  return { ok: true, commit: toCommit(parsed), text: parsed.text, grammar, ...(headerPrefix && { headerPrefix }) };
}

/** Like `parse`, but returns a unist tree whose offsets point into the returned `text`. */
export function parseTree(message: string, options: ParseOptions = {}): TreeResult {
  mustBe('string', message, 'the message');
  checkOptions(options, {});
  const parsed = parseLf(toLf(message), options);
  return parsed.ok ? { ok: true, tree: toTree(parsed), text: parsed.text } : parsed;
}

function policyOf(given: Config): Policy {
  // Reject a promise, which has no keys and so would be accepted as an empty config.
  if (given instanceof Promise) mustBe('object', given, 'the config');
  const config = validateConfig(given, 'the config');
  checkRuleIds(config, Object.keys(config.rules ?? {}), 'the config');
  if (config.extends || fieldRulesIn(config).some((rules) => rules['values-from'] ?? rules['paths-from'])) {
    throw new CcvalError(
      'config',
      '"extends", "values-from" and "paths-from" need files',
      'pass the result of loadConfig()',
    );
  }
  return compilePolicy(resolveConfig([config]));
}

/**
 * Returns a diagnostic for each rule that a parsed message breaks. The config's `ignore` and `grammar` are not used.
 */
export function validate(
  parsed: ParseSuccess,
  config: Config,
  options: Pick<CheckOptions, 'author' | 'committer' | 'files' | 'title'> = {},
): Diagnostic[] {
  if (Object(parsed).ok === false)
    throw new CcvalError(
      'usage',
      'validate() was given a parse that failed',
      'look at its "ok" first, or call check()',
    );
  mustBe('string', Object(parsed).text, 'the "text" of a successful parse()');
  mustBe('object', config, 'the config');
  const { text, grammar, headerPrefix = config['header-prefix'] } = parsed;
  const syntax = parseLf(text, parsed);
  if (!syntax.ok) return [syntax.error];
  const facts = factsOf(options);
  const policy = policyOf({ ...config, grammar, 'header-prefix': headerPrefix });
  const problems = asPolicyReports(findProblems(syntax, policy, facts), policy);
  const explanations = explain({ text, original: text }, { status: 'invalid', syntax, problems }, policy, facts);
  return explanations.map(({ diagnostic }) => diagnostic);
}

function factsOf(options: CheckOptions): Facts {
  checkOptions(options, {
    author: 'string',
    committer: 'string',
    files: 'list',
    title: 'boolean',
    commentChar: 'string',
  });
  const { author, committer, files, title } = options;
  return {
    source: { kind: 'argument' },
    isTitle: title,
    author: author ?? undefined,
    committer: typeof committer === 'string' ? (): string => committer : undefined,
    possibleFiles: files ? (): Files[] => [files] : undefined,
  };
}

/**
 * Builds the message to check from the library's arguments. `remainder` holds the scissors line and everything below.
 */
function toMessage(given: string, options: CheckOptions): Message & { remainder: string } {
  mustBe('string', given, 'the message');
  const facts = factsOf(options);
  const { cleanup, commentChar } = options;
  const comment = commentChar || '#';
  const hasByteOrderMark = given.startsWith('\ufeff');
  const text = hasByteOrderMark ? given.slice(1) : given;
  const scissors = cleanup ? findScissors(text, comment) : -1;
  const isCut = scissors !== -1 && (cleanup === 'scissors' || opensDiff(text.slice(scissors), comment));
  return {
    ...facts,
    text: isCut ? text.slice(0, scissors) : text,
    remainder: isCut ? text.slice(scissors) : '',
    cleanup: { ...AS_STORED, mode: oneOf('cleanup', cleanup ?? 'verbatim', CLEANUP_MODES), comment },
    hasByteOrderMark,
  };
}

const resultOf = (verdict: Verdict): Result => remember(toResult(verdict), verdict);

/** Checks a message, and returns the same result as `ccval --message TEXT --format json`. */
export function check(message: string, config: Config = {}, options: CheckOptions = {}): Result {
  return resultOf(checkMessage(toMessage(message, options), policyOf(config)));
}

/** Applies the safe fixes, then checks the fixed text. */
export function fix(text: string, config: Config = {}, options: CheckOptions = {}): FixResult {
  const policy = policyOf(config);
  const message = toMessage(text, options);
  const before = checkMessage(message, policy);
  if (isTooLarge(before)) return { text, changes: [], result: resultOf(before) };
  const fixed = applySafeFixes(message.text, message.cleanup, policy, message);
  const result = resultOf(
    fixed.text === message.text ? before : checkMessage({ ...message, text: fixed.text }, policy),
  );
  return {
    text: (message.hasByteOrderMark ? '\ufeff' : '') + fixed.text + message.remainder,
    changes: fixed.changes,
    result,
  };
}

/**
 * Formats the result's diagnostics as the command line does, or as Markdown that is safe to post. Returns '' if there
 * are none.
 */
export function render(result: Result, text: string, options: RenderOptions = {}): string {
  if (!Array.isArray(Object(result).diagnostics) || !Object(result).source) {
    throw new CcvalError('usage', 'the first argument of render() is not a result', 'pass what check() returned');
  }
  mustBe('string', text, 'the message');
  checkOptions(options, {});
  return renderResult(result, text, oneOf('format', options.format ?? 'text', RENDER_FORMATS));
}

/** Returns the config unchanged, so that an editor knows the types in a JS config. */
export function defineConfig(config: Config): Config {
  return config;
}
