import { checkMessage, type Message, type Verdict } from '../../core/check/check';
import { AS_STORED } from '../../core/check/cleanup';
import { menuOf } from '../../core/policy/choices';
import type { Policy } from '../../core/policy/policy';

export const BAD = 'just some words';

export const verdictOn = (text: string, policy: Policy): Verdict =>
  checkMessage({ source: { kind: 'argument' }, text, cleanup: AS_STORED }, policy);

/** Returns a message that passes: one made up from the config's types and scopes, or else a recent commit's. */
export function goodMessage(policy: Policy, recent: readonly Message[], signer?: string): string | undefined {
  const [type = 'fix', scope = 'core'] = (['type', 'scope'] as const).map(
    (field) => menuOf(field, policy.baseRules, policy).values[0],
  );
  const madeUp = [type, `${type}(${scope})`].flatMap((start) =>
    ['try', 'Try'].map((verb) => `${start}: ${verb} the hook`),
  );
  const signed = madeUp.map((header) => `${header}\n\nSigned-off-by: ${signer}`);
  return [...madeUp, ...(signer ? signed : []), ...recent.map(({ text }) => text)].find((text) => {
    const { status, warnings } = verdictOn(text, policy);
    return status === 'valid' && warnings === 0;
  });
}
