// Where one line may break.

import { UNIT } from '../../fields/directives';
import { countGraphemes } from '../../text/graphemes';

const LIST_ITEM = /^ *(?:(?:[-*+•]|\d{1,3}[.)]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,3})\)|[a-h]\.) +)?/;
// What git, Markdown, ccval or a release tool reads differently at the start of a line.
const OPENS_SOMETHING = [
  /^(?:[#;@!$%^&|:*+<>=~•-]|```|(?:\d{1,9}[.)]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,3})\)|[a-h]\.)(?: |$))/,
  /^[^a-z ]{0,12} ?(?:breaking|b[a-z]{4,9}[ _-]{0,2}c[a-z]{3,7}\W{0,3}[:：(])/i,
  /^[^\s():]+(?:\(|:(?!\/\/)| +[#:])/,
  /^(?:This reverts commit|\(cherry picked from) /,
];
// A span of code is one word, and so is a directive.
const WORD = new RegExp(`(?:\`[^\`]{1,200}\`|${UNIT}|[^ ])+ *`, 'gi');

/** The indentation, and any bullet or number. */
export function markerOf(line: string): string {
  return LIST_ITEM.exec(line)?.[0] ?? '';
}

export function opensSomething(text: string, comment: string): boolean {
  return text.startsWith(comment.trimEnd()) || OPENS_SOMETHING.some((pattern) => pattern.test(text));
}

/** The runs of words before which a line may break, each with the spaces that follow it. */
function piecesOf(text: string, comment: string): string[] {
  const pieces: string[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const staysBehind = opensSomething(text.slice(index, index + word.length + 40), comment);
    // To semantic-release, a line with a dash at each end hides all below it.
    const followsDash = text.slice(Math.max(0, index - 2), index) === '- ';
    if (pieces.length > 0 && (staysBehind || followsDash)) pieces[pieces.length - 1] += word;
    else pieces.push(word);
  }
  return pieces;
}

/** The line as several, each within the limit where its words allow. Only spaces are lost. */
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
