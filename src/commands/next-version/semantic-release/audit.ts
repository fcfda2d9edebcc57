// Finds unexpected bumps in a team's semantic-release setup, by running its analyser on a few sample messages.

import { PRESET_PACKAGE } from '../../../adapters/project/release-setup/model';
import { breakingRule } from '../../../core/advice/release';
import type { Bump } from '../../../core/fields/bump';
import { describeRule } from '../../../core/release-models/release-rules';
import { analyse, footerKeyword } from '../../../core/release-models/semantic-release';
import type { SemanticRelease } from './open';

const USUAL = 'BREAKING CHANGE';
const footerWith = (keyword = USUAL): string => `\n\n${keyword}: the old way is gone`;
const SHIPS: Record<Bump, string> = {
  major: 'ships as a major',
  minor: 'ships as a minor',
  patch: 'ships as a patch',
  none: 'releases nothing',
};

async function probe({ ask, model }: SemanticRelease, message: string): Promise<{ bump: Bump; because: string }> {
  const [modelled] = analyse(message, model.preset, model.options);
  const bump = (await ask?.([{ hash: '0'.repeat(40), message }])) ?? modelled?.bump ?? 'none';
  return {
    bump,
    because: modelled?.rule && modelled.bump === bump ? `, by the rule ${describeRule(modelled.rule)}` : '',
  };
}

/** Returns a warning if "!" gives a lower bump than a breaking footer does, or undefined. */
export async function surpriseOfBang(tool: SemanticRelease): Promise<string | undefined> {
  const keyword = footerKeyword(tool.model.options);
  const [bang, footer] = [
    await probe(tool, 'feat!: drop it'),
    await probe(tool, `feat: drop it${footerWith(keyword)}`),
  ];
  if (bang.bump === footer.bump || bang.bump === 'major') return undefined;
  const { analyser, preset } = tool.versions;
  const isMismatch = tool.model.preset === 'conventionalcommits' && analyser && preset && analyser > 12 !== preset > 7;
  const because = isMismatch
    ? `: commit-analyzer ${analyser} cannot use version ${preset} of ${PRESET_PACKAGE}, and needs ${preset > 7 ? '7' : '8 or later'}`
    : bang.because ||
      // Mention the footer only if it gave a major release, or if a known rule explains why it did not.
      (keyword && (footer.bump === 'major' || footer.because)
        ? `: only a "${keyword}:" footer marks a breaking change`
        : ': the analyser does not read "!"');
  return `"feat!:" ${SHIPS[bang.bump]}${because}.`;
}

export async function surprisesOf(tool: SemanticRelease): Promise<string[]> {
  const found: string[] = [];
  const keyword = footerKeyword(tool.model.options);
  const footer = footerWith(keyword);
  if (keyword !== USUAL) {
    const { bump } = await probe(tool, `feat: drop it${footerWith(USUAL)}`);
    const instead = keyword ? `, and have "${keyword}"` : '';
    if (bump !== 'major')
      found.push(`A feature with a "${USUAL}:" footer ${SHIPS[bump]}: its "noteKeywords" lack those words${instead}.`);
  }
  let isDemotedByRule = false;
  const expected: [what: string, message: string, usual: Bump][] = [
    ['A breaking feature', `feat: drop it${footer}`, 'major'],
    ['A breaking fix', `fix: drop it${footer}`, 'major'],
    ['A breaking chore', `chore: drop it${footer}`, 'major'],
    ['A feature', 'feat: add it', 'minor'],
    ['A fix', 'fix: correct it', 'patch'],
    ['A chore', 'chore: tidy it', 'none'],
  ];
  for (const [what, message, usual] of expected) {
    const { bump, because } = await probe(tool, message);
    if (bump === usual) continue;
    found.push(`${what} ${SHIPS[bump]}${because}.`);
    isDemotedByRule ||= message.endsWith(footer) && because !== '';
  }
  if (isDemotedByRule) found.push(`For major releases, put ${breakingRule()} first in "releaseRules".`);
  const bang = await surpriseOfBang(tool);
  return bang ? [...found, bang] : found;
}
