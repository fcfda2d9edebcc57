import type { Message } from '../../core/check/check';
import { AS_STORED, type CleanupMode } from '../../core/check/cleanup';
import type { CcvalError } from '../../core/errors';
import type { Files } from '../../core/fields/facts';
import { once } from '../../core/once';
import { filesOfCommits, recordedParents } from '../git/changes';
import { type StoredCommit, streamLog } from '../git/log';
import { mailmapOf } from '../git/mailmap';
import type { Repository } from '../git/repository';
import { readCommitSettings } from '../git/settings';
import { decode, guessNotice } from '../io/decode';
import type { Selection } from './selection';
import { assertComplete, boundsOf } from './shallow';
import { resolveUntil } from './until';

export interface HistoryOptions {
  cleanup?: CleanupMode;
  needsCommitter?: boolean;
  /** True if the branch may still be autosquashed, so `fixup!` commits may pass. */
  allowsFixups?: boolean;
  /** The config's `ignore.until`. */
  until?: string;
  /** Called if this clone lacks the commit that `until` names. Reading then goes on as if `until` were not set. */
  onUnknownUntil?(error: CcvalError): void;
  /**
   * Called with a notice for the user. There is one if `until` names something that moves, such as a branch.
   * There is another the first time that we have to guess a commit's encoding.
   */
  notify?(notice: string): void;
}

/** The selected commits as messages, a batch at a time. */
export async function* readHistory(
  repository: Repository,
  selection: Selection,
  options: HistoryOptions = {},
): AsyncGenerator<Message[]> {
  try {
    yield* readSelected(repository, selection, options);
  } catch (error) {
    // If git failed on an unknown revision, throw our own error instead, which tells the user what to do.
    selection.checkNames?.();
    throw error;
  }
}

async function* readSelected(
  repository: Repository,
  { log, label, excluded }: Selection,
  options: HistoryOptions,
): AsyncGenerator<Message[]> {
  if (!log) return;
  const { git } = repository;
  const until =
    options.until === undefined
      ? undefined
      : resolveUntil(repository, options.until, options.notify, options.onUnknownUntil);
  assertComplete(repository, log, label, until);
  const isBeforeAdoption = until ? await repository.ancestry(until, boundsOf(repository, log).excluded) : undefined;

  let settings = options.cleanup && readCommitSettings(git);
  const comment = settings && settings.comment !== 'auto' ? settings.comment : '#';
  const cleanup = { ...AS_STORED, mode: options.cleanup ?? AS_STORED.mode, comment };
  const legacyEncoding = (): string | undefined => {
    settings ??= readCommitSettings(git);
    return settings.encoding;
  };

  const canonical = mailmapOf(git);
  const toMessage = (commit: StoredCommit, filesInBatch: () => Map<string, Files>): Message => {
    const { sha, parentCount, author, committer, message, isTruncated } = commit;
    const hasByteOrderMark = message.charCodeAt(0) === 0xfeff;
    const isAtEdge = parentCount === 0 && repository.shallowEdge.has(sha);
    const parents = isAtEdge ? recordedParents(git, sha).length : parentCount;
    return {
      source: { kind: 'commit', sha },
      text: hasByteOrderMark ? message.slice(1) : message,
      cleanup,
      author,
      committer: committer === undefined ? undefined : (): string => committer,
      canonical,
      possibleFiles(): Files[] {
        // List no files for a merge, which has no changes of its own, or at a shallow clone's edge, where
        // every file looks new.
        return parents > 1 || parents > parentCount ? [] : [filesInBatch().get(sha) ?? []];
      },
      isMerge: parents > 1,
      isFinal: !options.allowsFixups,
      isBeforeAdoption: isBeforeAdoption?.(sha),
      hasByteOrderMark,
      isTruncated,
    };
  };
  let { notify } = options;
  const decodeRecord = (bytes: Buffer): string => {
    const { text, guess } = decode(bytes, legacyEncoding);
    if (guess && notify) {
      notify(guessNotice('a commit message', guess));
      notify = undefined;
    }
    return text;
  };
  for await (const all of streamLog(git, log, options.needsCommitter ?? false, decodeRecord)) {
    const batch = excluded ? all.filter(({ sha }) => !excluded.has(sha)) : all;
    // Git is asked only if a rule reads the files, and then for the whole batch.
    const filesInBatch = once(() =>
      filesOfCommits(
        git,
        batch.map(({ sha }) => sha),
      ),
    );
    yield batch.map((commit) => toMessage(commit, filesInBatch));
  }
}
