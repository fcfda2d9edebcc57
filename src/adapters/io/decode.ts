import { isUtf8 } from 'node:buffer';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { asBytes, fromBytes } from './bytes';

export interface Decoded {
  text: string;
  /** The encoding's name as TextDecoder knows it (a WHATWG label), or `GIT_LATIN1`. */
  encoding: string;
  /** The length of the byte-order mark, which `text` leaves out. */
  markLength: number;
  /** The encoding that we guessed, if the bytes are not UTF-8 and no setting names an encoding. */
  guess?: string;
  /** Set if the bytes are UTF-8 but git will record another encoding for them. Holds that encoding. */
  mislabel?: string;
}

/**
 * Our name for true Latin-1, in which each byte is its own code point. The WHATWG label `latin1` means Windows-1252.
 */
export const GIT_LATIN1 = 'git-latin1';

export type Utf16 = 'utf-16le' | 'utf-16be';

/** Detects UTF-16 by its byte-order mark, or by the NULs that ASCII text has in every other byte. */
function detectUtf16(bytes: Buffer): Utf16 | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

export interface Searchable {
  /** The bytes as a string, without any byte-order mark. */
  text: string;
  /** Converts a string to the form in which it would appear in `text`. */
  spell(sought: string): string;
  toOffset(index: number): number;
}

/** Returns the bytes as a string that can be searched for lines, even if some bytes are invalid in every encoding. */
export function searchable(bytes: Buffer): Searchable {
  const utf16 = detectUtf16(bytes);
  const whole = utf16 ? new TextDecoder(utf16, { ignoreBOM: true }).decode(bytes) : bytes.toString('latin1');
  const spell = (sought: string): string => (utf16 ? sought : asBytes(sought));
  const mark = whole.startsWith(spell('\ufeff')) ? spell('\ufeff').length : 0;
  return { text: whole.slice(mark), spell, toOffset: (index) => (index + mark) * (utf16 ? 2 : 1) };
}

export function guessNotice(what: string, guess: string): string {
  return `${what} is not valid UTF-8, so its other bytes were read as ${guess}`;
}

/** Decodes a message. `legacyEncoding` is called only if the bytes are neither UTF-8 nor UTF-16. */
export function decode(bytes: Buffer, legacyEncoding: () => string | undefined = () => undefined): Decoded {
  const utf16 = detectUtf16(bytes);
  if (utf16) {
    const markLength = (bytes[0] ?? 0) + (bytes[1] ?? 0) === 0xff + 0xfe ? 2 : 0;
    return { text: new TextDecoder(utf16).decode(bytes), encoding: utf16, markLength };
  }
  const markLength = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  const content = bytes.subarray(markLength);
  if (isUtf8(content)) return { text: content.toString(), encoding: 'utf-8', markLength };
  const named = legacyEncoding();
  const isNamed = named !== undefined && !/^utf-?8$/i.test(named);
  const encoding = isNamed ? named : 'windows-1252';
  const mixed = !isNamed || named === GIT_LATIN1 ? decodeAroundStrays(content, encoding) : undefined;
  const guess = named === GIT_LATIN1 ? 'Latin-1' : isNamed ? undefined : 'Windows-1252';
  if (mixed !== undefined) return { text: mixed, encoding: 'utf-8', markLength, guess };
  return { text: decodeLegacy(content, encoding), encoding, markLength, guess };
}

// In bytes read as Latin-1, matches one multi-byte UTF-8 character, or else one stray byte above ASCII.
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * Decodes UTF-8 that has a few stray bytes in `encoding`, such as pasted ones.
 * Undefined if the text is not mostly UTF-8.
 */
function decodeAroundStrays(bytes: Buffer, encoding: string): string | undefined {
  const raw = bytes.toString('latin1');
  let [characters, strays] = [0, 0];
  for (const [found] of raw.matchAll(BEYOND_ASCII)) {
    if (found.length > 1) characters++;
    else strays++;
  }
  // Text in a legacy encoding can contain valid UTF-8 by chance, so give up unless UTF-8 characters outnumber the stray
  // bytes. For GIT_LATIN1 one UTF-8 character is enough, because git keeps every valid one that it finds.
  if (characters <= (encoding === GIT_LATIN1 ? 0 : strays)) return undefined;
  const table = decodeLegacy(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), encoding);
  return raw.replace(BEYOND_ASCII, (found) =>
    found.length > 1 ? fromBytes(found) : table.charAt(found.charCodeAt(0)),
  );
}

// Names that git's iconv knows and TextDecoder does not.
const ALIASES: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  cp874: 'windows-874',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  'latin-1': 'latin1',
};

export function legacyDecoder(encoding: string): (bytes: Buffer) => string {
  if (encoding === GIT_LATIN1) return (bytes) => bytes.toString('latin1');
  try {
    const decoder = new TextDecoder(ALIASES[encoding.toLowerCase()] ?? encoding);
    // Without `stream`, Node 20.20 reads Windows-1252 as Latin-1, which turns quotes and
    // dashes into control characters.
    return (bytes) => decoder.decode(bytes, { stream: true });
  } catch {
    const message = `the text is not UTF-8, and ccval does not know the encoding ${quote(encoding)}`;
    throw new CcvalError('io', message, 'save it as UTF-8, or correct i18n.commitEncoding in the git config');
  }
}

/**
 * Returns the garbled text that `git log` will show if git records these UTF-8 bytes as being in the encoding `label`.
 * Returns undefined if the text will look right.
 * It does, for example, if the bytes are invalid in that encoding, because git then leaves them unchanged.
 */
export function asMislabelled({ text, encoding, guess }: Decoded, label: string | undefined): Decoded | undefined {
  if (encoding !== 'utf-8' || guess || !label || !/[^\0-\x7f]/.test(text)) return undefined;
  const bytes = Buffer.from(text);
  const isLatin1 = /^(?:iso.?8859.?1|latin.?1|l1)$/i.test(label);
  try {
    const shown = isLatin1 ? bytes.toString('latin1') : decodeLegacy(bytes, label);
    if (shown === text || shown.includes('\ufffd')) return undefined;
    return { text: shown, encoding: isLatin1 ? GIT_LATIN1 : label, markLength: 0, mislabel: label };
  } catch {
    // Node does not know the encoding, so the text is taken as it was typed.
    return undefined;
  }
}

export function decodeLegacy(bytes: Buffer, encoding: string): string {
  return legacyDecoder(encoding)(bytes);
}
