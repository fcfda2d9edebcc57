import type { Syntax } from '../parse/syntax';
import { countGraphemes } from '../text/graphemes';
import { isTableRow, proseLines } from './code-blocks';
import type { CodedProblem } from './problems';

const LIST_ITEM = /^ *(?:(?:[-*+•]|\d{1,3}[.)]) +)?/;
// A trailer, a heading, a quote, HTML, a link's definition, a command, columns, or a line of code with no fence.
const NOT_PROSE = [
  /^(?:\w+-[\w-]+|BREAKING[ -]CHANGE|close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?)(?:: | #)/i,
  /^ *(?:#{1,6} |>|<\/?[a-z!]|\[[^\]]*\]: |\$ |[{}]|\[["{])/,
  /\S(?: {3}|\t)/,
  /^[^=(]*[=(].*(?:[{}]|\);)$/,
];
// What git, Markdown, ccval or a release tool reads differently at the start of a line.
const OPENS_SOMETHING = [
  /^(?:[#;@!$%^&|:*+<>=~•-]|```|\d{1,9}[.)](?: |$))/,
  /^[^a-z ]{0,12} ?(?:breaking|b[a-z]{4,9}[ _-]{0,2}c[a-z]{3,7}\W{0,3}[:：(])/i,
  /^[^\s():]+(?:\(|:(?!\/\/)| +[#:])/,
];
// A span of code is one word.
const WORD = /(?:`[^`]{1,200}`|[^ ])+ */g;

/** The line as several, each within the limit where its words allow. Only spaces are lost. */
export function wrapLine(line: string, limit: number, comment = '#'): string {
  const marker = LIST_ITEM.exec(line)?.[0] ?? '';
  const indent = ' '.repeat(marker.length);
  const rest = line.slice(marker.length);

  const pieces: string[] = [];
  for (const { 0: word, index } of rest.matchAll(WORD)) {
    const ahead = rest.slice(index, index + word.length + 40);
    const staysBehind = ahead.startsWith(comment.trimEnd()) || OPENS_SOMETHING.some((pattern) => pattern.test(ahead));
    // To semantic-release, a line with a dash at each end hides all below it.
    const followsDash = pieces.length > 0 && rest.slice(Math.max(0, index - 2), index) === '- ';
    if (pieces.length > 0 && (staysBehind || followsDash)) pieces[pieces.length - 1] += word;
    else pieces.push(word);
  }

  const lines: string[] = [];
  let [current, length] = [marker, marker.length];
  pieces.forEach((piece, index) => {
    if (index > 0 && length + countGraphemes(piece.trimEnd()) > limit) {
      lines.push(current.trimEnd());
      [current, length] = [indent, indent.length];
    }
    current += piece;
    length += countGraphemes(piece);
  });
  return [...lines, current].join('\n');
}

/** Gives each overlong line of prose one fix, for the tightest of the limits that it breaks. */
export function offerWraps(problems: readonly CodedProblem[], syntax: Syntax, comment: string | undefined): void {
  if (!problems.some(({ wrapAt }) => wrapAt)) return;
  const rank = ({ severity, wrapAt = 0 }: CodedProblem): number => wrapAt + (severity === 'error' ? 0 : 2 ** 32);
  const byLineEnd = new Map<number, CodedProblem>();
  for (const problem of problems) {
    const other = byLineEnd.get(problem.end);
    if (problem.wrapAt && (!other || rank(problem) < rank(other))) byLineEnd.set(problem.end, problem);
  }

  const { text, header, body, footers } = syntax;
  const footerStarts = new Set(footers.map(({ token }) => token.start));
  for (const line of proseLines(text, { start: header.end + 1, end: text.length })) {
    const problem = byLineEnd.get(line.end);
    if (!problem?.wrapAt || footerStarts.has(line.start)) continue;
    if (isTableRow(line.text) || NOT_PROSE.some((pattern) => pattern.test(line.text))) continue;
    const wrapped = wrapLine(line.text, problem.wrapAt, comment);
    if (wrapped === line.text) continue;
    // In a footer, the newlines would become part of its value.
    const safe = line.end <= (body?.end ?? 0);
    problem.fix = { ...line, text: wrapped, safe, summary: `wrapped the text at ${problem.wrapAt}`, isWrap: true };
  }
}
