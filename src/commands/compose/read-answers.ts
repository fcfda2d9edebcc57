import { toCommit } from '../../core/parse/commit';
import { GRAMMARS, type Grammar } from '../../core/parse/grammars';
import { parseMessage } from '../../core/parse/parser';
import { firstLine } from '../../core/text/lines';
import { textOf } from '../../core/text/span';
import { type Answers, noAnswers } from './answers';

/** Splits a message into the composer's answers. The message may be unfinished, or not a conventional commit at all. */
export function answersFrom(message: string, grammar: Grammar): Answers {
  const text = message.replace(/^\s*\n/, '').trimEnd();
  const header = firstLine(text).trim();
  const below = text.slice(firstLine(text).length).replace(/^\s*\n/, '');
  const lenient = { ...GRAMMARS.lenient, prefix: grammar.prefix };
  // A draft may have no description yet.
  const isUnfinished = header.endsWith(':');
  const parsed = parseMessage(isUnfinished ? `${header} x` : header, lenient);
  const commit = parsed.ok && parsed.header.type ? toCommit(parsed) : undefined;
  const parts = splitOffBreaking(below, grammar);
  return {
    ...noAnswers(),
    prefix: commit?.prefix ?? '',
    type: commit?.type ?? '',
    scope: commit?.scope ?? '',
    description: commit ? commit.description.slice(0, isUnfinished ? -1 : undefined).trim() : header,
    ...parts,
    start: { ...parts, below, hasBang: commit?.breaking ?? false },
  };
}

/** Separates the breaking footer from the body. The other footers stay in the body, where the author can edit them. */
function splitOffBreaking(below: string, grammar: Grammar): Pick<Answers, 'body' | 'breaking'> {
  const parsed = parseMessage(`fix: x\n\n${below}\n`, { ...grammar, rejectedControls: 'none' });
  const footer = parsed.ok ? parsed.footers.find(({ breaking, type }) => breaking && !type) : undefined;
  const breaking = parsed.ok && footer ? textOf(parsed.text, footer.value).trim() : '';
  if (!parsed.ok || !footer || !breaking) return { body: below, breaking: '' };
  const above = parsed.text.slice('fix: x\n\n'.length, footer.token.start);
  return { body: (above + parsed.text.slice(footer.value.end).trimStart()).trimEnd(), breaking };
}
