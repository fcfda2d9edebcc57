import { checkMessage, hasFailed, type Message, type Verdict } from '../check/check';
import { applySafeFixes } from '../check/fix';
import { editMessage } from '../git/editor';
import type { Repository } from '../git/repository';
import { menusOf, renderMenu, renderVerdict, styleOf } from '../report/render';
import type { Policy } from '../rules/policy';

export interface Rewording {
  repository: Repository;
  policy: Policy;
  appliesFixes: boolean;
  helpUrl?: string;
}

export interface NewMessage {
  text: string;
  wasEdited: boolean;
  /** Why the author gave up, if the text does not pass. */
  abort?: string;
}

const COMMENT_WIDTH = 76;
/** An editor that is a script may never tire. */
const MOST_EDITS = 20;

export function newMessageFor(original: Message, place: string, rewording: Rewording): NewMessage {
  const { repository, policy, appliesFixes, helpUrl } = rewording;
  const judge = (text: string): Verdict => {
    const fixed = appliesFixes ? applySafeFixes(text, original.cleanup, policy, original).text : text;
    return checkMessage({ ...original, text: fixed, hasByteOrderMark: false, isTruncated: false }, policy);
  };
  let verdict = judge(original.text);
  let wasEdited = false;
  const stop = (abort: string): NewMessage => ({ text: verdict.cleaned.text, wasEdited, abort });
  for (let edits = 0; hasFailed(verdict); edits++) {
    const offered = verdict.suggestion ?? verdict.cleaned.text;
    const edited = editMessage(repository, offered, notesOn(verdict, place, helpUrl));
    if (edited === undefined) return stop('the editor failed');
    if (edited === '') return stop('the message was left empty');
    const next = judge(edited);
    const isUnchanged = next.cleaned.text === verdict.cleaned.text;
    if (hasFailed(next) && (isUnchanged || edits === MOST_EDITS)) return stop('the message still fails');
    [verdict, wasEdited] = [next, true];
  }
  return { text: verdict.cleaned.text, wasEdited };
}

function notesOn(verdict: Verdict, place: string, helpUrl: string | undefined): string[] {
  const style = styleOf(false, COMMENT_WIDTH);
  return [
    `Rewording ${place}.${verdict.suggestion === undefined ? '' : " Above is ccval's suggestion."}`,
    '',
    ...renderVerdict(verdict, verdict.diagnostics, style, false),
    ...menusOf(verdict).flatMap((menu) => renderMenu(menu, style)),
    ...(helpUrl ? ['', `Help: ${helpUrl.replace(/\s/g, ' ')}`] : []),
  ];
}
