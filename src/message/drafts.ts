import { constants, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { cleanUp } from '../check/cleanup';
import { causeOf } from '../errors';
import { withSlashes } from '../io/files';
import { hasLineStarting } from '../text/lines';
import { shellWord } from '../text/phrases';
import { findInvocation } from './invocation';
import type { SingleInput } from './single';

/** Saves a rejected message, and returns the lines that say how to try again; the last is the command. */
export function saveDraft(file: string, { message, decoded, settings }: SingleInput): string[] {
  const { text } = cleanUp(message.text, message.cleanup);
  const stamp = new Date().toISOString().replace(/[-:]|\..*/g, '');
  // The message file lies in the git directory of this worktree.
  const draft = join(resolve(dirname(file)), 'ccval', 'drafts', `${stamp}-${process.pid}.txt`);
  try {
    mkdirSync(dirname(draft), { recursive: true });
    if (decoded.encoding === 'utf-8' && !message.isTruncated) writeFileSync(draft, text, { flag: 'wx' });
    else copyFileSync(file, draft, constants.COPYFILE_EXCL);
  } catch (error) {
    return [`Your message could not be saved (${causeOf(error)}). Until the next commit, it is in ${file}`];
  }

  // Editing would strip a line that starts with "#", or under the user's own setting keep git's comments.
  const { mode, comment } = message.cleanup;
  const needsScissors = mode !== 'strip' && (settings.cleanup !== undefined || hasLineStarting(text, comment));
  const invocation = findInvocation();
  const command = [
    ...['git', ...(invocation?.globals ?? []), ...(needsScissors ? ['-c', 'commit.cleanup=scissors'] : [])],
    ...['commit', '--edit', '--file', withSlashes(draft), ...(invocation?.args ?? [])],
  ];
  const aside = invocation ? '' : ', with --amend, -a or paths if you gave them';
  return [`Your message is saved. To edit it and try again${aside}:`, `  ${command.map(shellWord).join(' ')}`];
}
