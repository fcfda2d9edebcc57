// Works out which values of a CI file belong to the same job. If unsure, it treats them as separate jobs, so that we
// never wrongly assume that packages are installed.

import { asMapping, childOf, entryOf, type Leaf, leavesOf, type Mapping, textOf } from '../yaml-tree';

export const isVariable = ({ keys }: Leaf): boolean => keys.some((key) => /^(?:env|environment|variables)$/.test(key));

/**
 * Returns the YAML mapping of the CI job that holds a value. It takes the first of these that exists: the mapping with
 * the `steps`, the innermost mapping that is a list item, the entry under `jobs`, or the whole file.
 */
function jobOf({ keys, owners }: Leaf, stepsShareFiles: boolean): Mapping | undefined {
  if (stepsShareFiles && keys.includes('steps')) return owners[keys.lastIndexOf('steps')];
  const isInList = (at: number): boolean => {
    const key = keys[at - 1];
    return key !== undefined && key !== '<<' && !asMapping(childOf(owners[at - 1], key));
  };
  return owners.findLast((_, at) => isInList(at)) ?? owners[keys[0] === 'jobs' ? 2 : 0];
}

const sectionOf = ({ keys }: Leaf): string | undefined => keys.slice(1).find((key) => key !== '<<');

/** Returns the names of a GitLab job and of the jobs that it extends, highest precedence first. */
function lineage(name: string, leaves: readonly Leaf[], seen = new Set<string>()): string[] {
  if (seen.has(name)) return [];
  seen.add(name);
  const parents = leaves.filter((leaf) => leaf.keys[0] === name && sectionOf(leaf) === 'extends').reverse();
  return [name, ...parents.flatMap(({ scalar }) => lineage(String(scalar.value), leaves, seen))];
}

/**
 * True if a GitLab job is certain to inherit the default `before_script`. False if the job is defined in another file
 * or merges a YAML anchor (`<<`), because either may turn the defaults off.
 */
function takesDefaultSetUp(job: unknown): boolean {
  if (!asMapping(job) || entryOf(job, '<<')) return false;
  const inherit = childOf(job, 'inherit');
  if (!inherit || (asMapping(inherit) && !entryOf(inherit, 'default'))) return true;
  const named = leavesOf(childOf(inherit, 'default')).map(({ scalar }) => scalar.value);
  return named.includes(true) || named.includes('before_script');
}

/**
 * Returns the values of a GitLab job. A job runs only one `before_script`: its own, an extended job's, or the default.
 */
function inGitLabJob({ keys: [name = ''], owners: [file] }: Leaf, leaves: readonly Leaf[]): Leaf[] {
  const names = lineage(name, leaves);
  const setUpOf = (job: string): Leaf[] | undefined => {
    const all = leaves.filter((leaf) => leaf.keys[0] === job && sectionOf(leaf) === 'before_script');
    const node = childOf(file, job);
    if (!asMapping(node) || entryOf(node, 'before_script')) return all.filter(({ keys }) => keys[1] !== '<<');
    return all.length > 0 ? all : undefined;
  };
  const usual = leaves.filter(({ keys }) => keys[keys[0] === 'default' ? 1 : 0] === 'before_script');
  const setUp =
    names.map(setUpOf).find(Boolean) ?? (names.every((job) => takesDefaultSetUp(childOf(file, job))) ? usual : []);
  return leaves.filter((leaf) => {
    const [job = '', key] = leaf.keys;
    if (isVariable(leaf)) return job === 'variables' || names.includes(job);
    return setUp.includes(leaf) || (job === name && key !== '<<');
  });
}

/**
 * Returns the values of the job that contains `leaf`, and the variables that the job inherits. `path` is the CI file's
 * path, relative to the root.
 */
export function valuesInJob(leaf: Leaf, leaves: readonly Leaf[], path: string): Leaf[] {
  if (/^[\\/]?\.gitlab|gitlab-ci/.test(path)) return inGitLabJob(leaf, leaves);
  // In Buildkite each step is a job.
  const stepsShareFiles = !path.includes('buildkite');
  const own = jobOf(leaf, stepsShareFiles);
  return leaves.filter((other) => {
    const job = jobOf(other, stepsShareFiles);
    return job === own || (isVariable(other) && leaf.owners.some((owner) => owner === job));
  });
}

/** Returns a step's own conditions, such as `if`, without those of its job. */
export function conditionsOf({ keys, owners }: Leaf): string[] {
  const inStep = keys.includes('steps') ? keys.indexOf('steps') + 1 : 0;
  const named = (inStep > 0 ? owners.slice(inStep) : []).flatMap((owner) =>
    ['if', 'condition', 'when', 'enabled'].flatMap((key) => (entryOf(owner, key) ? `${childOf(owner, key)}` : [])),
  );
  return [...named, ...keys.slice(inStep).filter((key) => key.startsWith('${{'))];
}

export const holdsUnder = (leaf: Leaf, conditions: readonly string[]): boolean =>
  conditionsOf(leaf).every((condition) => conditions.includes(condition));

/** True if the step is actions/checkout, and checks out into the job's own folder. */
export function isCheckout({ keys, scalar, owner }: Leaf): boolean {
  const isAtRoot = /^(?:\.\/?)?$/.test(textOf(childOf(owner, 'with'), 'path'));
  return keys.at(-1) === 'uses' && String(scalar.value).startsWith('actions/checkout@') && isAtRoot;
}
