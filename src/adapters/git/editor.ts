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
  /** The text that the user last saved, without the comments. */
  text: string;
  /** True if the editor exited with an error, as after Vim's `:cq`. */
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
  // Choose a comment mark that starts no line of the message, so that a line starting with "#" is not stripped.
  const candidates = [readCommitSettings(git).comment, ...AUTO_COMMENTS].filter((mark) => mark !== 'auto');
  const comment = candidates.find((mark) => !hasLineStarting(text, mark)) ?? '#ccval#';
  const comments = notes(comment);

  const home = join(repository.gitDirectory(), 'ccval');
  mkdirSync(home, { recursive: true });
  const folder = mkdtempSync(join(home, 'edit-'));
  // Editors recognise a commit message by this file name.
  const file = join(folder, 'COMMIT_EDITMSG');
  try {
    writeFileSync(file, `${text.trimEnd()}\n\n${comments.map((line) => `${comment}${line && ` ${line}`}\n`).join('')}`);
    // Run the editor as a git alias, so that it runs in git's own shell, which exists on Windows too. The `:;` forces
    // the shell, which git would skip for a one-word command.
    const hasFailed = !git.interact(['-c', `alias.ccval-edit=!:; ${editor}`, 'ccval-edit', file]);
    const saved = decode(readIfPresent(file) ?? Buffer.alloc(0)).text;
    return { text: cleanUp(saved, { ...AS_STORED, mode: 'strip', comment }).text, hasFailed };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
