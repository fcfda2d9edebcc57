import { type Bump, isBelow } from '../../fields/bump';
import type { SquashedCommit } from '../../fields/facts';
import type { Syntax } from '../../parse/syntax';
import { quote } from '../../text/phrases';
import { guess } from '../../text/span';
import { addingBang } from '../breaking/marker';
import type { Report } from '../constraint';

/**
 * Reports a squash message that loses a feature or breaking change of its commits. `kept` is the squash message's bump.
 */
export function checkLost({ header }: Syntax, kept: Bump, { bump, name }: SquashedCommit, report: Report): void {
  if (!isBelow(kept, bump) || isBelow(bump, 'minor')) return;
  const { start, end } = header.type ?? header;
  if (bump === 'minor') {
    const message = `the squash loses the feature in ${quote(name)}`;
    const fix = header.type ? guess(header.type, 'feat', 'changed the type') : undefined;
    report({ start, end, message, hint: 'give the title the type "feat"', fix, isWarning: true });
    return;
  }
  const fix = addingBang(header);
  const message = `the squash loses the breaking change in ${quote(name)}`;
  report({
    start,
    end,
    message,
    hint: 'put "!" before the colon of the title; if the target has that change already, rebase onto it',
    fix,
  });
}
