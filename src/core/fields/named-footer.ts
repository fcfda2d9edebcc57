import { advised, inQuotes } from '../advice/command';
import { parseFooterLine, parseFooters } from '../parse/footers';
import type { FooterSyntax, Syntax } from '../parse/syntax';
import { withoutFinalNewlines } from '../text/lines';
import { type Span, textOf } from '../text/span';
import type { Facts } from './facts';
import type { Field } from './fields';

const CHERRY_PICK_NOTE = /^\(cherry picked from commit [\da-f]{7,64}\)$/gm;
// Tokens that almost surely start a trailer. A line with another token, such as `Warning: tabs too.`, may be prose.
const TRAILER_TOKEN = /-|^(?:BREAKING CHANGE|close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?)$/i;

/** The field `footers.<Token>`: the value of each footer with that token. */
export function namedFooterField(token: string, role?: 'author' | 'committer'): Field {
  const folded = foldToken(token);
  // Git takes a sign-off for a trailer even with no blank line above it, so we look for one at the end of the body too.
  const isSignOff = folded === 'signed-off-by';
  return {
    label: `${token} footer`,
    endsInNewline: true,
    multiline: true,
    howToAdd: (facts) => wayToAdd(token, isSignOff, role, facts),
    spans: (syntax: Syntax): Span[] =>
      [...(isSignOff ? strandedFooters(syntax) : []), ...footersAroundNotes(syntax)]
        .filter((footer) => {
          const written = textOf(syntax.text, footer.token);
          return syntax.grammar.tokensIgnoreCase ? foldToken(written) === folded : written === token;
        })
        .map((footer) => footer.value),
  };
}

/**
 * Returns the hint on adding the footer. It suggests `git commit -s` only if the commit is not yet made and the
 * committer's sign-off would do.
 */
function wayToAdd(token: string, isSignOff: boolean, role: 'author' | 'committer' | undefined, facts: Facts): string {
  const { source, author, committer } = facts;
  if (isSignOff && source.kind !== 'commit' && (role !== 'author' || !author || author === committer?.())) {
    return `commit with ${inQuotes(advised('commitWithSignOff', ['git', 'commit', '-s']))}`;
  }
  const person = role === 'committer' ? committer?.() : role === 'author' ? author : undefined;
  return `add "${token}: ${person ?? '…'}" to the footers, which follow a blank line`;
}

/** The specification makes `BREAKING-CHANGE` a synonym of `BREAKING CHANGE`. */
export function foldToken(token: string): string {
  return token.toLowerCase().replace(' ', '-');
}

export function foldFooterRule(id: string): string {
  return id.startsWith('footers.') ? foldToken(id) : id;
}

/** Returns the trailer lines at the end of the body's last paragraph, which some grammars parse as part of the body. */
export function strandedFooters({ text, body, grammar }: Syntax): FooterSyntax[] {
  if (!body) return [];
  const found: FooterSyntax[] = [];
  for (let { end } = withoutFinalNewlines(text, body); end > body.start; ) {
    const start = text.lastIndexOf('\n', end - 1) + 1;
    const footer = parseFooterLine(text, start, end, grammar);
    if (footer && TRAILER_TOKEN.test(textOf(text, footer.token))) found.push(footer);
    else if (text.slice(start, end).search(CHERRY_PICK_NOTE) === -1) break;
    end = start - 1;
  }
  return found.reverse();
}

/** True if the body holds only git's cherry-pick note and the trailers below that note. */
export function isOnlyCherryPickNote(syntax: Syntax): boolean {
  const { text, body } = syntax;
  if (!body || !text.startsWith('(cherry picked from commit ', body.start)) return false;
  const own = text.slice(body.start, strandedFooters(syntax)[0]?.token.start ?? body.end);
  return own.replace(CHERRY_PICK_NOTE, '').trim() === '';
}

/**
 * Returns the footers as if the note from `git cherry-pick -x` were absent. Git puts that note among the footers, where
 * it would hide them or become part of a value.
 */
function footersAroundNotes({ text, header, footers, grammar }: Syntax): FooterSyntax[] {
  if (!text.includes('\n(cherry picked from commit ')) return footers;
  // Replace the note with as many newlines, so that every offset stays the same.
  const masked = text.replace(CHERRY_PICK_NOTE, (note) => '\n'.repeat(note.length));
  const found = parseFooters(masked, { start: header.end + 1, end: masked.length }, grammar);
  return found.map((footer) => ({ ...footer, value: withoutFinalNewlines(masked, footer.value) }));
}
