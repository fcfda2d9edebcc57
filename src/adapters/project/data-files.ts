import { extname } from 'node:path';
import type { ParseError } from 'jsonc-parser';
import { MAX_CONFIG_BYTES } from '../../core/check/limits';
import { CcvalError, causeOf, codeOf, messageOf } from '../../core/errors';
import { jsonc, toml } from '../../core/lazy';
import { firstLine, lineStarts, pointAt } from '../../core/text/lines';
import { clip, codePointName } from '../../core/text/phrases';
import { decode, guessNotice } from '../io/decode';
import { isAbsence } from '../io/files';
import { DISK, type Store } from './store';
import { parseYaml } from './yaml';

export type Data = Record<string, unknown>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export type Notify = (notice: string) => void;

/** True if the error says that a file is missing or invalid. False for an unreadable file, whose content is unknown. */
export function isMissingOrInvalid(error: unknown): boolean {
  return error instanceof CcvalError && error.kind === 'config' && !('cause' in error);
}

/**
 * Returns the result of `read`, or undefined if the file is missing or invalid: the tool that owns the file will report
 * that. An I/O error still throws.
 */
export function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isMissingOrInvalid(error)) return undefined;
    throw error;
  }
}

export function readConfigText(path: string, notify?: Notify, store: Store = DISK, limit = MAX_CONFIG_BYTES): string {
  let bytes: Buffer;
  try {
    bytes = store.read(path, limit + 1);
  } catch (error) {
    // If git cannot read a file from a commit, report a git error and not a config error.
    if (error instanceof CcvalError && error.kind === 'git') throw error;
    const message = `cannot read the config ${store.show(path)}: ${causeOf(error)}`;
    const failure = new CcvalError('config', message, 'check the path and its permissions');
    const isNoFile = isAbsence(error) || codeOf(error) === 'EISDIR' || !(codeOf(error) || error instanceof CcvalError);
    throw isNoFile ? failure : Object.assign(failure, { cause: error });
  }
  if (bytes.length > limit) {
    throw new CcvalError(
      'config',
      `${store.show(path)}: the config is over the limit of ${limit / 2 ** 20} MiB`,
      'is it the right file?',
    );
  }
  const { text, guess } = decode(bytes);
  if (guess) notify?.(guessNotice(store.show(path), guess));
  return text;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error).replace(/ in JSON at position (\d+).*/, (_, offset: string) => {
      const { line, column } = pointAt(lineStarts(text), Number(offset));
      return ` (line ${line}, column ${column})`;
    });
    throw new Error(message.replaceAll('\n', ' '));
  }
}

function parseJsonWithComments(text: string): unknown {
  const { parse, printParseErrorCode } = jsonc();
  const errors: ParseError[] = [];
  const data: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return data;
  const { line, column } = pointAt(lineStarts(text), errors[0].offset);
  throw new Error(`${printParseErrorCode(errors[0].error)} (line ${line}, column ${column})`);
}

function parseToml(text: string): unknown {
  const { parse, TomlError } = toml();
  try {
    // TOML allows 64-bit integers, which another tool's table in the same file may hold.
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = firstLine(error.message).replace('Invalid TOML document: ', '');
    throw new Error(`${reason} (line ${error.line}, column ${error.column})`);
  }
}

/**
 * Returns the hint for a syntax error. The hint points out any character that only looks like a space or a line ending,
 * because a parser's own message does not.
 */
function adviceOnSyntax(text: string): string {
  const unseen = /[\u00a0\u2000-\u200b\u3000]|\r(?!\n)/.exec(text);
  if (!unseen) return 'fix the file, then try again';
  const { line } = pointAt(lineStarts(text), unseen.index);
  return `line ${line} holds ${codePointName(unseen[0])}, which is not a plain space or line ending; retype it`;
}

const PARSERS = { JSON: parseJson, JSONC: parseJsonWithComments, TOML: parseToml, YAML: parseYaml };

/** Returns a file's format by its extension. Any other file is read as YAML, which accepts JSON too. */
function formatOf(path: string): keyof typeof PARSERS {
  const extension = extname(path).slice(1).toUpperCase();
  return extension === 'JSON' || extension === 'JSONC' || extension === 'TOML' ? extension : 'YAML';
}

export function parseData(path: string, text: string, store: Store, format = formatOf(path)): unknown {
  try {
    return text.trim() === '' ? undefined : PARSERS[format](text);
  } catch (error) {
    const message = `${store.show(path)} is not valid ${format}: ${clip(messageOf(error), 200)}`;
    throw new CcvalError('config', message, adviceOnSyntax(text));
  }
}

export function readDataFile(path: string, notify?: Notify, store: Store = DISK): unknown {
  return parseData(path, readConfigText(path, notify, store), store);
}
