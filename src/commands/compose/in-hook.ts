// Under prepare-commit-msg git is already making the commit, so the composer only fills its message file.

import { Git } from '../../adapters/git/git';
import { encodeLike } from '../../adapters/io/encode';
import { writeAtomically } from '../../adapters/io/write';
import { pendingMessageFile } from '../../adapters/pending-commit/pending';
import { readSingle, type SingleInput } from '../../adapters/pending-commit/single';
import { cleanUp } from '../../core/check/cleanup';
import { firstLine } from '../../core/text/lines';
import { answerHintsFor } from './answer-hints';
import { noAnswers, Writer } from './answers';
import { CANCELLED, type ComposeOutcome, type Composer } from './compose';
import { Draft } from './draft';
import { interview } from './interview';

export interface MessageFile {
  path: string;
  input: SingleInput;
}

/**
 * Returns git's message file if it has no message yet. Git passes the file's path and the message's source, but a hook
 * script may not forward them.
 */
export function emptyMessageFile([given, source]: readonly string[]): MessageFile | undefined {
  if (source && source !== 'template') return undefined;
  const git = new Git();
  const path = given ?? pendingMessageFile(git);
  const input = readSingle({ kind: 'file', path }, git);
  // With no message, git leaves the first line empty, even if it has added a sign-off.
  return source || firstLine(input.message.text).trim() === '' ? { path, input } : undefined;
}

export async function fillMessageFile(
  { repository, policy, prompts }: Composer,
  { path, input }: MessageFile,
): Promise<ComposeOutcome> {
  const { text, cleanup, author, committer, possibleFiles } = input.message;
  const { comment, mode } = cleanup;
  // Offer any text from a template or `-s` as the body, and keep git's comments for the editor.
  const body = cleanUp(text, { ...cleanup, mode: 'strip' }).text.trimEnd();
  const comments = text.split(/(?<=\n)/).filter((line) => line.startsWith(comment));
  const draft = new Draft(repository, false);
  const told = await interview({
    writer: new Writer(policy, {
      author,
      committer,
      possibleFiles,
      branch: input.message.branch,
      isFinal: true,
      cleanup,
    }),
    prompts,
    answerHints: {
      ...answerHintsFor(repository, possibleFiles?.()[0] ?? [], policy),
      droppedOpening: mode === 'strip' ? comment : undefined,
    },
    draft,
    start: { ...noAnswers(), body },
  });
  if (!('text' in told)) {
    const saved = told.isSaved ? ['Your message is saved, and the next commit offers it.'] : [];
    return { end: 'cancelled', lines: [CANCELLED, ...saved] };
  }
  draft.save(told.text, 'hook');
  const filled = [told.text, comments.join('')].filter(Boolean).join('\n');
  writeAtomically(path, Buffer.concat([encodeLike(filled, input.bytes, input.decoded), input.remainder()]));
  return { end: 'done', lines: [] };
}
