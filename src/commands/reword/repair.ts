// Advice for the author of a failing branch. It makes the same tests as --reword, so it never advises a reword that
// would be refused.

import { hasUncommittedChanges } from '../../adapters/git/changes';
import { readRawCommits } from '../../adapters/git/commit-copy';
import type { Repository } from '../../adapters/git/repository';
import { inheritedCommits, type Stretch } from '../../adapters/history/inherited';
import { type Range, readRange } from '../../adapters/history/range';
import { abbreviate, selectRange } from '../../adapters/history/selection';
import { typed } from '../../adapters/io/typed-word';
import type { Failures } from '../../adapters/report/tally';
import { advised, type Command } from '../../core/advice/command';
import { foldFixups } from '../../core/advice/history';
import { CcvalError } from '../../core/errors';
import { list } from '../../core/text/phrases';
import { branchToMove, oldestFirst, stretchOf } from './branch';
import { targetOf, toPick } from './fixups';

const rewordAdvice = (title: string, ccval: Command, range: string): string[] => [
  title,
  `  ${typed(advised('rewordRange', [...ccval, '--range', range, '--reword']))}`,
];

/**
 * Returns advice to run `git rebase --autosquash`, if some fixup's target is in the range.
 * Returns [] if that rebase would rewrite a commit that came from someone else's branch.
 */
export function foldAdvice(repository: Repository, stretch: Stretch, inherited: ReadonlyMap<string, string>): string[] {
  const own = readRawCommits(
    repository.git,
    oldestFirst(repository, stretch).filter((sha) => !inherited.has(sha)),
  );
  const picks = own.map(toPick);
  const places = picks.map(({ subject }, place) =>
    /^\w+! /.test(subject) ? targetOf(subject, picks.slice(0, place)) : -1,
  );
  const first = own[Math.min(...places.filter((place) => place !== -1))];
  if (!first) return [];
  const [base] = first.parents;
  const rebased = oldestFirst(repository, { tip: stretch.tip, bases: base ? [base] : [] });
  const isOwn = new Map(picks.map((pick) => [pick.sha, pick]));
  const hasMerge = rebased.some((sha) => isOwn.get(sha)?.isMerge);
  // Advise no rebase across a merge, which would have to be redone along with its conflict resolutions.
  if (hasMerge || rebased.some((sha) => !isOwn.has(sha))) return [];
  return [
    'To fold the fixups into their targets:',
    `  ${typed(foldFixups(repository.git.command, base?.slice(0, 12), hasUncommittedChanges(repository.git)))}`,
  ];
}

/**
 * Tells the user that some failing commits cannot be reworded, because others build on them, and says what to do.
 * `left` maps the hash of each such commit to the remote branch that has it.
 */
export function describeInherited(
  repository: Repository,
  stretch: Stretch,
  left: ReadonlyMap<string, string>,
  ccval: Command,
): string[] {
  if (left.size === 0) return [];
  const branches = [...new Set(left.values())];
  const names = list([...left.keys()].map(abbreviate), 3);
  const fact = `${names} ${left.size > 1 ? 'are' : 'is'} on ${list(branches, 3)}, which others build on, and so cannot be reworded`;
  const inStretch = new Set(oldestFirst(repository, stretch));
  const base = branches.find((branch) => {
    const own = oldestFirst(repository, { ...stretch, bases: [`refs/remotes/${branch}`] });
    return own.length > 0 && own.every((sha) => inStretch.has(sha) && !left.has(sha));
  });
  if (!base) return [fact, `list ${left.size > 1 ? 'them' : 'it'} under "ignore.commits"`];
  return [
    fact,
    'to check your own commits alone, run',
    `  ${typed(advised('checkRange', [...ccval, '--range', `${base}..HEAD`]))}`,
  ];
}

/** Returns the range from the parent of the oldest of these commits that HEAD contains, up to HEAD. */
function rangeOver(repository: Repository, hashes: readonly string[]): Range | undefined {
  const input = `${[...hashes, '^HEAD'].join('\n')}\n`;
  const elsewhere = new Set(repository.resolve('HEAD') ? repository.git.lines(['rev-list', '--stdin'], input) : hashes);
  const held = hashes.filter((sha) => !elsewhere.has(sha));
  const [first, last] = [held[0], held.at(-1)];
  if (!first || !last) return undefined;
  const lowest = repository.contains(last, first) ? first : last;
  if (repository.shallowEdge.has(lowest)) return undefined;
  return readRange(`${abbreviate(repository.resolve(`${lowest}^`) ?? '') || '0'.repeat(lowest.length)}..HEAD`);
}

/**
 * True in a pre-receive hook or a bare repository, where we must not suggest `--reword`. Git sets GIT_QUARANTINE_PATH
 * while any repository receives a push.
 */
function isOnServer({ git }: Repository): boolean {
  return (
    process.env.GIT_QUARANTINE_PATH !== undefined || git.output(['rev-parse', '--is-bare-repository']).trim() === 'true'
  );
}

/** Returns repair advice for a run in the author's own clone. `given` is the range that the author named. */
export function repairAdvice(repository: Repository, failures: Failures, ccval: Command, given?: Range): string[] {
  if (isOnServer(repository)) return [];
  const failing = [...failures.messages, ...failures.fixups];
  const isFit = given !== undefined && !(branchToMove(repository, given) instanceof CcvalError);
  const range = isFit ? given : rangeOver(repository, failing);
  const tip = range && branchToMove(repository, range);
  if (!range || !tip || tip instanceof CcvalError) return [];

  const stretch = stretchOf(repository, selectRange(repository, { ...range, to: tip.sha }), tip.sha);
  const inherited = inheritedCommits(repository, stretch, tip.name);
  const own = new Set(oldestFirst(repository, stretch).filter((sha) => !inherited.has(sha)));
  // If any message needs rewording, advise only `--reword`.
  // A rebase command would be out of date once the hashes change, so `--reword` prints that command itself afterwards.
  if (failures.messages.some((sha) => own.has(sha))) return rewordAdvice('To repair the messages:', ccval, range.text);
  if (failures.fixups.some((sha) => own.has(sha))) return foldAdvice(repository, stretch, inherited);
  const left = new Map([...inherited].filter(([sha]) => failing.includes(sha)));
  const [fact, ...advice] = isFit ? describeInherited(repository, stretch, left, ccval) : [];
  return fact ? [`${fact}:`, ...advice] : [];
}

/**
 * Returns repair advice for a run in CI, which cannot see the author's clone.
 * `base` is the target branch's name in that clone.
 */
export function repairAdviceForAuthor(
  repository: Repository,
  newestFirst: readonly string[],
  ccval: Command | undefined,
  base?: string,
): string[] {
  const oldest = newestFirst.at(-1);
  const from = oldest && (base ?? abbreviate(repository.resolve(`${oldest}^`) ?? ''));
  if (!from) return [];
  if (ccval) return rewordAdvice('To repair the messages, on your branch:', ccval, `${from}..HEAD`);
  // The author may have no ccval. With --keep-base, the rebase changes the messages and nothing else.
  const rebase = advised('rewordWithGit', ['git', 'rebase', '--interactive', '--rebase-merges', '--keep-base', from]);
  return [
    'To repair the messages, run this on your branch, and change "pick" to "reword" for each of them:',
    `  ${typed(rebase)}`,
  ];
}
