// Below U+0300 nothing combines, so most text never pays for the segmenter's start-up.
const MAY_COMBINE = /[\u0300-\uffff]/;
// Node 20 copies the whole input for every segment, so long text goes through in windows.
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/** The offset at which each character, as a reader sees it, begins. */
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
    // The last cluster may go on past the window, so the next window begins with it.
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

/** Where the text passes `limit` characters, or its length if it never does. */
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
    // Each half of a surrogate pair stands for two of its four bytes.
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return length;
}
