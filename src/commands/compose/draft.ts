// The composer's message on disk, and the note by which the next run finds it.
import { rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Repository } from '../../adapters/git/repository';
import { readIfPresent } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';
import { newDraftPath } from '../../adapters/pending-commit/drafts';

/** A message from a `hook` went to git, which does not report back. */
export type Purpose = 'commit' | 'amend' | 'hook';

export interface EarlierDraft {
  path: string;
  text: string;
  /** It was written on the same HEAD, for the same kind of commit. */
  fits: boolean;
}

const RECENT = 50;

export class Draft {
  path: string;
  /** It holds the draft's file name, the purpose and HEAD. */
  private readonly note: string;

  constructor(
    private readonly repository: Repository,
    private readonly isAmending: boolean,
  ) {
    this.path = newDraftPath(repository.gitDirectory());
    this.note = join(dirname(this.path), '..', 'composing');
  }

  /** What the last run left, unless it has been committed since. */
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

  /** The file stays, but is not offered again. */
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

  /** A hook or `-s` may have added to it. */
  private isCommittedSince(head: string | undefined, text: string): boolean {
    if (!this.head()) return false;
    const args = ['log', `-${RECENT}`, '-z', '--no-show-signature', '--encoding=UTF-8', '--format=%B'];
    const range = ['--ignore-missing', 'HEAD', ...(head ? [`^${head}`] : []), '--'];
    const messages = this.repository.git.output([...args, ...range]).split('\0');
    return messages.some((message) => message.startsWith(`${text.trimEnd()}\n`));
  }
}
