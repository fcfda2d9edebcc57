import { resolve } from 'node:path';
import { readIfPresent } from '../io/files';
import { once } from '../once';
import type { Git } from './git';

export interface Branch {
  name: string;
  /** As a user would write it, such as `origin/main`. */
  shown: string;
  sha: string;
  isLocal?: boolean;
}

/** How git and the forges write "no commit". */
export const NO_COMMIT: RegExp = /^(?:0{40}|0{64})$/;

export const USUAL_DEFAULTS: readonly string[] = ['main', 'master', 'trunk'];

/** Questions about commits and branches. Creating one fails if there is no repository. */
export class Repository {
  /** The commits at which a shallow clone's history stops. */
  readonly shallowEdge: ReadonlySet<string>;

  /** `ownDefault` is the config's `default-branch`. */
  constructor(
    readonly git: Git,
    private readonly ownDefault?: string,
  ) {
    const shallowFile = git.isAtPlainRoot()
      ? '.git/shallow'
      : git.output(['rev-parse', '--git-path', 'shallow']).trimEnd();
    const listed = readIfPresent(resolve(git.options.directory ?? '.', shallowFile))?.toString() ?? '';
    this.shallowEdge = new Set(listed.split('\n').filter(Boolean));
  }

  get isShallow(): boolean {
    return this.shallowEdge.size > 0;
  }

  /** The one that the clone came from: `origin`, unless it was given another name. */
  readonly remote: () => string | undefined = once(() => {
    const names = this.git.lines(['remote']);
    return names.find((name) => name === 'origin') ?? names[0];
  });

  /** Under which its branches are kept. A runner may fetch into `origin/` with no such remote. */
  get remoteName(): string {
    return this.remote() ?? 'origin';
  }

  /** The hash of each revision that names a commit. They go in on stdin, where none can be taken for an option. */
  resolveAll(revisions: readonly string[]): (string | undefined)[] {
    const input = revisions.map((revision) => `${revision.replace(/[\r\n]/g, ' ')}^{commit}\n`).join('');
    const answers = this.git.lines(['cat-file', '--batch-check=%(objectname)'], input);
    return answers.map((answer) => (/^[\da-f]+$/.test(answer) ? answer : undefined));
  }

  resolve(revision: string): string | undefined {
    return this.resolveAll([revision])[0];
  }

  contains(tip: string, commit: string): boolean {
    return this.git.query(['merge-base', '--is-ancestor', commit, tip]) !== undefined;
  }

  currentBranch(): string | undefined {
    return this.git.query(['symbolic-ref', '--quiet', '--short', 'HEAD'])?.trim();
  }

  /** The first of these branches that is here, on the remote by preference. */
  findBranch(...names: string[]): Branch | undefined {
    const candidates = [
      ...names.map((name) => ({
        name,
        shown: `${this.remoteName}/${name}`,
        ref: `refs/remotes/${this.remoteName}/${name}`,
      })),
      ...names.map((name) => ({ name, shown: name, isLocal: true, ref: `refs/heads/${name}` })),
    ];
    const hashes = this.resolveAll(candidates.map(({ ref }) => ref));
    return candidates.flatMap(({ ref: _, ...branch }, index) =>
      hashes[index] ? { ...branch, sha: hashes[index] } : [],
    )[0];
  }

  /** It is the local branch that HEAD is on, which says nothing of what the remote has. */
  isCheckedOut({ name, isLocal }: Branch): boolean {
    return isLocal === true && this.currentBranch() === name;
  }

  /** `reported` is the name that a CI provider gives. */
  defaultBranchName(reported?: string): string | undefined {
    return this.ownDefault ?? reported;
  }

  defaultBranch(reported?: string): Branch | undefined {
    const name = this.defaultBranchName(reported);
    if (name) return this.findBranch(name);
    const folder = `refs/remotes/${this.remoteName}/`;
    const recorded = this.git.query(['symbolic-ref', '--quiet', `${folder}HEAD`])?.trim();
    return (recorded && this.findBranch(recorded.replace(folder, ''))) || this.findBranch(...USUAL_DEFAULTS);
  }

  /** The default branch of each remote, as far as this clone knows it. */
  remoteDefaultBranches(): string[] {
    const refs = this.git.lines(['for-each-ref', '--format=%(refname:lstrip=2) %(symref:lstrip=2)', 'refs/remotes']);
    const targets = new Map(refs.map((line) => line.split(' ') as [string, string]));
    return this.git.lines(['remote']).flatMap((remote) => {
      const candidates = [
        this.ownDefault && `${remote}/${this.ownDefault}`,
        targets.get(`${remote}/HEAD`),
        ...USUAL_DEFAULTS.map((name) => `${remote}/${name}`),
      ];
      return candidates.find((candidate) => candidate && targets.has(candidate)) ?? [];
    });
  }

  /** Of this worktree. */
  gitDirectory(): string {
    return this.git.output(['rev-parse', '--absolute-git-dir']).trimEnd();
  }

  /** A test for "is `tip` or an ancestor of it", among the commits that `excluded` do not reach. */
  async ancestry(tip: string, excluded: readonly string[]): Promise<(sha: string) => boolean> {
    // Eight bytes for each commit, so that a million of them take little memory.
    const keyOf = (sha: string): bigint => BigInt(`0x${sha.slice(0, 16)}`);
    let keys = new BigUint64Array(1024);
    let count = 0;
    let partial = '';
    for await (const chunk of this.git.stream(['rev-list', tip, ...excluded.map((sha) => `^${sha}`), '--'])) {
      const hashes = (partial + chunk).split('\n');
      partial = hashes.pop() ?? '';
      for (const sha of hashes) {
        if (count === keys.length) {
          const full = keys;
          keys = new BigUint64Array(count * 2);
          keys.set(full);
        }
        keys[count++] = keyOf(sha);
      }
    }
    const sorted = keys.subarray(0, count).sort();
    return (sha) => includesSorted(sorted, keyOf(sha));
  }
}

function includesSorted(sorted: BigUint64Array, key: bigint): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0n) < key) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === key;
}
