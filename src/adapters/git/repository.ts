import { resolve } from 'node:path';
import { once } from '../../core/once';
import { readIfPresent } from '../io/files';
import type { Git } from './git';

/** Matches the all-zero hash, with which git and hosts such as GitHub write "no commit". */
export const NO_COMMIT: RegExp = /^(?:0{40}|0{64})$/;

/** Looks up commits and remotes. The constructor throws if there is no repository. */
export class Repository {
  /** The commits at which a shallow clone's history stops. */
  readonly shallowEdge: ReadonlySet<string>;

  /** `ownDefault` is the config's `default-branch`. */
  constructor(
    readonly git: Git,
    readonly ownDefault?: string,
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

  /** Returns the remote that the clone came from: `origin`, or else the first remote. */
  readonly remote: () => string | undefined = once(() => {
    const names = this.git.lines(['remote']);
    return names.find((name) => name === 'origin') ?? names[0];
  });

  /**
   * The folder under refs/remotes/ for the remote's branches.
   * A CI runner may fetch into `origin/` without adding a remote.
   */
  get remoteName(): string {
    return this.remote() ?? 'origin';
  }

  /**
   * Returns the commit hash for each revision, or undefined.
   * Revisions go to git's stdin, so none can be read as an option.
   */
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

  /** Returns the absolute path of this worktree's git directory. */
  gitDirectory(): string {
    return this.git.output(['rev-parse', '--absolute-git-dir']).trimEnd();
  }

  /**
   * Returns a function that tells whether a commit is `tip` or its ancestor, leaving out the
   * commits that `excluded` reach.
   */
  async ancestry(tip: string, excluded: readonly string[]): Promise<(sha: string) => boolean> {
    // Store only the first eight bytes of each hash, so that a million commits take little memory.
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
