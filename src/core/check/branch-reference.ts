// The rule `references.from-branch`: the message must name the ticket in the branch's name, and a fix adds it as a footer.
import type { Facts } from '../fields/facts';
import { trailerBlock } from '../fields/git-trailers';
import type { Syntax } from '../parse/syntax';
import { isBlank } from '../text/lines';
import type { Edit } from '../text/span';
import { keysIn, ticketIn } from '../text/tickets';
import type { Problems } from './problems';

/** Adds the line to git's trailers, above any sign-off, or else starts a paragraph of trailers. */
function asTrailer(text: string, line: string): Edit {
  const block = trailerBlock(text);
  const signOff = block ? text.indexOf('\nSigned-off-by: ', block.closingRun - 1) + 1 : 0;
  if (signOff > 0) return { start: signOff, end: signOff, text: `${line}\n` };
  const end = text.trimEnd().length;
  return { start: end, end, text: `${block ? '\n' : '\n\n'}${line}` };
}

export function requireBranchReference({ text }: Syntax, facts: Facts, problems: Problems): void {
  const { prefixes = [], 'ignore-case': ignoresCase } = problems.rules.given.references ?? {};
  const keys = keysIn(prefixes);
  const ticket = isBlank(text) ? undefined : ticketIn(facts.branch?.() ?? '', keys);
  // If the config lists project keys, ignore a branch's ticket that belongs to another project.
  if (!ticket || (keys.length > 0 && !keys.some((key) => ticket.startsWith(`${key}-`)))) return;
  const names = new RegExp(String.raw`\b${ticket}\b`, ignoresCase ? 'i' : '');
  // Do nothing if the message names the ticket, or if another fix, such as that of `prefix.from-branch`, will add it.
  if (names.test(text) || problems.list.some(({ fix }) => fix && names.test(fix.text))) return;

  const line = `Refs: ${ticket}`;
  const fix = { ...asTrailer(text, line), safe: true, summary: `added "${line}", from the branch's name` };
  const remedy = { hint: `add the footer "${line}", from the branch's name`, fix };
  const missing = problems.list.filter(
    ({ code }) => /^footers\.refs\.required$/i.test(code) || (code === 'references.required' && keys.length > 0),
  );
  for (const problem of missing) Object.assign(problem, remedy);
  if (missing.some(({ severity }) => severity === 'error')) return;
  const end = text.trimEnd().length;
  problems.under('references.from-branch')({
    start: end,
    end,
    message: `the branch's ticket ${ticket} is missing`,
    ...remedy,
  });
}
