import { rmSync } from 'node:fs';
import { checkMessage, hasFailed, type Message } from '../check/check';
import { CcvalError } from '../errors';
import { type Committer, copyCommit, currentCommitter, isSigned, readRawCommits } from '../git/commit-copy';
import type { Repository } from '../git/repository';
import { identity } from '../git/settings';
import { readHistory } from '../history/history';
import type { Range } from '../history/range';
import { selectRange } from '../history/selection';
import { shownPath } from '../io/files';
import { typedWord } from '../io/typed-word';
import { newDraftPath, writeDraft } from '../message/drafts';
import type { ResolvedConfig } from '../rules/config';
import { once } from '../rules/facts';
import { compilePolicy } from '../rules/policy';
import { firstLine } from '../text/lines';
import { clip, plural } from '../text/phrases';
import { newMessageFor } from './new-message';
import { type BranchTip, branchToMove, refusePublished } from './refusals';

export interface RewordRequest {
  repository: Repository;
  range: Range;
  config: ResolvedConfig;
  appliesFixes: boolean;
}

export interface RewordOutcome {
  isAborted: boolean;
  /** What to tell the user. */
  lines: string[];
}

/** Nothing but unreachable objects is written until the last step, so an abort or a kill changes nothing. */
export async function rewordBranch({ repository, range, config, appliesFixes }: RewordRequest): Promise<RewordOutcome> {
  const { git } = repository;
  const policy = compilePolicy(config);
  const tip = branchToMove(repository, range);
  const selection = selectRange(repository, { ...range, to: tip.sha });
  const failing = new Map<string, Message>();
  for await (const batch of readHistory(repository, selection, { needs: policy.needs, until: config.ignore.until })) {
    for (const message of batch) {
      if (message.source.kind === 'commit' && hasFailed(checkMessage(message, policy)))
        failing.set(message.source.sha, message);
    }
  }
  if (failing.size === 0) return { isAborted: false, lines: [`no commit in ${range.text} needs a new message`] };
  refusePublished(repository, [...failing.keys()]);
  const committer = currentCommitter(git);
  const oldestFirst = git.lines(['rev-list', '--topo-order', '--reverse', ...(selection.log?.args ?? [])]);

  const newCommitter = once(() => identity(git, 'COMMITTER'));
  const texts = new Map<string, string>();
  const draft = newDraftPath(repository.gitDirectory());
  let typed = '';
  const keptIn = (): string[] => (typed ? [`What you wrote is in ${shownPath(draft)}`] : []);
  for (const sha of oldestFirst) {
    const original = failing.get(sha);
    if (!original) continue;
    const place = `${sha.slice(0, 7)} (${texts.size + 1} of ${failing.size})`;
    const rewording = { repository, policy, appliesFixes, helpUrl: config['help-url'] };
    const { text, wasEdited, abort } = newMessageFor({ ...original, committer: newCommitter }, place, rewording);
    if (wasEdited) {
      typed += `# For ${sha.slice(0, 7)}:\n${text}\n`;
      writeDraft(draft, typed);
    }
    if (abort) return { isAborted: true, lines: [`stopped at ${place}: ${abort}. Nothing was changed.`, ...keptIn()] };
    texts.set(sha, text);
  }

  try {
    const lines = moveBranch(repository, range, tip, rewrite(repository, oldestFirst, texts, committer), texts);
    rmSync(draft, { force: true });
    return { isAborted: false, lines };
  } catch (error) {
    if (!(error instanceof CcvalError)) throw error;
    throw new CcvalError(error.kind, `${error.message}. Nothing was changed.`, [error.hint, ...keptIn()].join('\n'));
  }
}

interface Rewritten {
  /** New hashes by old. */
  copies: Map<string, string>;
  /** Those that were signed, and are no longer. */
  unsigned: string[];
}

function rewrite(
  { git }: Repository,
  oldestFirst: string[],
  texts: Map<string, string>,
  committer: Committer,
): Rewritten {
  const copies = new Map<string, string>();
  const unsigned: string[] = [];
  for (const commit of readRawCommits(git, oldestFirst)) {
    const { sha, parents } = commit;
    if (!texts.has(sha) && !parents.some((parent) => copies.has(parent))) continue;
    const newParents = parents.map((parent) => copies.get(parent) ?? parent);
    copies.set(sha, copyCommit(git, commit, newParents, committer, texts.get(sha)));
    if (isSigned(commit) && !committer.signs) unsigned.push(sha.slice(0, 7));
  }
  return { copies, unsigned };
}

function moveBranch(
  repository: Repository,
  range: Range,
  tip: BranchTip,
  { copies, unsigned }: Rewritten,
  texts: Map<string, string>,
): string[] {
  const { git } = repository;
  // The editor may have been open for long.
  const now = branchToMove(repository, { ...range, to: 'HEAD' });
  if (now.ref !== tip.ref || now.sha !== tip.sha) {
    throw new CcvalError('git', `${tip.name} moved, or was left, in the meantime`, 'run it again');
  }
  git.output(['notes', 'copy', '--for-rewrite=rebase'], [...copies].map((pair) => `${pair.join(' ')}\n`).join(''));
  const reason = `ccval: reword ${plural(texts.size, 'commit')}`;
  git.output(['update-ref', '--create-reflog', '-m', reason, tip.ref, copies.get(tip.sha) ?? tip.sha, tip.sha]);

  const remote = [`branch.${tip.name}.pushRemote`, 'remote.pushDefault', `branch.${tip.name}.remote`]
    .map((key) => git.query(['config', key])?.trim())
    .find((name) => name && name !== '.');
  const dropped = `The signature of ${clip(unsigned.join(', '), 80)} was dropped, since commit.gpgSign is not set.`;
  return [
    `reworded ${plural(texts.size, 'commit')} on ${tip.name}`,
    ...[...texts].map(
      ([sha, text]) => `${sha.slice(0, 7)} → ${copies.get(sha)?.slice(0, 7)} ${clip(firstLine(text), 56)}`,
    ),
    ...(unsigned.length > 0 ? [dropped] : []),
    `The old tip is ${tip.sha.slice(0, 7)}. To undo this:`,
    `  git reset --soft ${tip.sha}`,
    'To push it:',
    // With HEAD it goes to the branch of the same name, even if its upstream is the default branch.
    `  git push --force-with-lease ${typedWord(remote ?? 'origin')} HEAD`,
  ];
}
