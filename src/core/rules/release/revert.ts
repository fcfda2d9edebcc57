import { quote } from '../../text/phrases';
import { guess, type Problem } from '../../text/span';

/** Returns the problem for git's own `Revert "…"` or `Reapply "…"` header, which release-please ignores. */
export function unreadRevert(header: string): Problem {
  const [, verb, inner = '', number = ''] = /^(\w+) "(.+)"( \(#\d+\))?$/s.exec(header) ?? [];
  const again = verb === 'Reapply' ? inner : /^Revert "(.+)"$/s.exec(inner)?.[1];
  const readable = `${again ?? `revert: ${inner}`}${number}`;
  const span = { start: 0, end: header.length };
  return {
    ...span,
    message: "release-please will release nothing for this: it does not read git's header",
    hint: `write ${quote(readable)}`,
    fix: guess(span, readable, 'rewrote the header'),
    isWarning: true,
  };
}
