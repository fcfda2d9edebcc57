// Models the release-please plugins through which one package's release causes another's.
import { posix } from 'node:path';
import { type Data, isData } from '../../../adapters/project/data-files';
import { list, quote } from '../../../core/text/phrases';
import type { Release } from '../request';
import { withVersion } from './bump';
import type { Package } from './config';
import type { ProjectFiles } from './files';
import { cannotFollow } from './refusal';
import { highestVersion, raise, readVersion, stepTaken } from './version';

export interface Plan {
  releases: Map<Package, Release>;
  files: ProjectFiles;
  notes: string[];
}

const LINKED = 'linked-versions';
/** The workspace plugins, each with the release type that it works on. */
const WORKSPACES = new Map([
  ['node-workspace', 'node'],
  ['cargo-workspace', 'rust'],
  ['maven-workspace', 'maven'],
]);
/** Plugins that affect no version. They only change a changelog's wording, or which pull request comes first. */
const HARMLESS = ['sentence-case', 'group-priority'];

function membersOf({ components }: Data, { releases }: Plan): [Package, Release][] {
  return [...releases].filter(
    ([{ component }]) => component && Array.isArray(components) && components.includes(component),
  );
}

function linkVersions(plugin: Data, plan: Plan): void {
  const members = membersOf(plugin, plan);
  const highest = highestVersion(members.flatMap(([, { version }]) => version ?? []));
  const moved = members.filter(([, { version }]) => version !== highest);
  if (!highest || moved.length === 0) return;
  for (const [own, release] of moved) plan.releases.set(own, withVersion({ ...release, deciding: [] }, highest));
  plan.notes.push(`The ${LINKED} plugin takes ${list(moved.map(([{ path }]) => path))} to ${highest}.`);
}

function releaseDependents(plugin: Data, members: [Package, Release][], { releases, files, notes }: Plan): void {
  const kinds = ['dependencies', 'devDependencies', 'optionalDependencies'];
  if (plugin.updatePeerDependencies === true) kinds.push('peerDependencies');
  const nodes = members.map(([own, release]) => {
    const file = posix.join(own.path, 'package.json');
    const data = files.atTips(file)[0] ?? files.current(file);
    if (!data) throw cannotFollow(`there is no ${file}, which the node-workspace plugin reads`);
    const needs = kinds.flatMap((kind) => Object.keys(isData(data[kind]) ? data[kind] : {}));
    return { own, release, file, data, needs };
  });

  const reached = new Set<(typeof nodes)[number]>();
  const visit = (node: (typeof nodes)[number], trail: readonly string[]): void => {
    const name = String(node.data.name);
    if (trail.includes(name))
      throw cannotFollow(`the node-workspace plugin stops at the cycle ${[...trail, name].join(' → ')}`);
    if (reached.has(node)) return;
    for (const other of nodes) if (other.needs.includes(name)) visit(other, [...trail, name]);
    reached.add(node);
  };
  for (const node of nodes) if (node.release.version || plugin.updateAllPackages) visit(node, []);

  const added = nodes.filter((node) => reached.has(node) && !node.release.version);
  for (const { own, release, file, data } of added) {
    const from = readVersion(data.version, `"version" in ${file}`);
    const { step } = stepTaken('patch', from, own.versioning);
    releases.set(own, withVersion({ ...release, bump: step }, raise(from, step, own.versioning)));
  }
  if (added.length > 0)
    notes.push(`The node-workspace plugin also releases ${list(added.map(({ own }) => own.path))}.`);
}

export function applyPlugins(plugins: readonly Data[], plan: Plan): void {
  const unknown = plugins.find(({ type }) => ![LINKED, ...WORKSPACES.keys(), ...HARMLESS].includes(String(type)));
  if (unknown) throw cannotFollow(`ccval does not know the plugin ${quote(String(unknown.type))}`);
  // release-please runs `linked-versions` before all other plugins, wherever it stands in the list.
  for (const plugin of plugins) if (plugin.type === LINKED) linkVersions(plugin, plan);

  const isReleased = ([, { version }]: [Package, Release]): boolean => version !== null;
  // A workspace plugin cannot see the releases that an earlier plugin has merged into one pull request.
  let merger: unknown;
  for (const plugin of plugins) {
    const releaseType = WORKSPACES.get(String(plugin.type));
    if (releaseType && merger) {
      throw cannotFollow(
        `the ${merger} plugin merges pull requests before ${plugin.type} sees them`,
        `give ${merger} "merge": false`,
      );
    }
    const members =
      plugin.type === LINKED
        ? membersOf(plugin, plan)
        : [...plan.releases].filter(([own]) => own.releaseType === releaseType);
    if (!members.some(isReleased)) continue;
    if (releaseType === 'node') releaseDependents(plugin, members, plan);
    else if (releaseType && !members.every(isReleased)) {
      throw cannotFollow(`the ${plugin.type} plugin may release more packages, and ccval does not follow it`);
    }
    if (plugin.merge !== false) merger = plugin.type;
  }
}
