// Computes one package's release from that package's commits.
import { type Bump, higher } from '../../../core/fields/bump';
import { commitsInMessage } from '../../../core/release-models/release-please';
import type { ReadCommit } from '../../../core/release-models/release-please-commit';
import { firstLine } from '../../../core/text/lines';
import { quote } from '../../../core/text/phrases';
import type { CommitBump, LastRelease, Release } from '../request';
import type { Package } from './config';
import type { Assigned } from './history';
import { raise, readVersion, type Step, stepBetween, stepTaken } from './version';

interface Reading extends CommitBump {
  /** True if the commit appears in the changelog. If no commit does, there is no release. */
  isShown: boolean;
  releaseAs?: string;
}

/**
 * The patterns by which release-please's changelog writer finds a version and a `!` in a header.
 * release-please uses a different parser to choose the bump.
 */
const SHOWN_VERSION = /^\w*@?\d+\.\d+\.[\da-z]/i;
const SHOWN_BANG = /^\w*(?:\(.*\))?!: /;

function isShown({ header, type, scope, markers, releaseAs }: ReadCommit, { sections }: Package): boolean {
  if (!sections || markers.length > 0 || SHOWN_BANG.test(header)) return true;
  const section = sections.find((one) => one.type === type.toLowerCase() && (!one.scope || one.scope === scope));
  return (section !== undefined && !section.hidden) || releaseAs.some((text) => SHOWN_VERSION.test(text));
}

function statedStep({ type, markers }: ReadCommit): Step {
  return markers.length > 0 ? 'major' : type === 'feat' || type === 'feature' ? 'minor' : 'patch';
}

function read({ commit, leftOut }: Assigned, own: Package, last: LastRelease | undefined): Reading {
  const { sha, message, isMerge } = commit;
  const header = firstLine(message);
  const idle = (why: string): Reading => ({ sha, header, bump: 'none', why, isShown: false });
  if (leftOut) return idle(leftOut);
  const parts = commitsInMessage(message);
  const [first] = parts;
  if (!first) return idle(isMerge ? 'a merge' : 'release-please cannot parse it');

  const [releaseAs] = parts.flatMap((part) => part.releaseAs);
  // Keep a feature even if the changelog hides it.
  // It causes no release by itself, but if another commit causes one, the feature makes that release a minor one.
  const counting = parts.filter((part) => isShown(part, own) || statedStep(part) !== 'patch');
  const stated = counting.reduce<Bump>((most, part) => higher(most, statedStep(part)), 'none');
  const hidden = `the changelog leaves out ${quote(first.type)}`;
  if (stated === 'none') return { ...idle(hidden), releaseAs };

  const shown = counting.some((part) => isShown(part, own));
  const { step, option } = last ? stepTaken(stated, last.version, own.versioning) : { step: stated, option: undefined };
  const further = counting.find((part) => statedStep(part) === stated && part.header !== header.trim());
  const isOwn = counting.some((part) => statedStep(part) === stated && part.header === header.trim());
  const reasons = [!shown && hidden, !isOwn && further && `its body has ${quote(further.header)}`, option];
  const why = releaseAs ? `Release-As: ${releaseAs}` : reasons.filter(Boolean).join('; ') || undefined;
  return { sha, header, bump: step, why, isShown: shown, releaseAs };
}

export function releaseOf(own: Package, last: LastRelease | undefined, assigned: readonly Assigned[]): Release {
  const readings = assigned.map((commit) => read(commit, own, last));
  const commits = readings.map(({ sha, header, bump, why }) => ({ sha, header, bump, why }));
  const none: Release = { path: own.path, version: null, bump: 'none', last: last ?? null, commits, deciding: [] };
  const step = readings.reduce<Bump>((most, { bump }) => higher(most, bump), 'none');
  const naming = own.releaseAs ? undefined : readings.find(({ releaseAs }) => releaseAs !== undefined);
  const named = own.releaseAs ?? (naming && readVersion(naming.releaseAs, `Release-As in ${naming.sha.slice(0, 7)}`));
  if (step === 'none' || !readings.some((reading) => reading.isShown)) return none;

  const deciding = (naming ? [naming] : readings.filter(({ bump }) => bump === step)).map(({ sha }) => sha);
  const version = named ?? (last ? raise(last.version, step, own.versioning) : own.firstVersion);
  return withVersion({ ...none, bump: step, deciding }, version);
}

export function withVersion(release: Release, version: string): Release {
  return { ...release, version, bump: (release.last && stepBetween(release.last.version, version)) ?? release.bump };
}
