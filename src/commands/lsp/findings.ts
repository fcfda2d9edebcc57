// Converts a verdict into the language server protocol's diagnostics, code actions and edits.

import { isDeepStrictEqual } from 'node:util';
import type { CodeAction, Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-protocol';
import { checkMessage, isTooLarge, type Message, type Verdict } from '../../core/check/check';
import { type Cleaned, cleanUp, originalLine } from '../../core/check/cleanup';
import { applySafeFixes, applySuggestedFixes } from '../../core/check/fix';
import { keepingMeaning } from '../../core/check/meaning';
import { toOriginalEdits } from '../../core/check/original-edits';
import type { Policy } from '../../core/policy/policy';
import { firstLine, lineStarts, pointAt } from '../../core/text/lines';
import { clip } from '../../core/text/phrases';
import { applyEdits, type Fix } from '../../core/text/span';

export interface CheckedDocument {
  message: Message;
  policy: Policy;
  verdict: Verdict;
}

export const FIX_ALL = 'source.fixAll.ccval';
/** Wrapping takes several passes, because a line that was wrapped for an error may still be over a warning's limit. */
const MOST_WRAPS = 4;

/** Converts ccval's line and column, which count from 1 and ignore a byte-order mark, to a protocol position. */
function positionOf({ hasByteOrderMark }: Message, line: number, column: number): Position {
  return { line: line - 1, character: line === 1 && hasByteOrderMark ? column : column - 1 };
}

export function diagnosticsIn({ message, verdict }: CheckedDocument): Diagnostic[] {
  return verdict
    .explain()
    .map(({ diagnostic: { code, severity, hint, line, column, endLine, endColumn, ...said } }) => ({
      range: { start: positionOf(message, line, column), end: positionOf(message, endLine, endColumn) },
      severity: severity === 'error' ? 1 : 2,
      code,
      source: 'ccval',
      message: hint ? `${said.message}\n${hint}` : said.message,
    }));
}

/**
 * Returns one edit that turns the message into `after`. The edit is as small as possible, so the cursor stays in place.
 */
function editsTo(after: string, message: Message): TextEdit[] {
  const { text } = message;
  if (after === text) return [];
  const most = Math.min(text.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && text[head] === after[head]) head++;
  // Widen the edit so that it does not split a surrogate pair or a CRLF.
  if (/[\r\ud800-\udbff]/.test(text.charAt(head - 1))) head--;
  while (tail < most - head && text.at(-tail - 1) === after.at(-tail - 1)) tail++;
  if (tail > 0 && /[\r\ud800-\udbff]/.test(text.charAt(text.length - tail - 1))) tail--;
  const starts = lineStarts(text);
  const at = (offset: number): Position => {
    const { line, column } = pointAt(starts, offset);
    return positionOf(message, line, column);
  };
  return [{ range: { start: at(head), end: at(text.length - tail) }, newText: after.slice(head, after.length - tail) }];
}

function titleOf(fixes: Fix[], { text }: Cleaned): string {
  const [header, fixed] = [firstLine(text), applyEdits(text, fixes)];
  const isHeaderOnly = fixed.slice(firstLine(fixed).length) === text.slice(header.length);
  return isHeaderOnly ? `Write "${clip(firstLine(fixed), 100)}"` : `Fix it (${fixes[0]?.summary})`;
}

/** Returns the document's text, comments included, with the suggestion that the hook would offer applied. */
function withSuggestion({ message, policy, verdict }: CheckedDocument): string | undefined {
  const suggestion = verdict.suggest();
  if (suggestion === undefined) return undefined;
  const text = applySuggestedFixes(message.text, message.cleanup, policy, message);
  return cleanUp(text, message.cleanup).text === suggestion ? text : undefined;
}

/**
 * Returns the code actions: the whole suggestion, a fix for each problem on the lines of `range`, and all
 * safe fixes at once.
 */
export function actionsIn(checked: CheckedDocument, uri: string, range: Range): CodeAction[] {
  const { message, policy, verdict } = checked;
  const { cleaned, problems } = verdict;
  if (problems.length === 0 || isTooLarge(verdict)) return [];
  const starts = lineStarts(cleaned.text);
  const lineOf = (offset: number): number => originalLine(cleaned, pointAt(starts, offset).line) - 1;
  const shown = diagnosticsIn(checked);
  const editTo = (after: string): CodeAction['edit'] => ({ changes: { [uri]: editsTo(after, message) } });

  const near = problems.filter(({ start, end }) => lineOf(start) <= range.end.line && lineOf(end) >= range.start.line);
  const actions = near.slice(0, 20).flatMap(({ fix, code, start }): CodeAction[] => {
    const fixes = fix ? keepingMeaning([fix], cleaned.text, policy, 'suggestion') : [];
    if (fixes.length === 0) return [];
    const diagnostics = shown.filter((one) => one.code === code && one.range.start.line === lineOf(start));
    const edit = editTo(applyEdits(message.text, toOriginalEdits(cleaned, fixes)));
    return [{ title: titleOf(fixes, cleaned), kind: 'quickfix', diagnostics, isPreferred: fix?.safe, edit }];
  });
  const suggested = near.length > 0 ? withSuggestion(checked) : undefined;
  const whole = suggested === undefined ? undefined : editTo(suggested);
  // Do not list the whole suggestion if one problem's fix makes the same edit.
  if (whole && !actions.some(({ edit }) => isDeepStrictEqual(edit, whole))) {
    const title = `Take the whole suggestion: "${clip(firstLine(verdict.suggest() ?? ''), 100)}"`;
    actions.unshift({ title, kind: 'quickfix', diagnostics: shown, isPreferred: false, edit: whole });
  }
  const { text } = applySafeFixes(message.text, message.cleanup, policy, message);
  if (text !== message.text) actions.push({ title: 'Apply all safe fixes', kind: FIX_ALL, edit: editTo(text) });
  return actions;
}

/** Returns the edits that wrap long lines, for warnings as well as errors. A footer's value is never wrapped. */
export function wrapsIn({ message, policy, verdict }: CheckedDocument): TextEdit[] {
  let [{ text }, { cleaned, problems }] = [message, verdict];
  for (let pass = 0; pass < MOST_WRAPS; pass++) {
    const wraps = problems.flatMap(({ fix }) => (fix?.isWrap && fix.safe ? fix : [])).sort((a, b) => a.start - b.start);
    const apart = wraps.filter(({ start }, at) => start > (wraps[at - 1]?.end ?? -1));
    const kept = keepingMeaning(apart, cleaned.text, policy, 'fix');
    if (kept.length === 0) break;
    text = applyEdits(text, toOriginalEdits(cleaned, kept));
    ({ cleaned, problems } = checkMessage({ ...message, text }, policy));
  }
  return editsTo(text, message);
}
