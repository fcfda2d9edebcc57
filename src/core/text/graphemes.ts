// No character below U+0300 combines with another, so most text can be measured without the slow-to-start segmenter.
const MAY_COMBINE = /[\u0300-\uffff]/;
// Node 20's segmenter copies its whole input for every segment, so we pass long text in chunks of this size.
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/** Yields the offset of each grapheme (a character as a reader sees it). */
function* graphemeStarts(text: string): Generator<number> {
  segmenter ??= new Intl.Segmenter();
  let start = 0;
  let size = WINDOW;
  while (start < text.length) {
    let end = start + size;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    let last = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index === 0) continue;
      yield start + last;
      last = index;
      if (size > WINDOW) break;
    }
    if (last === 0 && end >= text.length) return yield start;
    // The last grapheme may continue past this chunk, so the next chunk starts with that grapheme.
    size = last === 0 ? size * 2 : WINDOW;
    start += last;
  }
}

export function countGraphemes(text: string): number {
  if (!MAY_COMBINE.test(text)) return text.length;
  let count = 0;
  for (const _ of graphemeStarts(text)) count++;
  return count;
}

/** Returns the offset after the first `limit` graphemes, or the text's length if the text is shorter. */
export function offsetAfter(text: string, limit: number): number {
  if (!MAY_COMBINE.test(text)) return Math.min(limit, text.length);
  let count = 0;
  for (const start of graphemeStarts(text)) if (count++ === limit) return start;
  return text.length;
}

export function isLongerThan(text: string, limit: number): boolean {
  return text.length > limit && offsetAfter(text, limit) < text.length;
}

export function utf8Length(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    // A surrogate pair takes four bytes in UTF-8, so each half counts as two.
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return length;
}
