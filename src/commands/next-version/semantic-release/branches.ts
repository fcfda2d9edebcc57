// Works out which branches semantic-release releases from, and which versions each branch may have.

import { findBranch, localBranches, remoteBranches } from '../../../adapters/git/branches';
import type { Repository } from '../../../adapters/git/repository';
import { type Data, isData } from '../../../adapters/project/data-files';
import { picomatch, re2, semver } from '../../../core/lazy';
import { clip, list, quote } from '../../../core/text/phrases';
import { cannotFollow, DRY_RUN, willFail } from './open';

export interface ReleaseBranch {
  name: string;
  kind: 'release' | 'prerelease' | 'maintenance';
  /** The prerelease identifier, such as the `beta` of `1.0.0-beta.1`. */
  preid?: string;
  channel: string | null;
  range?: string;
  /** The reason why semantic-release refuses to run while the remote has this branch. */
  fault?: string;
}

const MAINTENANCE_RANGE = /^\d+(?:\.(?:\d+|x))?\.x$/i;
const MOST_RELEASE_BRANCHES = 3;
const FIX_BRANCHES = 'fix "branches" in the config of semantic-release';

const DEFAULTS = [
  '+([0-9])?(.{+([0-9]),x}).x',
  'master',
  'main',
  'next',
  'next-major',
  { name: 'beta', prerelease: true },
  { name: 'alpha', prerelease: true },
];

/**
 * Fills in `${name}`, and the `${name.replace(/…/, "…")}` from semantic-release's manual. Undefined for any other code.
 */
function fill(template: string, name: string): string | undefined {
  const filled = template.replace(
    /\$\{\s*name(?:\.replace\(\s*\/(.+?)\/(g?)\s*,\s*(["'])(.*?)\3\s*\))?\s*\}/g,
    (_, ...groups) => {
      const [source, flags, , replacement] = groups;
      if (source === undefined) return name;
      const regex = re2().RE2JS.compile(source).matcher(name);
      return flags ? regex.replaceAll(replacement) : regex.replaceFirst(replacement);
    },
  );
  return /\$\{|<%/.test(filled) ? undefined : filled;
}

function toBranch(given: Data, name: string): ReleaseBranch {
  const text = (key: string): string | undefined => {
    const value = given[key];
    if (typeof value !== 'string') return undefined;
    const filled = fill(value, name);
    if (filled === undefined) throw cannotFollow(`the code in a branch's "${key}"`, DRY_RUN);
    return filled;
  };
  const channel = given.channel === false ? null : (text('channel') ?? name);
  if (isSet(given.prerelease)) {
    const preid = given.prerelease === true ? name : (text('prerelease') ?? String(given.prerelease));
    const isValid = given.prerelease && semver().valid(`1.0.0-${preid}.1`);
    const fault = isValid ? undefined : `${quote(preid)}, for the branch ${name}, is not a valid prerelease id`;
    return { name, kind: 'prerelease', preid, channel, fault };
  }
  const range = isSet(given.range) ? (text('range') ?? String(given.range)) : MAINTENANCE_RANGE.exec(name)?.[0];
  if (range === undefined) return { name, kind: 'release', channel };
  const fault = MAINTENANCE_RANGE.test(range)
    ? undefined
    : `${quote(range)}, for the branch ${name}, is not a range such as 1.x or 1.2.x`;
  return { name, kind: 'maintenance', channel, range, fault };
}

const isSet = (value: unknown): boolean => (value ?? false) !== false;

function entriesOf(config: Data): Data[] {
  const entries = [config.branches ?? DEFAULTS].flat().map((entry) => {
    const given: Data = isData(entry) ? entry : { name: entry };
    if (typeof given.name === 'string' && given.name.trim() !== '') return given;
    throw willFail(`${clip(String(JSON.stringify(entry)), 60)} in "branches" names no branch`, FIX_BRANCHES);
  });
  if (entries.every(({ prerelease, range }) => isSet(prerelease) || isSet(range)))
    throw willFail('"branches" has no release branch', FIX_BRANCHES);
  return entries;
}

/**
 * Returns the release branches in the config's order.
 * The `named` branches are assumed to exist, as a CI clone may lack them.
 */
export function releaseBranches(config: Data, repository: Repository, named: readonly string[]): ReleaseBranch[] {
  const local = localBranches(repository.git).map(({ name }) => name);
  const remote = remoteBranches(repository.git).filter(({ remote }) => remote === repository.remoteName);
  const names = new Set([...named, ...local, ...remote.map(({ name }) => name)]);
  return entriesOf(config).flatMap((given) => {
    const matches = picomatch()(String(given.name), { windows: false });
    return [...names].flatMap((name) => (matches(name) && names.delete(name) ? toBranch(given, name) : []));
  });
}

/**
 * Throws if semantic-release is certain to reject this list of release branches. Some problems depend on which branches
 * the remote has, which this clone may not know. Those are returned as notes and not thrown.
 */
export function checkBranches(
  branches: readonly ReleaseBranch[],
  repository: Repository,
  own?: ReleaseBranch,
): string[] {
  const isUnpushed = (branch: ReleaseBranch): boolean =>
    branch !== own && repository.remote() !== undefined && findBranch(repository, branch.name)?.isLocal === true;
  const certain = branches.find((branch) => branch.fault && !isUnpushed(branch))?.fault;
  if (certain) throw willFail(certain, FIX_BRANCHES);

  const names = (some: readonly ReleaseBranch[]): string =>
    list(
      some.map(({ name }) => name),
      5,
    );
  const releases = branches.filter(({ kind }) => kind === 'release');
  const lineOf = ({ preid, range }: ReleaseBranch): string | null =>
    preid ?? (range ? semver().validRange(range) : null);
  const clashing = branches.filter(
    (one) => lineOf(one) && branches.some((other) => other !== one && lineOf(other) === lineOf(one)),
  );
  return [
    ...branches.map(({ fault }) => fault),
    releases.length === 0 && 'its remote must have a release branch that "branches" names, and this clone has none',
    releases.length > MOST_RELEASE_BRANCHES &&
      `it takes at most ${MOST_RELEASE_BRANCHES} release branches, and here are ${names(releases)}`,
    clashing.length > 0 && `no two branches may share a prerelease id or a range, as do ${names(clashing)}`,
  ].flatMap((why) => (why ? `semantic-release may fail: ${why}.` : []));
}

/**
 * Returns why semantic-release would reject this version on this branch.
 * `versionsOn` gives a branch's stable versions, lowest first.
 */
export function refusalOf(
  version: string,
  branch: ReleaseBranch,
  branches: readonly ReleaseBranch[],
  versionsOn: (branch: ReleaseBranch) => string[],
): string | undefined {
  const { gt, gte, lt, rcompare, satisfies } = semver();
  if (branch.kind === 'prerelease') return undefined;
  if (branch.range && !satisfies(version, branch.range)) return `it is outside ${branch.range}`;
  const releases = branches.filter(({ kind }) => kind === 'release');
  const at = releases.indexOf(branch);
  const [lower, higher] =
    at === -1
      ? [branches.filter(({ kind }) => kind === 'maintenance'), releases[0]]
      : [releases.slice(0, at + 1), releases[at + 1]];
  if (!higher && lower.length < 2) return undefined;
  const [top] = lower.flatMap(versionsOn).sort(rcompare);
  if (at > 0 && top && lt(version, top)) return `an earlier branch is at ${top} already`;
  const bound = higher && versionsOn(higher).find((other) => !top || gt(other, top));
  return bound && gte(version, bound) ? `${higher.name} has released ${bound}` : undefined;
}
