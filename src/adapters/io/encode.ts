import { CcvalError } from '../../core/errors';
import { type Decoded, decodeLegacy, legacyDecoder, type Utf16 } from './decode';

function encodeUnicode(text: string, encoding: Utf16 | 'utf-8'): Buffer {
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Encodes edited text in the encoding of `original`, with the same byte-order mark. */
export function encodeLike(text: string, original: Buffer, { encoding, markLength }: Decoded): Buffer {
  const mark = original.subarray(0, markLength);
  if (encoding === 'utf-8' || encoding === 'utf-16le' || encoding === 'utf-16be') {
    return Buffer.concat([mark, encodeUnicode(text, encoding)]);
  }

  const spellings = learnSpellings(original.subarray(markLength), encoding);
  const bytes = Buffer.from([...text].flatMap((character) => spellings.get(character) ?? []));
  if (spellings.has('\ufffd') || decodeLegacy(bytes, encoding) !== text) {
    throw new CcvalError(
      'io',
      `the fixed message cannot be written in ${encoding}`,
      'edit it by hand; it is unchanged',
    );
  }
  return Buffer.concat([mark, bytes]);
}

/**
 * Builds a table from characters to bytes, since Node cannot encode legacy encodings. The table covers single bytes and
 * the characters in `original`, which is enough because a fix adds few new characters.
 */
function learnSpellings(original: Buffer, encoding: string): Map<string, number[]> {
  const spellings = new Map<string, number[]>();
  for (let byte = 0xff; byte >= 0; byte--) spellings.set(decodeLegacy(Buffer.of(byte), encoding), [byte]);
  spellings.delete('\ufffd');

  const decodeNext = legacyDecoder(encoding);
  let pending: number[] = [];
  for (const byte of original) {
    pending.push(byte);
    const character = decodeNext(Buffer.of(byte));
    if (character === '') continue;
    spellings.set(character, pending);
    pending = [];
  }
  return spellings;
}
