import { CLEANUP_MODES, type Cleanup, type CleanupMode } from '../check/cleanup';
import { CcvalError } from '../errors';
import type { CommitSettings } from '../git/settings';
import { hasLineStarting } from '../text/lines';
import { findScissors, type Scissors } from './scissors';

export interface Circumstances {
  /** A file gets git's cleanup; stdin and an argument are taken as given. */
  kind: 'file' | 'stdin' | 'argument';
  /** From `--cleanup`. */
  requested?: CleanupMode;
  settings: CommitSettings;
  inHook: boolean;
  /** Git sets `GIT_EDITOR=:` for a hook that no editor preceded. */
  editorIsNoOp: boolean;
}

export interface CleanupPlan extends Omit<Cleanup, 'comment'> {
  /** Where the message ends, if before the end of the file. */
  scissors?: Scissors;
  edited: boolean;
}

/** In the order that `core.commentChar=auto` tries them. */
const AUTO_COMMENTS = [...'#;@!$%^&|:'];
const TEMPLATE_TEXT = ' Please enter the commit message for your changes. Lines starting\n';

/** What git would do with these bytes. */
export function planCleanup(bytes: Buffer, circumstances: Circumstances): CleanupPlan {
  const { kind, requested, settings, inHook, editorIsNoOp } = circumstances;
  // A user may set `GIT_EDITOR=:` too. Git has then written its template, and will treat the message as edited.
  const edited = !editorIsNoOp || bytes.includes(TEMPLATE_TEXT);
  const mode = requested ?? (kind === 'file' ? configuredMode(settings.cleanup, edited) : 'verbatim');

  let ending: Cleanup['ending'] = kind === 'stdin' ? 'trim' : 'forgive';
  // Once stored, the ending is never a fault, so a hook must not make it one.
  if (requested === 'verbatim' && kind !== 'argument' && !inHook) ending = 'exact';

  const found = findScissors(bytes, settings.comment === 'auto' ? AUTO_COMMENTS : [settings.comment]);
  return { mode, ending, edited, scissors: found && cutsAt(found, mode, edited, circumstances) ? found : undefined };
}

function configuredMode(configured: string | undefined, edited: boolean): CleanupMode {
  if (configured === undefined || configured === 'default') return edited ? 'strip' : 'whitespace';
  const mode = CLEANUP_MODES.find((name) => name === configured);
  if (mode) return mode === 'scissors' && !edited ? 'whitespace' : mode;
  const hint = `set it to one of: default, ${CLEANUP_MODES.join(', ')}`;
  throw new CcvalError('git', `git's commit.cleanup is "${configured}", which is no cleanup mode`, hint);
}

function cutsAt(scissors: Scissors, mode: CleanupMode, edited: boolean, circumstances: Circumstances): boolean {
  // Git does not know its own line once an editor has put a carriage return on it, and stores the diff.
  if (circumstances.inHook && scissors.endsInCrlf) return false;
  if (mode === 'scissors') return true;
  if (circumstances.kind !== 'file') return false;
  if (!edited) return circumstances.settings.verbose;
  return circumstances.requested === undefined || scissors.isFromGit;
}

/** Under `auto`, git does not say which character it chose, but its own comments show it. */
export function chooseComment(text: string, plan: CleanupPlan, configured: string): string {
  if (configured !== 'auto') return configured;
  if (plan.scissors) return plan.scissors.comment;
  if (!plan.edited) return AUTO_COMMENTS.find((comment) => !hasLineStarting(text, comment)) ?? '#';
  // Git's template has a bare comment line between its help text and the status.
  const bare = [...text.matchAll(/^([#;@!$%^&|:]) .*\r?\n\1\r?$/gm)].at(-1);
  return bare?.[1] ?? '#';
}
