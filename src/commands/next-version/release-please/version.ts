// Parses and bumps versions as release-please does, which is looser than semver.
import type { Bump } from '../../../core/fields/bump';
import { semver } from '../../../core/lazy';
import { quote } from '../../../core/text/phrases';
import { cannotFollow } from './refusal';

export const VERSIONINGS = [
  'default',
  'always-bump-patch',
  'always-bump-minor',
  'always-bump-major',
  'service-pack',
  'prerelease',
] as const;

export interface Versioning {
  strategy: (typeof VERSIONINGS)[number];
  bumpMinorPreMajor: boolean;
  bumpPatchForMinorPreMajor: boolean;
  isPrerelease: boolean;
  prereleaseType?: string;
}

export type Step = Exclude<Bump, 'none'>;

interface Parts {
  numbers: number[];
  label?: string;
  build?: string;
}

const STEPS: readonly Step[] = ['major', 'minor', 'patch'];
const VERSION = /(?<!\d)(\d+)\.(\d+)\.(\d+)(?:-([^+]+))?(?:\+(.*))?/;

function partsOf(version: string): Parts {
  const [, major, minor, patch, label, build] = VERSION.exec(version) ?? [];
  return { numbers: [major, minor, patch].map(Number), label, build };
}

function written({ numbers, label, build }: Parts): string {
  return numbers.join('.') + (label ? `-${label}` : '') + (build ? `+${build}` : '');
}

/**
 * Parses a version, and throws if the text is not one, as release-please does. `source` says where the text was found.
 */
export function readVersion(text: unknown, source: string): string {
  if (typeof text === 'string' && VERSION.test(text)) return written(partsOf(text));
  throw cannotFollow(`${source} is ${quote(String(text))}, which is not a version`);
}

export function highestVersion(versions: readonly string[]): string | undefined {
  const { valid, rcompare } = semver();
  const distinct = [...new Set(versions)];
  const invalid = distinct.length > 1 && distinct.find((version) => !valid(version));
  if (invalid)
    throw cannotFollow(`release-please fails when it compares ${quote(invalid)}, which is not a semantic version`);
  return distinct.sort(rcompare)[0];
}

/** Returns the first of major, minor and patch in which the two versions differ. */
export function stepBetween(from: string, to: string): Step | undefined {
  const [before, after] = [partsOf(from).numbers, partsOf(to).numbers];
  return STEPS.find((_, index) => before[index] !== after[index]);
}

/**
 * Applies the versioning options to a commit's stated bump. Returns the resulting bump, and the option that changed it.
 */
export function stepTaken(stated: Step, from: string, versioning: Versioning): { step: Step; option?: string } {
  const { strategy, bumpMinorPreMajor, bumpPatchForMinorPreMajor } = versioning;
  const fixed = strategy === 'service-pack' ? 'patch' : STEPS.find((step) => strategy === `always-bump-${step}`);
  if (fixed) return { step: fixed, option: fixed === stated ? undefined : `versioning: ${strategy}` };
  if (partsOf(from).numbers[0] !== 0) return { step: stated };
  if (stated === 'major' && bumpMinorPreMajor) return { step: 'minor', option: 'bump-minor-pre-major' };
  if (stated === 'minor' && bumpPatchForMinorPreMajor)
    return { step: 'patch', option: 'bump-patch-for-minor-pre-major' };
  return { step: stated };
}

function nextLabel(label: string): string {
  const counted = label.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'));
  return counted === label ? `${label}.1` : counted;
}

export function raise(from: string, step: Step, { strategy, isPrerelease, prereleaseType }: Versioning): string {
  const parts = partsOf(from);
  const { numbers, label } = parts;
  if (strategy === 'service-pack') {
    return written({ ...parts, label: `sp.${Number(/sp\.(\d+)/.exec(label ?? '')?.[1] ?? 0) + 1}` });
  }
  const place = STEPS.indexOf(step);
  const raised = numbers.map((number, index) => (index < place ? number : index === place ? number + 1 : 0));
  if (strategy !== 'prerelease') return written({ ...parts, numbers: raised });

  // 1.3.0-beta already includes a minor bump, so another minor bump only increments the label.
  const next =
    label && numbers.slice(place + 1).every((number) => number === 0)
      ? { ...parts, label: nextLabel(label) }
      : { ...parts, numbers: raised, label: label ?? prereleaseType };
  return written(isPrerelease ? next : { numbers: next.numbers });
}
