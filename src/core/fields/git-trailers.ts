// Finds trailers as git does with its default settings. A test compares the result with
// `git interpret-trailers --parse`.
import { endOfLine } from '../text/lines';

export interface TrailerBlock {
  /** The offset of the paragraph that holds the trailers. */
  start: number;
  /** The offset of the unbroken run of trailers that ends the paragraph. */
  closingRun: number;
  /** Each trailer as `Token: value`, on one line. */
  trailers: string[];
}

const TRAILER = /^([a-z\d-]+)[ \t]*:(.*)/is;
const WRITTEN_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/;
const CONTINUES = /^[ \t\r]/;
const DIVIDER = /^---[ \t\r\n]/m;

/**
 * Returns the last paragraph if git reads it as trailers: either all its lines are trailers, or at least a quarter are
 * and one is of a kind that git writes, such as `Signed-off-by`.
 */
export function trailerBlock(text: string): TrailerBlock | undefined {
  const trailers: string[] = [];
  let continuation: string[] = [];
  let [counted, others, hasGitsOwn, closingRun] = [0, 0, false, text.length];
  const headerEnd = endOfLine(text, 0);
  for (let end = text.length; end > headerEnd; ) {
    const start = text.lastIndexOf('\n', end - 1) + 1;
    const line = text.slice(start, end);
    const [, token, value = ''] = TRAILER.exec(line) ?? [];
    if (/^[ \t\r]*$/.test(line)) {
      others += continuation.length;
      if (counted + others > 0) {
        const holds = hasGitsOwn ? counted * 3 >= others : others === 0;
        return holds ? { start: end + 1, closingRun, trailers: trailers.reverse() } : undefined;
      }
    } else if (CONTINUES.test(line)) continuation.push(line);
    else {
      if (token) trailers.push(`${token}: ${unfold([value, ...continuation.reverse()])}`);
      if (token || WRITTEN_BY_GIT.test(line)) counted++;
      else others += continuation.length + (line.startsWith('#') ? 0 : 1);
      if (others === 0) closingRun = start;
      hasGitsOwn ||= WRITTEN_BY_GIT.test(line);
      continuation = [];
    }
    end = start - 1;
  }
  return undefined;
}

function unfold(lines: string[]): string {
  return lines
    .map((line) => line.trimStart())
    .join(' ')
    .trim();
}

/** Returns the trailers as `git interpret-trailers` and `git log` find them. Only the former stops at a `---` line. */
export function gitTrailers(text: string): { parsed: string[]; logged: string[] } {
  const logged = trailerBlock(text)?.trailers ?? [];
  const divider = text.search(DIVIDER);
  return { parsed: divider === -1 ? logged : (trailerBlock(text.slice(0, divider))?.trailers ?? []), logged };
}
