import { strandedFooters } from '../../fields/named-footer';
import { followsBlankLine } from '../../parse/footers';
import { endOfLine } from '../../text/lines';
import { anyOf, unicodePattern } from '../../text/patterns';
import { list, quote } from '../../text/phrases';
import { type Check, defineConstraint } from '../constraint';

export const leadingBlank = defineConstraint({
  isLayout: true,
  option: 'flag',
  description: 'A blank line must come before it.',
  only: ['body', 'footer'],
  compile(on, { name, field }): Check | undefined {
    if (!on) return undefined;
    return ([value], report, syntax) => {
      const start = (name === 'footer' ? strandedFooters(syntax)[0]?.token.start : undefined) ?? value?.start;
      if (start === undefined || followsBlankLine(syntax.text, start)) return;
      report({
        start,
        end: endOfLine(syntax.text, start),
        message: `a blank line is missing before the ${field.label}`,
        hint: 'add an empty line above this one',
        fix: { start, end: start, text: '\n', safe: true, summary: `added a blank line before the ${field.label}` },
      });
    };
  },
});

// Matches punctuation that may join two scopes. Dots and `@` do not count, as in `README.md` and `@acme`.
const punctuation = unicodePattern(String.raw`[^\p{L}\p{M}\p{N}_.@-]+`, 'g');

export const delimiters = defineConstraint({
  option: 'words',
  unset: 'anything',
  description: 'Only these may join the parts of a scope. The parts are then checked one by one.',
  only: ['scope'],
  compile(allowed): Check {
    const isAllowed = new RegExp(`^ ?(?:${anyOf(allowed) || '(?!)'}) ?$`);
    const hint = allowed.length > 0 ? `join scopes with: ${list(allowed.map(quote))}` : 'name one scope only';
    return (values, report) => {
      for (const value of values) {
        for (const { 0: found, index } of value.text.matchAll(punctuation())) {
          if (isAllowed.test(found)) continue;
          const start = value.start + index;
          report({ start, end: start + found.length, message: `${quote(found)} may not join scopes`, hint });
        }
      }
    };
  },
});
