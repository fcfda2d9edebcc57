import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import { CcvalError } from '../../core/errors';
import { hasLineStarting } from '../../core/text/lines';
import { decode } from '../io/decode';
import { readIfPresent } from '../io/files';
import type { Repository } from './repository';
import { AUTO_COMMENTS, readCommitSettings } from './settings';

export interface Edited {
  /** What was last saved, less the comments. */
  text: string;
  /** As `:cq` makes it. */
  hasFailed: boolean;
}

/** Opens git's editor on the text, with the notes as comments. */
export function editMessage(
  repository: Repository,
  text: string,
  notes: (comment: string) => readonly string[],
): Edited {
  const { git } = repository;
  const editor = git.query(['var', 'GIT_EDITOR'])?.trimEnd();
  if (!editor) throw new CcvalError('git', 'git has no editor to open', 'set core.editor or GIT_EDITOR');
  // A stored line may start with "#", and must not be lost for a comment.
  const candidates = [readCommitSettings(git).comment, ...AUTO_COMMENTS].filter((mark) => mark !== 'auto');
  const comment = candidates.find((mark) => !hasLineStarting(text, mark)) ?? '#ccval#';
  const comments = notes(comment);

  const home = join(repository.gitDirectory(), 'ccval');
  mkdirSync(home, { recursive: true });
  const folder = mkdtempSync(join(home, 'edit-'));
  // Editors know a commit message by this name.
  const file = join(folder, 'COMMIT_EDITMSG');
  try {
    writeFileSync(file, `${text.trimEnd()}\n\n${comments.map((line) => `${comment}${line && ` ${line}`}\n`).join('')}`);
    // As an alias it runs in git's own shell, which Windows has too. Git skips the shell for a command of one word.
    const hasFailed = !git.interact(['-c', `alias.ccval-edit=!:; ${editor}`, 'ccval-edit', file]);
    const saved = decode(readIfPresent(file) ?? Buffer.alloc(0)).text;
    return { text: cleanUp(saved, { ...AS_STORED, mode: 'strip', comment }).text, hasFailed };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
