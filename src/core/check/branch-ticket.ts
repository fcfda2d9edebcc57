// The rule `prefix.from-branch`: if the header has no prefix, offer the ticket in the branch's name as the prefix.
import type { Facts } from '../fields/facts';
import type { Syntax } from '../parse/syntax';
import { isBlank } from '../text/lines';
import { quote } from '../text/phrases';
import { compileRegex, matchesAny } from '../text/regex';
import { textOf } from '../text/span';
import { keysIn, ticketIn } from '../text/tickets';
import type { Problems } from './problems';

export function offerTicket({ text, header, grammar }: Syntax, facts: Facts, problems: Problems): void {
  const { prefix: rules = {}, references } = problems.rules.given;
  // Git aborts a commit whose message is empty, so do not add a ticket to an empty message.
  const branch = header.prefix || isBlank(textOf(text, header)) ? undefined : facts.branch?.();
  if (!branch || !grammar.prefix) return;
  const { holds, patterns = [] } = grammar.prefix;
  const named = [patterns, rules.regexes, rules.values, references?.prefixes].flatMap((list) => list ?? []);
  const ticket = ticketIn(branch, keysIn(named));
  const passes = (form: string): boolean =>
    holds(form) &&
    (rules.regexes ?? []).every((source) => compileRegex(source)(form)) &&
    !matchesAny(rules['forbidden-regexes'])(form) &&
    (rules.values?.includes(form) ?? true);
  const prefix = ticket && [ticket, `[${ticket}]`, `${ticket}:`, `[${ticket}]:`, `(${ticket})`].find(passes);
  if (!prefix) return;

  const place = { start: header.start, end: header.start };
  // The header already starts with a ticket, though in the wrong form, so do not add another.
  if (/^\W?[A-Z][A-Z\d]*-\d/.test(textOf(text, header))) return;
  const fix = {
    ...place,
    text: `${prefix} `,
    safe: true,
    summary: `put the branch's ticket ${ticket} before the header`,
  };
  const remedy = { hint: `start with ${quote(prefix)}, from the branch's name`, fix };
  const missing = problems.list.find(({ code }) => code === 'prefix.required');
  if (missing) Object.assign(missing, remedy);
  else if (!new RegExp(String.raw`\b${ticket}\b`).test(textOf(text, header))) {
    problems.under('prefix.from-branch')({ ...place, message: "the branch's ticket is missing", ...remedy });
  }
}
