import { closeSync, fstatSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Message } from '../check/check';
import type { CleanupMode } from '../check/cleanup';
import { MAX_COMMENTED_BYTES, MAX_MESSAGE_BYTES } from '../check/limits';
import { CcvalError, causeOf } from '../errors';
import type { Git } from '../git/git';
import { type CommitSettings, currentAuthor, readCommitSettings } from '../git/settings';
import { readUntil } from '../io/bytes';
import { type Decoded, decode, detectUtf16, GIT_LATIN1 } from '../io/decode';
import type { Source } from '../rules/skip';
import { type Circumstances, type CleanupPlan, chooseComment, planCleanup } from './cleanup-plan';
import { isGitMessageFile, isInCommitHook, isMerging } from './hook-context';

/** A `file` with the path `-` is stdin, read the way that a file is. */
export type SingleSource = { kind: 'file'; path: string } | { kind: 'stdin' } | { kind: 'argument'; text: string };

export interface SingleInput {
  message: Message;
  decoded: Decoded;
  /** What `message.text` was decoded from. */
  bytes: Buffer;
  /** The scissors line and all below it, read on request. */
  remainder(): Buffer;
  settings: CommitSettings;
  /** Git is waiting for the verdict on this message. */
  inHook: boolean;
}

const STDIN = 0;

/** A pipe or a file, as opposed to a terminal or `/dev/null`. */
export function isStdinPiped(): boolean {
  try {
    return !fstatSync(STDIN).isCharacterDevice();
  } catch {
    return false;
  }
}

export function readSingle(source: SingleSource, git: Git, requested?: CleanupMode): SingleInput {
  const path = source.kind === 'file' && source.path !== '-' ? source.path : undefined;
  const isGitFile = path !== undefined && isGitMessageFile(path);
  const inHook = isGitFile && isInCommitHook();
  const needsSettings = source.kind === 'file' || requested === 'strip' || requested === 'scissors';
  const settings = needsSettings ? readCommitSettings(git, inHook) : { verbose: false, comment: '#' };
  const editorIsNoOp = process.env.GIT_EDITOR === ':';
  const circumstances: Circumstances = { kind: source.kind, requested, settings, inHook, editorIsNoOp };

  const isEnough = (bytes: Buffer): boolean => {
    const plan = planCleanup(bytes, circumstances);
    return plan.scissors !== undefined || bytes.length > byteLimit(bytes, plan);
  };
  const read = source.kind === 'argument' ? Buffer.from(source.text) : readFrom(path, isEnough);
  const plan = planCleanup(read, circumstances);
  const bytes = read.subarray(0, plan.scissors?.offset);
  const isTruncated = bytes.length > byteLimit(bytes, plan);

  const decoded = decode(isTruncated ? bytes.subarray(0, 1024) : bytes, () => {
    const { encoding } = needsSettings ? settings : readCommitSettings(git);
    // Told of no other encoding, git stores stray bytes as Latin-1, so that is what history will hold.
    return inHook && /^(?:utf-?8)?$/i.test(encoding ?? '') ? GIT_LATIN1 : encoding;
  });
  const message: Message = {
    source: describe(source, path),
    text: decoded.text,
    cleanup: { mode: plan.mode, ending: plan.ending, comment: chooseComment(decoded.text, plan, settings.comment) },
    author: inHook ? currentAuthor(git) : undefined,
    isMerge: isGitFile && isMerging(dirname(path)),
    hasByteOrderMark: decoded.markLength === 3,
    isTruncated,
  };
  const remainder = (): Buffer => {
    if (!plan.scissors || source.kind === 'argument') return read.subarray(bytes.length);
    const rest = readFrom(path, () => false);
    return (path ? rest : Buffer.concat([read, rest])).subarray(bytes.length);
  };
  return { message, decoded, bytes, remainder, settings, inHook };
}

function describe(source: SingleSource, path: string | undefined): Source {
  if (path !== undefined) return { kind: 'file', path };
  return source.kind === 'argument' ? { kind: 'argument' } : { kind: 'stdin' };
}

/** How much is read before giving up. The exact limit applies after cleanup. */
function byteLimit(bytes: Buffer, { mode }: CleanupPlan): number {
  if (mode === 'strip') return MAX_COMMENTED_BYTES;
  return (MAX_MESSAGE_BYTES + 3) * (detectUtf16(bytes) ? 2 : 1);
}

function readFrom(path: string | undefined, isEnough: (bytes: Buffer) => boolean): Buffer {
  let fd: number | undefined;
  try {
    fd = path === undefined ? undefined : openSync(path, 'r');
    return readUntil(fd ?? STDIN, isEnough);
  } catch (error) {
    throw new CcvalError('io', `cannot read ${path ?? 'stdin'}: ${causeOf(error)}`, adviceOnPath(path ?? ''));
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function adviceOnPath(path: string): string {
  if (/^HEAD\b|\w\.\.\.?\w/.test(path)) return `to check commits, write --range ${path}`;
  return path.includes(': ')
    ? 'to check text, give it to --message'
    : 'give the path of a file that holds one commit message';
}
