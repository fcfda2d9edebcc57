import { closeSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkMessage, hasFailed, type Message, skipped, type Verdict } from '../../core/check/check';
import type { CleanupMode } from '../../core/check/cleanup';
import { MAX_UNCLEANED_BYTES } from '../../core/check/limits';
import { CcvalError, causeOf } from '../../core/errors';
import type { Facts, Source } from '../../core/fields/facts';
import { once } from '../../core/once';
import type { Policy } from '../../core/policy/policy';
import { currentBranch } from '../git/branches';
import type { Git } from '../git/git';
import { mailmapOf } from '../git/mailmap';
import { type CommitSettings, currentAuthor, identity, readCommitSettings } from '../git/settings';
import { readUntil } from '../io/bytes';
import { asMislabelled, type Decoded, decode, GIT_LATIN1 } from '../io/decode';
import type { Input } from '../io/streams';
import { isEditorOff, isGitMessageFile, isInCommitHook, isMerging, PendingCommit } from './pending';
import { type CleanupInputs, isEmptyToGit, whatGitStores } from './stored';

/**
 * Where a single message comes from. For the path `-`, `stdin` is set: ccval reads stdin, but cleans it up like a file.
 */
export type SingleSource =
  | { kind: 'file'; path: string; stdin?: Input }
  | { kind: 'stdin'; stdin: Input }
  | { kind: 'argument'; text: string; isTitle?: boolean };

export interface SingleInput {
  message: Message;
  decoded: Decoded;
  /** The bytes that `message.text` was decoded from. */
  bytes: Buffer;
  /** Reads the scissors line and everything below it. */
  remainder(): Buffer;
  settings: CommitSettings;
  /** Present if git is waiting for the verdict on this message. */
  pending?: PendingCommit;
}

/** The text of a file that is open in an editor, and the commit that the text is for. */
export interface Unsaved {
  bytes: Buffer;
  pending?: PendingCommit;
}

/** Collects what the file's path and the waiting commit tell about a message, such as its author and branch. */
function factsOfCommit(
  git: Git,
  path: string | undefined,
  pending: PendingCommit | undefined,
): Omit<Facts, 'source' | 'cleanup'> {
  return {
    author: pending && currentAuthor(git),
    committer: pending && once(() => identity(git, 'COMMITTER')),
    canonical: pending && mailmapOf(git),
    branch: once(() => currentBranch(git)),
    possibleFiles: pending && once(() => pending.possibleFiles()),
    isMerge: path !== undefined && isGitMessageFile(path) ? isMerging(dirname(path)) : undefined,
  };
}

export function readSingle(source: SingleSource, git: Git, requested?: CleanupMode, unsaved?: Unsaved): SingleInput {
  const path = source.kind === 'file' && !source.stdin ? source.path : undefined;
  const isGitFile = path !== undefined && isGitMessageFile(path);
  const pending =
    unsaved?.pending ?? (isGitFile && isInCommitHook() ? new PendingCommit(git, dirname(path)) : undefined);
  const inHook = pending !== undefined;
  const needsSettings = source.kind === 'file' || requested === 'strip' || requested === 'scissors';
  const settings = needsSettings ? readCommitSettings(git, inHook) : { verbose: false, comment: '#' };
  const inputs: CleanupInputs = { kind: source.kind, requested, settings, git, pending };

  const isEnough = (bytes: Buffer): boolean =>
    bytes.length > MAX_UNCLEANED_BYTES || whatGitStores(bytes, inputs).cut !== undefined;
  const read = source.kind === 'argument' ? Buffer.from(source.text) : (unsaved?.bytes ?? readFrom(source, isEnough));
  const { cut, cleanup } = whatGitStores(read, inputs);
  const bytes = read.subarray(0, cut);
  const isTruncated = bytes.length > MAX_UNCLEANED_BYTES;

  const asTyped = decode(isTruncated ? bytes.subarray(0, 1024) : bytes, () => {
    const { encoding } = needsSettings ? settings : readCommitSettings(git);
    // Unless another encoding is set, git stores bytes that are not UTF-8 as Latin-1, so ccval reads them that way.
    return inHook && /^(?:utf-?8)?$/i.test(encoding ?? '') ? GIT_LATIN1 : encoding;
  });
  const isForGit = inHook && !unsaved && asTyped.markLength === 0;
  const decoded = (isForGit && asMislabelled(asTyped, settings.encoding)) || asTyped;
  const message: Message = {
    source: describe(source, path),
    text: decoded.text,
    cleanup,
    ...factsOfCommit(git, path, pending),
    hasByteOrderMark: decoded.markLength === 3,
    isTruncated,
    isTitle: source.kind === 'argument' && source.isTitle,
  };
  const remainder = (): Buffer => {
    if (cut === undefined || source.kind === 'argument' || unsaved) return read.subarray(bytes.length);
    const rest = readFrom(source, () => false);
    return (path ? rest : Buffer.concat([read, rest])).subarray(bytes.length);
  };
  return { message, decoded, bytes, remainder, settings, pending };
}

/**
 * Checks the message. It skips an empty message, which git rejects itself, and an amended merge, as a check of history
 * would.
 */
export function checkSingleMessage({ message, pending }: SingleInput, policy: Policy): Verdict {
  const isForbiddenMerge = policy.forbidsMerges && pending?.isAmendingMerge();
  const verdict = checkMessage(isForbiddenMerge ? { ...message, isMerge: true } : message, policy);
  const { source, cleaned } = verdict;
  if (source.kind !== 'file' || !hasFailed(verdict)) return verdict;

  const isForGit = isGitMessageFile(source.path) || isInCommitHook() || isEditorOff();
  const gitMayAbort = isForGit && !message.isTruncated && !pending?.given('allow-empty-message');
  if (gitMayAbort && isEmptyToGit(message.text, cleaned.text, message.cleanup)) return skipped(verdict, 'empty');

  const skipsMerges = policy.skipReason(cleaned.text, { ...message, isMerge: true }) === 'merge';
  return skipsMerges && pending?.isAmendingMerge() ? skipped(verdict, 'merge') : verdict;
}

function describe(source: SingleSource, path: string | undefined): Source {
  if (path !== undefined) return { kind: 'file', path };
  if (source.kind !== 'argument') return { kind: 'stdin' };
  return source.isTitle ? { kind: 'argument', name: 'title' } : { kind: 'argument' };
}

function readFrom({ path, stdin }: { path?: string; stdin?: Input }, isEnough: (bytes: Buffer) => boolean): Buffer {
  let fd: number | undefined;
  try {
    if (stdin) return stdin.read(isEnough);
    fd = openSync(path ?? '', 'r');
    return readUntil(fd, isEnough);
  } catch (error) {
    throw new CcvalError('io', `cannot read ${stdin ? 'stdin' : path}: ${causeOf(error)}`, adviceOnPath(path ?? ''));
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function adviceOnPath(path: string): string {
  if (/^(?:HEAD|@)[~^][~^\d]*$/.test(path)) {
    return `to check the commits after it, write --range ${path}..HEAD; --range ${path} checks that one commit`;
  }
  if (/^HEAD\b|\w\.\.\.?\w/.test(path)) return `to check commits, write --range ${path}`;
  return path.includes(': ')
    ? 'to check text, give it to --message'
    : 'give the path of a file that holds one commit message';
}
