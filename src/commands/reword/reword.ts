import { rmSync } from 'node:fs';
import type { LoadedConfig } from '../../adapters/config/load';
import type { BranchTip } from '../../adapters/git/branches';
import { commitWriter, inUtf8, readRawCommits } from '../../adapters/git/commit-copy';
import type { Repository } from '../../adapters/git/repository';
import { identity } from '../../adapters/git/settings';
import { readHistory } from '../../adapters/history/history';
import { inheritedCommits } from '../../adapters/history/inherited';
import type { Range } from '../../adapters/history/range';
import { addPackagesOf, commitsBeforeRemovals } from '../../adapters/history/removed-packages';
import { emptyRange, type Selection, selectRange } from '../../adapters/history/selection';
import { shownPath } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';
import { newDraftPath } from '../../adapters/pending-commit/drafts';
import type { Command } from '../../core/advice/command';
import { checkMessage, type Message, needsNewMessage } from '../../core/check/check';
import { CcvalError } from '../../core/errors';
import { once } from '../../core/once';
import { compilePolicy, type Policy } from '../../core/policy/policy';
import { FIXUP } from '../../core/policy/skip';
import { clip, plural } from '../../core/text/phrases';
import { branchToMove, oldestFirst, stretchOf } from './branch';
import { planMove } from './move';
import { newMessageFor } from './new-message';
import { describeInherited, foldAdvice } from './repair';
import { type Rewritten, rewrite } from './rewrite';

export interface RewordRequest {
  repository: Repository;
  range: Range;
  loaded: LoadedConfig;
  appliesFixes: boolean;
  failsOnEmpty: boolean;
  /** How the user runs ccval with this config. */
  ccval: Command;
  progress(count: number, done: 'checked' | 'rewritten'): Promise<void>;
  /** Called before the editor may take the terminal. */
  eraseProgress(): Promise<void>;
}

export interface RewordOutcome {
  isAborted: boolean;
  /** What to tell the user. */
  lines: string[];
}

const MOST_LISTED = 50;

function mustBeFree(repository: Repository, range: Range): BranchTip {
  const tip = branchToMove(repository, range);
  if (tip instanceof CcvalError) throw tip;
  return tip;
}

async function findFailing(
  request: RewordRequest,
  selection: Selection,
  policy: Policy,
): Promise<Map<string, Message>> {
  const { repository, loaded } = request;
  const failing = new Map<string, Message>();
  let count = 0;
  const options = { needsCommitter: policy.needsCommitter, until: loaded.config.ignore.until };
  for await (const batch of readHistory(repository, selection, options)) {
    for (const message of batch) {
      const { source } = message;
      if (source.kind === 'commit' && needsNewMessage(checkMessage(message, policy))) failing.set(source.sha, message);
    }
    count += batch.length;
    await request.progress(count, 'checked');
  }
  await request.eraseProgress();
  if (count === 0 && request.failsOnEmpty) throw emptyRange(request.range.text);
  return failing;
}

/** Rewords the failing commits. No ref moves until the last step, so an abort or a kill leaves the branch unchanged. */
export async function rewordBranch(request: RewordRequest): Promise<RewordOutcome> {
  const { repository, range, loaded, appliesFixes } = request;
  const { git } = repository;
  const tip = mustBeFree(repository, range);
  const selection = selectRange(repository, { ...range, to: tip.sha });
  if (loaded.workspaceLists && selection.log) addPackagesOf(commitsBeforeRemovals(git, selection.log), git, loaded);
  const policy = compilePolicy({ ...loaded.config, 'warn-only': false });
  const failing = await findFailing(request, selection, policy);
  const nothingToDo = `no commit in ${range.text} needs a new message`;
  if (failing.size === 0) return { isAborted: false, lines: [nothingToDo] };

  const stretch = stretchOf(repository, selection, tip.sha);
  const inherited = inheritedCommits(repository, stretch, tip.name);
  const left = new Map([...inherited].filter(([sha]) => failing.has(sha)));
  const [leftFact, ...leftAdvice] = describeInherited(repository, stretch, left, request.ccval);
  const hashes = oldestFirst(repository, stretch);
  const own = [...failing].filter(([sha]) => !left.has(sha));
  const toReword = new Map(own.filter(([, { text }]) => !FIXUP.test(text)));
  const fixups = (end: string): string[] =>
    own.length > toReword.size ? foldAdvice(repository, { ...stretch, tip: end }, inherited) : [];
  if (toReword.size === 0 && leftFact) throw new CcvalError('git', leftFact, leftAdvice.join('\n'));
  if (toReword.size === 0) return { isAborted: false, lines: [nothingToDo, ...fixups(tip.sha)] };

  const writer = commitWriter(git, repository.gitDirectory());
  const committer = once(() => identity(git, 'COMMITTER'));
  const draft = newDraftPath(repository.gitDirectory());
  let typed = '';
  const keptIn = (): string[] => (typed ? [`What you wrote is in ${shownPath(draft)}`] : []);
  let lines: string[];
  try {
    const texts = new Map<string, string>();
    for (const sha of hashes) {
      const original = toReword.get(sha);
      if (!original) continue;
      const place = `${sha.slice(0, 7)} (${texts.size + 1} of ${toReword.size})`;
      const keep = (text: string): void => {
        typed += `# For ${sha.slice(0, 7)}:\n${text}\n`;
        writeAtomically(draft, typed);
      };
      const rewording = { repository, policy, appliesFixes, helpUrl: loaded.config['help-url'], keep };
      const answer = newMessageFor({ ...original, committer }, place, rewording);
      if ('abort' in answer) {
        return { isAborted: true, lines: [`stopped at ${place}: ${answer.abort}. Nothing was changed.`, ...keptIn()] };
      }
      texts.set(sha, answer.text);
    }

    const commits = inUtf8(git, readRawCommits(git, hashes));
    const rewritten = await rewrite(commits, texts, writer, (count) => request.progress(count, 'rewritten'));
    const { copies } = rewritten;
    const firsts = commits.filter(({ sha, parents }) => copies.has(sha) && !parents.some((each) => copies.has(each)));
    // The branch may have moved while the editor was open.
    const now = mustBeFree(repository, { ...range, to: 'HEAD' });
    if (now.name !== tip.name || now.sha !== tip.sha) {
      throw new CcvalError('git', `${tip.name} moved, or was left, in the meantime`, 'run it again');
    }
    const newTip = copies.get(tip.sha) ?? tip.sha;
    const move = planMove(
      git,
      tip,
      copies,
      firsts.map(({ sha }) => sha),
    );
    const count = plural(texts.size, 'commit');
    lines = [`reworded ${count} on ${tip.name}`, ...listChanges(rewritten), ...move.lines, ...fixups(newTip)];
    git.output(['notes', 'copy', '--for-rewrite=rebase'], [...copies].map((pair) => `${pair.join(' ')}\n`).join(''));
    move.apply(`ccval: reword ${count}`);
  } catch (error) {
    if (!(error instanceof CcvalError)) throw error;
    const hint = [error.hint ?? [], keptIn()].flat().join('\n');
    throw new CcvalError(error.kind, `${error.message}. Nothing was changed.`, hint);
  }
  rmSync(draft, { force: true });
  return { isAborted: false, lines: leftFact ? [...lines, `${leftFact}:`, ...leftAdvice] : lines };
}

function listChanges({ copies, subjects, unsigned }: Rewritten): string[] {
  const listed = [...subjects].slice(0, MOST_LISTED);
  const dropped = `The signature of ${clip(unsigned.join(', '), 80)} was dropped, since commit.gpgSign is not set.`;
  return [
    ...listed.map(([sha, subject]) => `${sha.slice(0, 7)} → ${copies.get(sha)?.slice(0, 7)} ${clip(subject, 56)}`),
    ...(subjects.size > listed.length ? [`and ${subjects.size - listed.length} more`] : []),
    ...(unsigned.length > 0 ? [dropped] : []),
  ];
}
