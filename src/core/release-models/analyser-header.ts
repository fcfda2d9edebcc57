// Models how commit-analyzer reads a header and a revert. Its regexes are rewritten as code that runs in linear time.
import { type Captures, captures } from '../text/regex';
import type { Span } from '../text/span';
import type { ReleaseOptions } from './options';
import type { ReadFields } from './release-rules';

export type Preset = 'angular' | 'conventionalcommits';
type Fields = ReadFields['fields'];

/** The line terminators, other than LF, that `.` in the analyser's regexes does not match. */
export const ENDS_A_LINE: RegExp = /[\r\u2028\u2029]/;

/** Splits a header of the form `type(scope): text`. The scope extends to the last `)` that the separator follows. */
function usualParts(line: string, separator: string): Captures | undefined {
  const type = /^\w*/.exec(line)?.[0] ?? '';
  const close = line[type.length] === '(' ? line.lastIndexOf(`)${separator}`) : -1;
  const at = close === -1 ? type.length : close + 1;
  if (!line.startsWith(separator, at) || ENDS_A_LINE.test(line)) return undefined;
  return { numbered: [type, line.slice(type.length + 1, Math.max(close, 0)), line.slice(at + separator.length)] };
}

function toFields({ numbered, named }: Captures, names: readonly string[]): Fields {
  return Object.fromEntries(names.map((name, index) => [name, (named ? named[name] : numbered[index]) || null]));
}

/**
 * Reads a header as the analyser does. `fields` is absent if no pattern matches. `marker` has offsets within `line`.
 */
export function readHeader(line: string, preset: Preset, options: ReleaseOptions): { fields?: Fields; marker?: Span } {
  const { headerPattern, breakingHeaderPattern, headerCorrespondence = ['type', 'scope', 'subject'] } = options;
  const withBang = preset === 'conventionalcommits' ? usualParts(line, '!: ') : undefined;
  const breaking = breakingHeaderPattern === undefined ? withBang : captures(breakingHeaderPattern, line);
  const parts =
    breaking ?? (headerPattern === undefined ? (withBang ?? usualParts(line, ': ')) : captures(headerPattern, line));
  const fields = parts && toFields(parts, headerCorrespondence);
  if (!breaking) return { fields };
  const start = breaking === withBang ? line.length - `!: ${withBang.numbered[2]}`.length : line.indexOf('!:');
  return { fields, marker: start === -1 ? { start: 0, end: line.length } : { start, end: start + '!:'.length } };
}

const REVERTED: Record<Preset, RegExp> = {
  angular: /This reverts commit (\w{7,40})\b/i,
  conventionalcommits: /This reverts commit (\w*)\./i,
};

/** Returns the fields of the reverted commit, or undefined if the message is not a revert. */
export function readRevert(text: string, preset: Preset, options: ReleaseOptions): Fields | undefined {
  const { revertPattern, revertCorrespondence = ['header', 'hash'] } = options;
  if (revertPattern !== undefined) {
    const parts = captures(revertPattern, text);
    return parts && toFields(parts, revertCorrespondence);
  }
  const opening = /^revert:?\s"?/i.exec(text)?.[0];
  const note = opening && REVERTED[preset].exec(text.slice(opening.length + 1));
  if (!opening || !note) return undefined;
  const header = text
    .slice(opening.length, opening.length + 1 + note.index)
    .trimEnd()
    .replace(/"$/, '');
  return toFields({ numbered: [header, note[1]] }, revertCorrespondence);
}
