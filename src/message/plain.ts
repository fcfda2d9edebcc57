// Most messages hold nothing that git would strip or decode. Those are checked without asking for its settings.
import { isUtf8 } from 'node:buffer';
import { dirname } from 'node:path';
import type { Message } from '../check/check';
import { AS_STORED } from '../check/cleanup';
import { maySet } from '../git/config-files';
import type { Git } from '../git/git';
import { readStart } from '../io/bytes';
import { isEditorOff, PendingCommit } from './pending';
import { factsOfCommit } from './single';

const LONGEST = 16 * 1024;
/** A line that may be a comment, whitespace that git would tidy, or a NUL, which makes the text UTF-16. */
const MAY_CHANGE = /^[^a-z\d]|\n[^a-z\d\n]|[ \t]\n|[\0\r]|\n\n\n|\n\n$/i;

/** Undefined for any other message, after an editor, and where comments may open with a word such as `REM`. */
export function readPlain(path: string, git: Git): Message | undefined {
  if (!isEditorOff()) return undefined;
  const bytes = readStart(path, LONGEST);
  const text = bytes.length < LONGEST && isUtf8(bytes) ? bytes.toString() : '';
  if (!text.endsWith('\n') || MAY_CHANGE.test(text) || maySet('comment', dirname(path))) return undefined;
  const facts = factsOfCommit(git, path, new PendingCommit(git, dirname(path)));
  return { source: { kind: 'file', path }, text, cleanup: AS_STORED, ...facts };
}
