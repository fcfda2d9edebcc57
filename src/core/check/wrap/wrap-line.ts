// Breaks one long line at places where a break does not change the meaning.

import { UNIT } from '../../fields/directives';
import { countGraphemes } from '../../text/graphemes';

const LIST_ITEM = /^ *(?:(?:[-*+•]|\d{1,3}[.)]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,3})\)|[a-h]\.) +)?/;
// Text that has a special meaning at the start of a line to git, Markdown, ccval or a release tool.
const OPENS_SOMETHING = [
  /^(?:[#;@!$%^&|:*+<>=~•-]|```|(?:\d{1,9}[.)]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,3})\)|[a-h]\.)(?: |$))/,
  /^[^a-z ]{0,12} ?(?:breaking|b[a-z]{4,9}[ _-]{0,2}c[a-z]{3,7}\W{0,3}[:：(])/i,
  /^[^\s():]+(?:\(|:(?!\/\/)| +[#:])/,
  /^(?:This reverts commit|\(cherry picked from) /,
];
// Matches one unbreakable word. A code span counts as one word, and so does a directive such as `[skip ci]`.
const WORD = new RegExp(`(?:\`[^\`]{1,200}\`|${UNIT}|[^ ])+ *`, 'gi');

/** Returns the line's indentation, with its list bullet or number if it has one. */
export function markerOf(line: string): string {
  return LIST_ITEM.exec(line)?.[0] ?? '';
}

export function opensSomething(text: string, comment: string): boolean {
  return text.startsWith(comment.trimEnd()) || OPENS_SOMETHING.some((pattern) => pattern.test(text));
}

/** Splits the text at each place where a line may break. Each piece keeps its trailing spaces. */
function piecesOf(text: string, comment: string): string[] {
  const pieces: string[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const staysBehind = opensSomething(text.slice(index, index + word.length + 40), comment);
    // Do not end a line with a dash: semantic-release ignores everything below a line that starts and ends with a dash.
    const followsDash = text.slice(Math.max(0, index - 2), index) === '- ';
    if (pieces.length > 0 && (staysBehind || followsDash)) pieces[pieces.length - 1] += word;
    else pieces.push(word);
  }
  return pieces;
}

/** Splits the line into lines within the limit, as far as its words allow. Only spaces are removed. */
export function wrapLine(line: string, limit: number, comment: string, mayEndInOneWord: boolean): string[] {
  const marker = markerOf(line);
  const room = limit - marker.length;
  let row: string[] = [];
  const rows = [row];
  let length = 0;
  for (const piece of piecesOf(line.slice(marker.length), comment)) {
    if (row.length > 0 && length + countGraphemes(piece.trimEnd()) > room) {
      [row, length] = [[], 0];
      rows.push(row);
    }
    row.push(piece);
    length += countGraphemes(piece);
  }

  const [above = [], last] = [rows.at(-2), row.join('').trimEnd()];
  const isStranded = !mayEndInOneWord && !last.includes(' ') && above.length > 2;
  if (isStranded && countGraphemes(`${above.at(-1)}${last}`) <= room) row.unshift(...above.splice(-1));
  return rows.map((pieces, index) => {
    const text = (index === 0 ? marker : ' '.repeat(marker.length)) + pieces.join('');
    return pieces === row ? text : text.trimEnd();
  });
}
