import { editMessage } from '../../adapters/git/editor';
import type { Repository } from '../../adapters/git/repository';
import { menusOf, renderMenu, renderVerdict, styleOf } from '../../adapters/report/render';
import { checkMessage, type Message, needsNewMessage, type Verdict } from '../../core/check/check';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import { applySafeFixes } from '../../core/check/fix';
import type { Policy } from '../../core/policy/policy';

export interface Rewording {
  repository: Repository;
  policy: Policy;
  appliesFixes: boolean;
  helpUrl?: string;
  /** Called with each text as soon as the author saves it, so that a later failure cannot lose the text. */
  keep(text: string): void;
}

/** A new message that passes, or the reason why the reword was aborted. */
export type NewMessage = { text: string } | { abort: string };

const COMMENT_WIDTH = 76;
/** Limits the retries, because an editor that is really a script could return a failing message for ever. */
const MOST_EDITS = 20;
const CHOICE = 'take the suggestion';
const CHOSEN = new RegExp(`^[ \\t]*${CHOICE}\\n`, 'm');

const tidied = (text: string): string => cleanUp(text, { ...AS_STORED, mode: 'whitespace' }).text;

/**
 * Opens the editor until the message passes. The editor shows the author's own text and not ccval's suggestion, so the
 * author cannot accept a guessed fix by just closing the editor.
 */
export function newMessageFor(original: Message, place: string, rewording: Rewording): NewMessage {
  const { repository, policy, appliesFixes, helpUrl, keep } = rewording;
  const verdictOn = (text: string): Verdict => {
    const fixed = appliesFixes ? applySafeFixes(text, original.cleanup, policy, original).text : text;
    return checkMessage({ ...original, text: fixed, hasByteOrderMark: false, isTruncated: false }, policy);
  };
  let verdict = verdictOn(original.text);
  for (let edits = 0; needsNewMessage(verdict); edits++) {
    if (edits === MOST_EDITS) return { abort: 'the message still fails' };
    const [suggestion, { cleaned }] = [verdict.suggest(), verdict];
    const edited = editMessage(repository, cleaned.text, (comment) => notesOn(verdict, place, comment, helpUrl));
    const isChosen = suggestion !== undefined && CHOSEN.test(edited.text) && !CHOSEN.test(cleaned.text);
    const text = isChosen ? tidied(edited.text.replace(CHOSEN, '')) : edited.text;
    const isUnchanged = text === tidied(cleaned.text);
    if (text !== '' && !isUnchanged) keep(text);

    if (edited.hasFailed) return { abort: 'the editor failed' };
    if (text === '' && !isChosen) return { abort: 'the message was left empty' };
    verdict = verdictOn(isChosen && (isUnchanged || text === '') ? suggestion : text);
    if (isUnchanged && needsNewMessage(verdict)) return { abort: 'the message was left unchanged' };
  }
  return { text: verdict.cleaned.text };
}

function notesOn(verdict: Verdict, place: string, comment: string, helpUrl: string | undefined): string[] {
  const style = styleOf(false, COMMENT_WIDTH);
  const suggested = verdict.suggest()?.trimEnd().split('\n');
  const offer = suggested && [
    `Edit the text above, or remove the "${comment}" from the next line:`,
    CHOICE,
    '',
    ...suggested.map((line) => `  | ${line}`.trimEnd()),
    '',
  ];
  return [
    `Rewording ${place}.`,
    ...(offer ?? ['']),
    ...renderVerdict(verdict, verdict.explain(), style, false),
    ...menusOf(verdict).flatMap((menu) => renderMenu(menu, style)),
    ...(helpUrl ? ['', `Help: ${helpUrl.replace(/\s/g, ' ')}`] : []),
    '',
    `Lines that start with "${comment}" are ignored. An empty or unchanged message stops everything.`,
  ];
}
