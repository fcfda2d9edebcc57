// Finds tracked files that mention commitlint but that a text search misses: symlinks, UTF-16 and other binary files.

import { lstatSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent } from '../../adapters/io/files';
import { excluding, NEVER_READ, type Project } from './project';

/** Returns each such file, with a description for the user. */
export function unsearchedMentions({ root, git, unreadable }: Project): [path: string, what: string][] {
  const entries = git?.output(['ls-files', '--eol', '-z', '--', '.', ...excluding(NEVER_READ)]).split('\0') ?? [];
  return [...new Set(entries)].flatMap((entry): [string, string][] => {
    const path = join(root, entry.slice(entry.indexOf('\t') + 1));
    // `git ls-files --eol` shows no line ending for a symlink, and `-text` for a binary file.
    if (!/^i\/\S*\s+w\/(?:-text)?\s|^[^\t]*attr\/-text/.test(entry) || unreadable.has(path)) return [];
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      const target = readlinkSync(path);
      return /commitlint/i.test(target) ? [[path, `is a link to ${target}`]] : [];
    }
    const bytes = readIfPresent(path);
    const isNamed = ['commitlint', 'Commitlint', 'CommitLint', 'COMMITLINT'].some(
      // Also search for the word in UTF-16. With its last byte dropped, it matches in both byte orders.
      (word) => bytes?.includes(word) || bytes?.includes(Buffer.from(word, 'utf16le').subarray(0, -1)),
    );
    return isNamed ? [[path, 'names commitlint, and is in UTF-16 or is marked or stored as binary']] : [];
  });
}
