// The branches that semantic-release releases from, and the versions that each may have.

import { type Data, isData } from '../../config/read';
import { cannotFollow } from '../../config/release/run';
import { remoteBranches } from '../../git/refs';
import type { Repository } from '../../git/repository';
import { picomatch, re2, semver } from '../../lazy';

export interface ReleaseBranch {
  name: string;
  kind: 'release' | 'prerelease' | 'maintenance';
  /** The `beta` of `1.0.0-beta.1`. */
  preid?: string;
  channel: string | null;
  range?: string;
}

const DEFAULTS = [
  '+([0-9])?(.{+([0-9]),x}).x',
  'master',
  'main',
  'next',
  'next-major',
  { name: 'beta', prerelease: true },
  { name: 'alpha', prerelease: true },
];

/** Fills in `${name}`, and the `${name.replace(/…/, "…")}` of the tool's own manual. Undefined for other code. */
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
    if (filled === undefined) throw cannotFollow(`code in a branch's "${key}"`, 'its own --dry-run can tell');
    return filled;
  };
  const channel = given.channel === false ? null : (text('channel') ?? name);
  if (given.prerelease) return { name, kind: 'prerelease', preid: text('prerelease') ?? name, channel };
  const range = text('range') ?? /^\d+(?:\.(?:\d+|x))?\.x$/i.exec(name)?.[0];
  return { name, kind: range ? 'maintenance' : 'release', channel, range };
}

/** In the config's order. `named` are taken to exist, though a runner's clone may not have them. */
export function releaseBranches(config: Data, repository: Repository, named: readonly string[]): ReleaseBranch[] {
  const local = repository.git.lines(['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads']);
  const remote = remoteBranches(repository.git).filter(({ remote }) => remote === repository.remoteName);
  const names = new Set([...named, ...local, ...remote.map(({ name }) => name)]);
  return [config.branches ?? DEFAULTS].flat().flatMap((entry) => {
    const given = isData(entry) ? entry : { name: entry };
    const matches = picomatch()(String(given.name) || '!*', { windows: false });
    return [...names].flatMap((name) => (matches(name) && names.delete(name) ? toBranch(given, name) : []));
  });
}

/** Why semantic-release would refuse this version there. `versionsOn` gives the stable ones, lowest first. */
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
