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
  /** The mode from ccval's own `--cleanup` flag. */
  requested?: CleanupMode;
  settings: CommitSettings;
  git: Git;
  /** The commit being made. Present only in a hook. */
  pending?: PendingCommit;
}

export interface Stored {
  /** The byte offset of the scissors line at which git cuts the message, if there is one. */
  cut?: number;
  /** The cleanup to apply to the text above the cut. */
  cleanup: Cleanup;
}

const TEMPLATE_TEXT = ' Please enter the commit message for your changes. Lines starting\n';

/**
 * Works out what git will store of these bytes. It decides in this order: whether an editor ran, the cleanup mode,
 * where to cut, and the comment string.
 */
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
  // A check of history ignores how a message ends, so a hook ignores it too.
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
  // Git's template text is a sign that an editor was opened. It is no such sign under `-F .git/COMMIT_EDITMSG`, which
  // passes an earlier template along.
  return text.includes(TEMPLATE_TEXT) && (pending?.hasOwnMessage() ?? true);
}

function gitsMode(text: string, edited: boolean, { settings, pending }: CleanupInputs): CleanupMode {
  // With no terminal, `cherry-pick --continue` runs git with `--cleanup=strip`, to remove its own "Conflicts:" note.
  const isContinuing = !edited && !pending?.invocation && /^\S+ Conflicts:$/m.test(text) && pending?.isPicking();
  const configured = isContinuing ? 'strip' : (pending?.invocation?.cleanup ?? settings.cleanup ?? 'default');
  if (configured === 'default') return edited ? 'strip' : 'whitespace';
  const mode = CLEANUP_MODES.find((name) => name === configured);
  if (mode) return mode === 'scissors' && !edited ? 'whitespace' : mode;
  const hint = `set it to one of: default, ${CLEANUP_MODES.join(', ')}`;
  throw new CcvalError('git', `git's commit.cleanup is "${configured}", which is not a cleanup mode`, hint);
}

/** True if git cuts the message at the scissors line that starts `rest`. */
function cutsAt(rest: string, comment: string, mode: CleanupMode, edited: boolean, given: CleanupInputs): boolean {
  const { kind, requested, settings, pending } = given;
  const below = rest.indexOf('\n') + 1;
  // Git does not recognise a scissors line that an editor has ended with CRLF, and stores the diff below it.
  if (pending && rest[below - 2] === '\r') return false;
  if (mode === 'scissors') return true;
  if (kind !== 'file') return false;
  // Before git 2.51, `auto` picks a character that starts no line of the message, so no scissors line in it can match.
  if (pending?.hasArguments && !edited && settings.comment === 'auto' && !given.git.isAtLeast(2, 51)) return false;
  if (pending?.hasArguments) return pending.switched('verbose') ?? settings.verbose;
  if (!edited) return settings.verbose;
  // We cannot tell whether git was given `-v`, so guess.
  return requested === undefined || opensDiff(rest, comment);
}

/** Works out which character git chose under `core.commentChar=auto`, since git does not tell the hook. */
function autoComment(text: string, edited: boolean, git: Git): string {
  // Git's template has a line with only the comment character, between the help text and the status.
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

/**
 * True if git will itself reject the message as empty. A message with only the sign-off from `git commit -s` is empty.
 */
export function isEmptyToGit(original: string, cleaned: string, { mode }: Cleanup): boolean {
  if (mode === 'verbatim') return original === '';
  return cleaned.split('\n').every((line) => line === '' || line.startsWith('Signed-off-by: '));
}
