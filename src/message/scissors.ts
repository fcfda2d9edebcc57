import { SCISSORS } from '../check/cleanup';
import { detectUtf16 } from '../io/decode';
import { encodeUnicode } from '../io/encode';

export interface Scissors {
  /** Where the line begins, in bytes. */
  offset: number;
  comment: string;
  endsInCrlf: boolean;
  /** A comment or a diff follows, as when git wrote the line itself. */
  isFromGit: boolean;
}

/** Looks in the bytes, since the diff below the line may be of any size and in any encoding. */
export function findScissors(bytes: Buffer, comments: readonly string[]): Scissors | undefined {
  const encoding = detectUtf16(bytes) ?? 'utf-8';
  const encode = (text: string): Buffer => encodeUnicode(text, encoding);
  const holds = (text: string, start: number): boolean => {
    const encoded = encode(text);
    return start >= 0 && encoded.equals(bytes.subarray(start, start + encoded.length));
  };
  const firstLine = holds('\ufeff', 0) ? encode('\ufeff').length : 0;

  const line = encode(SCISSORS);
  for (let at = bytes.indexOf(line); at !== -1; at = bytes.indexOf(line, at + line.length)) {
    const newline = ['\n', '\r\n'].find((ending) => holds(ending, at + line.length));
    if (!newline) continue;
    for (const comment of comments) {
      const offset = at - encode(comment).length;
      if (!holds(comment, offset) || !(offset === firstLine || holds('\n', offset - encode('\n').length))) continue;
      const next = at + line.length + encode(newline).length;
      return {
        offset,
        comment,
        endsInCrlf: newline !== '\n',
        isFromGit: holds(comment, next) || holds('diff --git', next),
      };
    }
  }
  return undefined;
}
