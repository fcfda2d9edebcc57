import { CLEANUP_MODES, type Cleanup, type CleanupMode, findScissors, opensDiff } from '../../core/check/cleanup';
import { CcvalError } from '../../core/errors';
import { hasLineStarting } from '../../core/text/lines';
import type { Git } from '../git/git';
import { AUTO_COMMENTS, type CommitSettings } from '../git/settings';
import { searchable } from '../io/decode';
import { isEditorOff, type PendingCommit } from './pending';

export interface CleanupInputs {
  /** A file gets git's cleanup; stdin and an argument are taken as given. */
  kind: 'file' | 'stdin' | 'argument';
  /** From ccval's own `--cleanup`. */
  requested?: CleanupMode;
  settings: CommitSettings;
  git: Git;
  /** Present in a hook. */
  pending?: PendingCommit;
}

export interface Stored {
  /** Where the message ends, in bytes, if that is at a scissors line. */
  cut?: number;
  /** What happens to the text above that. */
  cleanup: Cleanup;
}

const TEMPLATE_TEXT = ' Please enter the commit message for your changes. Lines starting\n';

/** What will git store of these bytes? It decides in this order: edited or not, the mode, the cut, the comments. */
export function whatGitStores(bytes: Buffer, inputs: CleanupInputs): Stored {
  const { kind, requested, settings, pending } = inputs;
  const { text, spell, toOffset } = searchable(bytes);
  const edited = wasEdited(text, pending);
  const mode = requested ?? (kind === 'file' ? gitsMode(text, edited, inputs) : 'verbatim');

  const comments = settings.comment === 'auto' ? AUTO_COMMENTS : [settings.comment];
  const [scissors] = comments
    .map((comment) => ({ comment, at: findScissors(text, spell(comment)) }))
    .filter(({ comment, at }) => at !== -1 && cutsAt(text.slice(at), spell(comment), mode, edited, inputs))
    .sort((a, b) => a.at - b.at);
  const comment =
    scissors?.comment ?? (settings.comment === 'auto' ? autoComment(text, edited, inputs.git) : settings.comment);

  let ending: Cleanup['ending'] = kind === 'stdin' ? 'trim' : 'forgive';
  // Once stored, the ending is never a fault, so a hook must not make it one.
  if (requested === 'verbatim' && kind !== 'argument' && !pending) ending = 'exact';
  return {
    cut: scissors && toOffset(scissors.at),
    cleanup: { mode: mode === 'scissors' ? 'whitespace' : mode, comment, ending },
  };
}

function wasEdited(text: string, pending: PendingCommit | undefined): boolean {
  if (!isEditorOff()) return true;
  if (pending?.hasArguments) {
    const fixup = pending.given('fixup')?.value;
    const hasMessage = pending.given('message', 'file', 'reuse-message') || (fixup && !/^(amend|reword):/.test(fixup));
    return pending.switched('edit') ?? !hasMessage;
  }
  // Git's comments also come back through `-F .git/COMMIT_EDITMSG`, and are then stored.
  return text.includes(TEMPLATE_TEXT) && (pending?.hasOwnMessage() ?? true);
}

function gitsMode(text: string, edited: boolean, { settings, pending }: CleanupInputs): CleanupMode {
  // With no terminal, `cherry-pick --continue` gives git this flag, to be rid of its own note.
  const isContinuing = !edited && !pending?.invocation && /^\S+ Conflicts:$/m.test(text) && pending?.isPicking();
  const configured = isContinuing ? 'strip' : (pending?.given('cleanup')?.value ?? settings.cleanup ?? 'default');
  if (configured === 'default') return edited ? 'strip' : 'whitespace';
  const mode = CLEANUP_MODES.find((name) => name === configured);
  if (mode) return mode === 'scissors' && !edited ? 'whitespace' : mode;
  const hint = `set it to one of: default, ${CLEANUP_MODES.join(', ')}`;
  throw new CcvalError('git', `git's commit.cleanup is "${configured}", which is not a cleanup mode`, hint);
}

/** `rest` begins with a scissors line. */
function cutsAt(rest: string, comment: string, mode: CleanupMode, edited: boolean, given: CleanupInputs): boolean {
  const { kind, requested, settings, pending } = given;
  const below = rest.indexOf('\n') + 1;
  // Git does not know its own line once an editor has put a carriage return on it, and stores the diff.
  if (pending && rest[below - 2] === '\r') return false;
  if (mode === 'scissors') return true;
  if (kind !== 'file') return false;
  // Before 2.51, `auto` picks a character that opens no line of the message, and so none of its scissors lines.
  if (pending?.hasArguments && !edited && settings.comment === 'auto' && !given.git.isAtLeast(2, 51)) return false;
  if (pending?.hasArguments) return pending.switched('verbose') ?? settings.verbose;
  if (!edited) return settings.verbose;
  // Whether `-v` was given is not known.
  return requested === undefined || opensDiff(rest, comment);
}

/** Git does not say which character it chose. */
function autoComment(text: string, edited: boolean, git: Git): string {
  // Its template has a bare comment line between the help text and the status.
  if (edited) return [...text.matchAll(/^([#;@!$%^&|:]) .*\r?\n\1\r?$/gm)].at(-1)?.[1] ?? '#';
  const unusedIn = (part: string): string => AUTO_COMMENTS.find((comment) => !hasLineStarting(part, comment)) ?? '#';

  let end = text.length;
  for (let newline = text.lastIndexOf('\n'); newline > 0; newline = text.lastIndexOf('\n', end - 1)) {
    if (newline + 1 < end && text[newline + 1] !== '#') break;
    end = newline;
  }
  const [inAll, aboveClosingComments] = [unusedIn(text), unusedIn(text.slice(0, end))];
  return inAll !== aboveClosingComments && git.isAtLeast(2, 51) ? aboveClosingComments : inAll;
}

/** Git stores no such message, and says so in its own words. `git commit -s` leaves a sign-off in an empty one. */
export function isEmptyToGit(original: string, cleaned: string, { mode }: Cleanup): boolean {
  if (mode === 'verbatim') return original === '';
  return cleaned.split('\n').every((line) => line === '' || line.startsWith('Signed-off-by: '));
}
