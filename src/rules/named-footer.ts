import { parseFooters } from '../parse/footers';
import type { FooterSyntax, Syntax } from '../parse/syntax';
import { withoutFinalNewlines } from '../text/lines';
import { type Span, textOf } from '../text/span';
import type { Field } from './fields';

const CHERRY_PICK_NOTE = /^\(cherry picked from commit [\da-f]{7,64}\)$/gm;

/** The field `footers.<Token>`: the value of each footer with that token. */
export function namedFooterField(token: string): Field {
  const folded = foldToken(token);
  return {
    label: `${token} footer`,
    endsInNewline: true,
    multiline: true,
    howToAdd:
      folded === 'signed-off-by'
        ? 'commit with "git commit --signoff"'
        : `add "${token}: …" to the footers, which follow a blank line`,
    spans: (syntax: Syntax): Span[] =>
      footersAroundNotes(syntax)
        .filter((footer) => {
          const written = textOf(syntax.text, footer.token);
          return syntax.grammar.tokensIgnoreCase ? foldToken(written) === folded : written === token;
        })
        .map((footer) => footer.value),
  };
}

/** The specification makes `BREAKING-CHANGE` a synonym of `BREAKING CHANGE`. */
export function foldToken(token: string): string {
  return token.toLowerCase().replace(' ', '-');
}

export function foldFooterRule(id: string): string {
  return id.startsWith('footers.') ? foldToken(id) : id;
}

/** `git cherry-pick -x` puts its note among the footers, where it would hide them or spoil a value. */
function footersAroundNotes({ text, header, footers, grammar }: Syntax): FooterSyntax[] {
  if (!text.includes('\n(cherry picked from commit ')) return footers;
  // Newlines in its place keep every offset as it was.
  const masked = text.replace(CHERRY_PICK_NOTE, (note) => '\n'.repeat(note.length));
  const found = parseFooters(masked, { start: header.end + 1, end: masked.length }, grammar);
  return found.map((footer) => ({ ...footer, value: withoutFinalNewlines(masked, footer.value) }));
}
