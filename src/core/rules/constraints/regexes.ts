import { type Field, wholeText } from '../../fields/fields';
import { clip } from '../../text/phrases';
import { compileRegex, findMatch } from '../../text/regex';
import { type Check, defineConstraint, type RuleContext } from '../constraint';

/** Explains a pattern that fails only because the field ends in a newline, before which RE2's `$` does not match. */
function onFinalNewline(source: string, text: string, { label }: Field): string {
  const fixed = source.replace(/\[(?:\\.|[^\]\\])*\]|\\[^z]|(\$|\\z)/g, (part, end) => (end ? `\\n${end}` : part));
  const remedy = compileRegex(fixed)(text) ? `, so in the config write '${clip(fixed, 120)}'` : '';
  return `, which fails only because the ${label} ends in a newline${remedy}`;
}

function checkRegexes(sources: readonly string[], { field }: RuleContext, mustMatch: boolean): Check {
  const patterns = sources.map((source) => ({
    source,
    shown: `/${clip(source, 120)}/`,
    matches: compileRegex(source),
  }));
  const message = `the ${field.label} ${mustMatch ? 'does not match a required' : 'matches a forbidden'} pattern`;
  return (values, report) => {
    for (const value of values) {
      const text = wholeText(value, field);
      for (const { source, shown, matches } of patterns) {
        if (matches(text) === mustMatch) continue;
        const match = findMatch(source, text) ?? { start: 0, end: text.length };
        // The match may start with the newline before its line. Leave that newline out of the reported span.
        const lead = /^\n*(?=.)/.exec(text.slice(match.start, match.end))?.[0].length ?? 0;
        report({
          start: Math.min(value.start + match.start + lead, value.end),
          end: Math.min(value.start + match.end, value.end),
          message,
          hint: `it must ${mustMatch ? '' : 'not '}match ${shown}${mustMatch && matches(value.text) ? onFinalNewline(source, text, field) : ''}`,
        });
      }
    }
  };
}

export const regexes = defineConstraint({
  option: 'regexes',
  description: 'Every one of these unanchored RE2 patterns must match.',
  compile: (sources, context): Check => checkRegexes(sources, context, true),
});

export const forbiddenRegexes = defineConstraint({
  option: 'regexes',
  description: 'None of these unanchored RE2 patterns may match.',
  compile: (sources, context): Check => checkRegexes(sources, context, false),
});
