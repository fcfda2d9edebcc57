// One verdict as lines of text, for a terminal or for the comments in an editor.
import { isTooLarge, type Verdict } from '../../core/check/check';
import type { Explanation } from '../../core/check/explain';
import type { Diagnostic } from '../../core/check/result';
import { picocolors } from '../../core/lazy';
import type { Menu } from '../../core/policy/choices';
import { firstLine, lineFinder } from '../../core/text/lines';
import { clip } from '../../core/text/phrases';
import { cells, clipCells, fits, fold } from './cells';
import { visible } from './escape';
import { excerptOf } from './excerpt';
import { headline, severityLabel } from './naming';

const NO_COLORS = { bold: String, dim: String, gray: String, red: String, yellow: String, cyan: String, green: String };

export interface Style {
  colors: Record<keyof typeof NO_COLORS, (text: string) => string>;
  /** The terminal's width, or Infinity if the output goes to a log. */
  width: number;
}

/**
 * The line that a hook prints first when it rejects a message.
 * The other fields record what that line says, so that the report below it does not say the same again.
 */
export interface RefusalLine {
  line: string;
  /** The error that the line names. */
  fault?: Explanation;
  /** The part of that error's hint that the line leaves out. */
  unsaid?: string;
  /** The corrected header that the line offers. */
  header?: string;
}

const SUGGESTED_LINES = 12;
const MOST_CHOICES = 30;
const NARROWEST = 30;
const WIDEST_EXCERPT = 112;
/** Past this column, a hint reads better on a line of its own. */
const LAST_HINT_COLUMN = 50;

export function styleOf(useColor: boolean, width: number): Style {
  return { colors: useColor ? picocolors().createColors(true) : NO_COLORS, width: Math.max(width, NARROWEST) };
}

/** True if the menu has descriptions, which do not fit in a hint, so the menu is printed as a separate list. */
const isShownApart = (menu: Menu | undefined): menu is Menu => menu?.choices.some(({ words }) => words) === true;

export function hintBesideMenu({ diagnostic, menu, besideMenu }: Explanation): string | undefined {
  return isShownApart(menu) ? besideMenu : diagnostic.hint;
}

export function menusOf(verdict: Verdict): Menu[] {
  return [...new Set(verdict.explain().map(({ menu }) => menu))].filter(isShownApart);
}

export function renderVerdict(
  verdict: Verdict,
  shown: readonly Explanation[],
  style: Style,
  withSuggestion: boolean,
  opening?: RefusalLine,
): string[] {
  const { cleaned, source } = verdict;
  const suggestion = withSuggestion ? verdict.suggest() : undefined;
  const startOf = lineFinder(cleaned.original);
  const below = (text: string): string => text.slice(firstLine(text).length).trimEnd();
  const offers = [opening?.header, ...shown.map(({ offered }) => offered)];
  const isInHint =
    suggestion !== undefined && below(suggestion) === below(cleaned.text) && offers.includes(firstLine(suggestion));
  // Do not print the corrected message if a hint already shows it.
  // Nor do so if there is only one error, and the first line of the hook's output (`opening`) has named it.
  const block = isInHint || (opening?.fault && shown.length === 1) ? undefined : suggestion;

  const hasHeadline = !opening?.fault || source.kind === 'commit';
  const lines = hasHeadline ? [style.colors.bold(clipCells(visible(headline(verdict)), style.width))] : [];
  const isOpening = (one: Explanation): boolean => one === opening?.fault;
  for (const explanation of [...shown.filter(isOpening), ...shown.filter((one) => !isOpening(one))]) {
    const { diagnostic, offered } = explanation;
    const line = firstLine(cleaned.original.slice(startOf(diagnostic.line))).replace(/\r$/, '');
    const excerpt = isTooLarge(verdict) ? undefined : line;
    if (isOpening(explanation)) {
      const label = `${severityLabel(diagnostic, verdict)}  ${diagnostic.code}`;
      lines.push(...renderPlace(diagnostic, excerpt, [label, opening?.unsaid ?? []].flat().join('\n'), style, true));
    } else {
      const hint = block !== undefined && offered !== undefined ? undefined : hintBesideMenu(explanation);
      lines.push(...renderTitle(diagnostic, verdict, style), ...renderPlace(diagnostic, excerpt, hint ?? '', style));
    }
  }
  return block === undefined ? lines : [...lines, ...renderSuggestion(block, style)];
}

function paintFor({ severity }: Diagnostic, { colors }: Style): (text: string) => string {
  return severity === 'error' ? colors.red : colors.yellow;
}

function renderTitle(diagnostic: Diagnostic, verdict: Verdict, style: Style): string[] {
  const label = severityLabel(diagnostic, verdict);
  const code = clipCells(visible(diagnostic.code), style.width - 4);
  const message = visible(clip(diagnostic.message, 300));
  if (fits(`  ${label}  ${message}  ${code}`, style.width)) {
    return [`  ${paintFor(diagnostic, style)(label)}  ${message}  ${style.colors.dim(code)}`];
  }
  const [first = '', ...rest] = fold(`${label}  ${message}`, style.width - 2);
  // The bar keeps untrusted text away from the start of a line, where a CI runner looks for log commands.
  const bar = style.colors.dim('  | ');
  const more = fold(rest.join(' '), style.width - 4).filter(Boolean);
  const lines = [
    `  ${paintFor(diagnostic, style)(label)}${first.slice(label.length)}`,
    ...more.map((line) => bar + line),
  ];
  const last = more.length > 0 ? `  | ${more.at(-1)}` : `  ${first}`;
  const dimCode = style.colors.dim(code);
  if (!fits(`${last}  ${code}`, style.width)) return [...lines, bar + dimCode];
  return [...lines.slice(0, -1), `${lines.at(-1)}  ${dimCode}`];
}

/**
 * Renders a line of the message with the problem underlined, and the hint `given`.
 * If `isLabel` is true, `given` is only the rule's name, and is never moved to a line of its own.
 */
function renderPlace(
  diagnostic: Diagnostic,
  source: string | undefined,
  given: string,
  style: Style,
  isLabel = false,
): string[] {
  const { colors } = style;
  const number = String(diagnostic.line);
  const gutter = colors.dim(`    ${' '.repeat(number.length)} |`);
  const room = style.width - number.length - '     | '.length;
  const hint: string[] = [];
  for (const line of given.split('\n')) if (line) hint.push(...fold(visible(clip(line, 500)), room));
  const below = hint.map((line) => `${gutter} ${colors.cyan(line)}`);
  if (source === undefined) return below;

  const { text, markStart, markWidth } = excerptOf(source, diagnostic, Math.min(room, WIDEST_EXCERPT));
  const quoted = `${colors.dim(`    ${number} |`)}${text && ` ${text}`}`;
  const mark = `${gutter} ${' '.repeat(markStart)}${paintFor(diagnostic, style)('^'.repeat(markWidth))}`;
  const [only = ''] = hint;
  const column = markStart + markWidth;
  const fitsBeside = hint.length === 1 && (isLabel || column <= LAST_HINT_COLUMN) && fits(only, room - column - 1);
  if (!fitsBeside && hint.length === 1 && isLabel) {
    const carets = paintFor(diagnostic, style)('^'.repeat(markWidth));
    if (cells(only) < markStart)
      return [quoted, `${gutter} ${colors.cyan(only)}${' '.repeat(markStart - cells(only))}${carets}`];
  }
  return fitsBeside ? [quoted, `${mark} ${colors.cyan(only)}`] : [quoted, mark, ...below];
}

function renderSuggestion(suggestion: string, { colors, width }: Style): string[] {
  const lines = suggestion.trimEnd().split('\n');
  const shown = lines.slice(0, SUGGESTED_LINES).map((line) => visible(clip(line, 200)));
  if (lines.length > SUGGESTED_LINES) shown.push('…');
  const row = (part: string, index: number): string =>
    `${colors.dim(index === 0 ? '      |' : '      ↳')}${part && ` ${colors.green(part)}`}`;
  return ['  suggestion', ...shown.flatMap((line) => fold(line, width - 8).map(row))];
}

export function renderMenu({ field, choices, isClosed }: Menu, { colors, width }: Style): string[] {
  const shown = choices
    .slice(0, MOST_CHOICES)
    .map(({ value, words = '' }) => [clipCells(visible(value), width - 4), visible(words)]);
  const column = Math.min(Math.max(...shown.map(([value = '']) => cells(value))), Math.floor(width / 2) - 4) + 2;
  const rows = shown.flatMap(([value = '', words = '']) => {
    const parts = fold(words, width - 4 - column).filter(Boolean);
    const beside = cells(value) < column ? parts.shift() : undefined;
    const first = `${colors.dim('  | ')}${colors.cyan(value)}${beside ? ' '.repeat(column - cells(value)) + beside : ''}`;
    return [first, ...parts.map((part) => colors.dim('  | ') + ' '.repeat(column) + part)];
  });
  const more = choices.length > MOST_CHOICES ? [`    and ${choices.length - MOST_CHOICES} more`] : [];
  return [`  the ${isClosed ? 'allowed' : 'usual'} ${field}s`, ...rows, ...more];
}
