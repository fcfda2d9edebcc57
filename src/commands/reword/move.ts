// Moves the branches from the old commits to the reworded ones, and tells the user which refs moved and which did not.

import {
  type BranchTip,
  type LocalBranch,
  localBranches,
  pushedCopies,
  type RemoteBranch,
  remoteBranches,
} from '../../adapters/git/branches';
import type { Git } from '../../adapters/git/git';
import { typed } from '../../adapters/io/typed-word';
import { advised } from '../../core/advice/command';
import { pushAdvice } from './pushes';

/** Returns the refs that contain a rewritten commit. Every rewritten commit descends from one of `firsts`. */
function refsHolding(git: Git, firsts: readonly string[]): string[] {
  const filters = firsts.map((sha) => `--contains=${sha}`);
  const format = '--format=%(if)%(symref)%(then)%(else)%(refname)%(end)';
  return git.lines(['for-each-ref', format, ...filters, 'refs/heads', 'refs/tags', 'refs/remotes']);
}

function nameOf(ref: string): string {
  return ref.replace(/^refs\/tags\//, 'the tag ').replace(/^refs\/(?:heads|remotes)\//, '');
}

export interface Move {
  /** Moves every branch or none. */
  apply(reason: string): void;
  /** What to tell the user afterwards. */
  lines: string[];
}

/**
 * Plans how to move the branches, and what to tell the user, without moving anything yet.
 * Doing this first means that nothing can fail between moving a branch and printing the undo command.
 */
export function planMove(
  git: Git,
  tip: BranchTip,
  copies: ReadonlyMap<string, string>,
  firsts: readonly string[],
): Move {
  const [locals, remotes] = [localBranches(git), remoteBranches(git)];
  const isCurrent = ({ name }: LocalBranch): boolean => name === tip.name;
  // Use the hash from when the reword began, so that the move fails if the branch has changed since.
  const current = locals.filter(isCurrent).map((branch) => ({ ...branch, sha: tip.sha }));
  const stacked = locals.filter((branch) => !isCurrent(branch) && copies.has(branch.sha));
  const updatesRefs = git.query(['config', '--type=bool', 'rebase.updateRefs'])?.trim() === 'true';
  // Like a rebase, do not move a branch that is checked out in another worktree.
  const along = stacked.filter(({ isCheckedOut }) => updatesRefs && !isCheckedOut);
  const moving = [...current, ...along];
  const copyOf = ({ sha }: LocalBranch): string => copies.get(sha) ?? sha;
  const moveLine = ({ name }: LocalBranch, from: string, to: string): string =>
    // The command names the old hash too, so git refuses it if the branch has moved since.
    `  ${typed(advised('moveBranch', [...git.command, 'update-ref', `refs/heads/${name}`, to, from]))}`;

  const holding = refsHolding(git, firsts);
  const heldCopies = (branch: LocalBranch): RemoteBranch[] =>
    pushedCopies(git, branch, locals, remotes).filter(({ shown }) => holding.includes(`refs/remotes/${shown}`));
  const pushes = (branch: LocalBranch): string[] =>
    heldCopies(branch).flatMap((copy) => pushAdvice(git, branch, copy, isCurrent(branch)));
  const seenTo = [
    ...moving.map(({ name }) => `refs/heads/${name}`),
    ...moving.flatMap(heldCopies).map(({ shown }) => `refs/remotes/${shown}`),
  ];
  const behind = holding.filter((ref) => !seenTo.includes(ref));
  const movable = stacked.filter((branch) => !along.includes(branch));
  const whenMoved = (branch: LocalBranch): string[] => [
    `To move ${branch.name} too${updatesRefs ? '' : ', as rebase.updateRefs would'}:`,
    moveLine(branch, branch.sha, copyOf(branch)),
    ...pushes(branch),
  ];

  return {
    apply(reason): void {
      const updates = moving.map((branch) => `update refs/heads/${branch.name} ${copyOf(branch)} ${branch.sha}\n`);
      git.output(['update-ref', '--create-reflog', '-m', reason, '--stdin'], updates.join(''));
    },
    lines: [
      ...(along.length > 0 ? [`Moved along with it: ${along.map(({ name }) => name).join(', ')}.`] : []),
      `The old tip is ${tip.sha.slice(0, 7)}. To undo this:`,
      ...moving.map((branch) => moveLine(branch, copyOf(branch), branch.sha)),
      ...(behind.length > 0 ? [`Still on the old commits: ${behind.map(nameOf).join(', ')}.`] : []),
      ...movable.flatMap(whenMoved),
      ...[...along, ...current].flatMap(pushes),
    ],
  };
}
