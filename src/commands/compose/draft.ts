// Saves the composer's draft message, along with a small note file through which the next run finds the draft.
import { rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Repository } from '../../adapters/git/repository';
import { readIfPresent } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';
import { newDraftPath } from '../../adapters/pending-commit/drafts';

/**
 * The kind of commit that a draft was written for.
 * `hook` means that we gave the draft to git from a hook, and so do not know whether it was committed.
 */
export type Purpose = 'commit' | 'amend' | 'hook';

export interface EarlierDraft {
  path: string;
  text: string;
  /**
   * True if HEAD has not moved since the draft was written, and the draft is for this kind of commit (new or amend).
   */
  fits: boolean;
}

const RECENT = 50;

export class Draft {
  path: string;
  /** The path of the note file, which holds the draft's file name, its purpose and HEAD. */
  private readonly note: string;

  constructor(
    private readonly repository: Repository,
    private readonly isAmending: boolean,
  ) {
    this.path = newDraftPath(repository.gitDirectory());
    this.note = join(dirname(this.path), '..', 'composing');
  }

  /** Returns the draft that the last run left, unless it has been committed since. */
  earlier(): EarlierDraft | undefined {
    const [, name, purpose, head] = /^(\S+) (\w+) (\w*)\n$/.exec(`${readIfPresent(this.note)}`) ?? [];
    if (!name) return undefined;
    const path = join(dirname(this.path), basename(name));
    const text = readIfPresent(path)?.toString() ?? '';
    const hasMoved = head !== this.head();
    if (hasMoved && this.isCommittedSince(head, text)) rmSync(path, { force: true });
    else if (text.trim() && !(hasMoved && purpose === 'hook')) {
      return { path, text, fits: !hasMoved && (purpose === 'amend') === this.isAmending };
    }
    this.forget();
    return undefined;
  }

  save(text: string, purpose: Purpose = this.isAmending ? 'amend' : 'commit'): void {
    writeAtomically(this.path, text);
    writeAtomically(this.note, `${basename(this.path)} ${purpose} ${this.head()}\n`);
  }

  /** Stops offering the draft to later runs, but keeps its file. */
  forget(): void {
    rmSync(this.note, { force: true });
  }

  remove(): void {
    rmSync(this.path, { force: true });
    this.forget();
  }

  private head(): string {
    return this.repository.resolve('HEAD') ?? '';
  }

  /**
   * True if a commit since `head` starts with the text. We compare only the start, as a hook or `-s` may append lines.
   */
  private isCommittedSince(head: string | undefined, text: string): boolean {
    if (!this.head()) return false;
    const args = ['log', `-${RECENT}`, '-z', '--no-show-signature', '--encoding=UTF-8', '--format=%B'];
    const range = ['--ignore-missing', 'HEAD', ...(head ? [`^${head}`] : []), '--'];
    const messages = this.repository.git.output([...args, ...range]).split('\0');
    return messages.some((message) => message.startsWith(`${text.trimEnd()}\n`));
  }
}
