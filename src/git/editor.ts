import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AS_STORED, cleanUp } from '../check/cleanup';
import { CcvalError } from '../errors';
import { decode } from '../io/decode';
import { hasLineStarting } from '../text/lines';
import type { Repository } from './repository';
import { AUTO_COMMENTS, readCommitSettings } from './settings';

/** Opens git's editor on the text, with the notes as comments. Undefined if the editor failed, as `:cq` makes it. */
export function editMessage(repository: Repository, text: string, notes: readonly string[]): string | undefined {
  const { git } = repository;
  const editor = git.query(['var', 'GIT_EDITOR'])?.trimEnd();
  if (!editor) throw new CcvalError('git', 'git has no editor to open', 'set core.editor or GIT_EDITOR');
  // A stored line may start with "#", and must not be lost for a comment.
  const candidates = [readCommitSettings(git).comment, ...AUTO_COMMENTS].filter((mark) => mark !== 'auto');
  const comment = candidates.find((mark) => !hasLineStarting(text, mark)) ?? '#ccval#';
  const comments = [...notes, '', `Lines that start with "${comment}" are ignored. An empty message stops everything.`];

  const home = join(repository.gitDirectory(), 'ccval');
  mkdirSync(home, { recursive: true });
  const folder = mkdtempSync(join(home, 'edit-'));
  // Editors know a commit message by this name.
  const file = join(folder, 'COMMIT_EDITMSG');
  try {
    writeFileSync(file, `${text.trimEnd()}\n\n${comments.map((line) => `${comment}${line && ` ${line}`}\n`).join('')}`);
    // As an alias it runs in git's own shell, which Windows has too. Git skips the shell for a command of one word.
    if (!git.interact(['-c', `alias.ccval-edit=!:; ${editor}`, 'ccval-edit', file])) return undefined;
    return cleanUp(decode(readFileSync(file)).text, { ...AS_STORED, mode: 'strip', comment }).text;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
