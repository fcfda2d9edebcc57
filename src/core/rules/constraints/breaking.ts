import { hasBreakingNote } from '../../parse/parser';
import type { Syntax } from '../../parse/syntax';
import type { Problem } from '../../text/span';
import { type Check, defineConstraint, each } from '../constraint';

function missingBang({ header }: Syntax, message: string): Problem {
  const at = header.colon?.start ?? header.start;
  const span = { start: at, end: at };
  const fix = header.colon ? { ...span, text: '!', safe: false, summary: 'added "!" to the header' } : undefined;
  return { ...span, message, hint: 'put "!" before the colon', fix };
}

export const paired = defineConstraint({
  option: 'flag',
  description: 'A breaking change needs both "!" and a BREAKING CHANGE footer.',
  only: ['breaking'],
  compile(on): Check | undefined {
    if (!on) return undefined;
    return each(({ start, end }, syntax) => {
      if (!syntax.header.breaking) return missingBang(syntax, 'the breaking change has no "!" in the header');
      if (hasBreakingNote(syntax.text, syntax.body, syntax.footers, syntax.grammar)) return undefined;
      const hint = 'add a "BREAKING CHANGE: …" footer that says what breaks';
      return { start, end, message: 'the breaking change has no footer', hint };
    });
  },
});

export const exclamationMark = defineConstraint({
  option: 'flag',
  description: 'true needs "!" before the colon; false forbids it.',
  only: ['header'],
  compile: (wanted): Check =>
    each((_, syntax) => {
      const bang = syntax.header.breaking;
      if (wanted) return bang ? undefined : missingBang(syntax, 'the header has no "!"');
      const hint = 'mark a breaking change with a "BREAKING CHANGE: …" footer';
      return bang ? { ...bang, message: '"!" is not allowed in the header', hint } : undefined;
    }),
});
