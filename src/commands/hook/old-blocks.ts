// Reads the blocks of formats 1 to 4. These have no JSON settings line, so we recover the settings from the shell
// commands, and use patterns to tell ccval's lines from the lines that a user added.
import { fromBytes } from '../../adapters/io/bytes';
import type { BlockSettings } from './block-settings';

/** The comments of format 4. */
const COMMENTS = [
  '# It runs the rest of this file first, then ccval. Add your own lines at the end of the file.',
  '# Git sends the pushed refs on stdin. Keep them, because each step below reads them.',
  '# Find the first and last commands in this file, to see whether it has any outside this block.',
  '# It has commands below the block. Run the file again as a child, which skips the block.',
  '# It has commands only above the block. They have run already, so keep their exit status.',
  '# Run the hook that was here before ccval was installed.',
  '# Git LFS cannot install its own hook while this one is here.',
  "# Git's settings decide what it stores of the message. The shell asks for them faster than Node would.",
  '# Check from the folder that ccval was installed in. If it is not checked out, tell ccval its name.',
  "# Run the project's ccval, or else the copy that the installer saved.",
  '# Other repositories share this hook. Stop only those in which ccval was installed.',
];

/**
 * Patterns for the lines that ccval wrote in block formats 1 to 4, other than `COMMENTS`. If a pattern is missing, the
 * only harm is that our line is kept as a comment.
 */
const OWN_LINES = [
  /^# (?:>>> ccval|<<< ccval|It runs the rest of this file|Git LFS cannot install)/,
  /CCVAL_PARENT|\$\{CCVAL-\}|CCVAL_GIT_CONFIG|ccval_(?:at|line|exit|status|first|last|settings|home)\b|\.before-ccval\/|--git-common-dir\)\/(?:ccval|lfs)/,
  /^(?:pushed=|node=\$\(command -v|for cli in |\{ command -v git-lfs|printf %s "\$pushed" \| git lfs)|"\$node" "\$cli"/,
  /^case \$1 in \/\* \||^\[ -z "\$\{GIT_DIR-\}" \] \|\| export|^cd '?\.\/.* 2>\/dev\/null/,
  /^echo ["'](?:ccval: the | {2}Repair it with | {2}To remove it, )/,
  /^(?:done|done <"\$0" \|\| :|fi|fi # end of ccval|exit 1|\) \|\| exit|)$/,
];
const OPENS = /^(?:ccval_status=|if .*CCVAL_PARENT|\[ "\$\{CCVAL-\}" = 0 \] \|\| \()/;
const CLOSES = /^(?:fi|fi # end of ccval|\) \|\| exit)\s*$/;
const OWN_OUTSIDE = /^# (?:>>> ccval, |<<< ccval\s*$|It runs the rest of this file)|\.before-ccval\//;

export const COMMENTED_OUT = "# Was inside ccval's block: ";

function isOwn(line: string): boolean {
  return COMMENTS.includes(line) || OWN_LINES.some((own) => own.test(line));
}

/**
 * Returns the lines that others added to the block. Lines before or after the block's main command are kept as they
 * are. Lines inside that command may not work alone, so they are commented out.
 */
export function addedLines(block: string): string {
  const lines = block.split(/(?<=\n)/);
  const start = lines.findIndex((line) => OPENS.test(line));
  const end = lines.findIndex((line, index) => index > start && CLOSES.test(line));
  const kept = lines.map((line, index) => {
    if (start !== -1 && end !== -1 && (index < start || index > end)) return OWN_OUTSIDE.test(line) ? '' : line;
    return isOwn(line.trim()) ? '' : COMMENTED_OUT + line.trimStart();
  });
  return kept.join('');
}

const WORD = String.raw`(?:'[^']*'|\\'|[^\s'\\])+`;
const GUARD = String.raw`(?:\[ -x "\$node" \] && \[ -f "\$cli" \]|\[ -f "\$cli" \] && command -v "\$node" >/dev/null)`;
/** Matches the call of ccval and its flags. A flag may contain a shell operator only inside quotes. */
const CALL = String.raw`"\$node" "\$cli" (?:(?:'[^']*'|\\'|[^\s'\\|&;<>#])+ )*`;
const RUN = String.raw`(?:exec ${CALL}--file "\$1"|\{ printf %s "\$pushed" \| ${CALL}--pre-push -- "\$@"; exit; \})`;
/** Matches the whole line that runs ccval, as each of these formats wrote it. */
const RUN_LINE = new RegExp(String.raw`^ *${GUARD} && ${RUN}\r?$`, 'm');

function unquote(word: string): string {
  return fromBytes(word.replace(/'([^']*)'|\\(')/g, '$1$2'));
}

/** Recovers the settings from a block's shell commands. Also used for a newer block whose settings line is damaged. */
export function settingsInCommands(text: string): Pick<BlockSettings, 'project' | 'flags'> {
  const flags = /"\$node" "\$cli" (.*)--(?:file|pre-push --) "\$[1@]"/.exec(text)?.[1] ?? '';
  return {
    project: unquote(/^ {2}cd (.+?) 2>\/dev\/null/m.exec(text)?.[1] ?? '').replace(/^\.\//, ''),
    flags: flags.match(new RegExp(WORD, 'g'))?.map(unquote) ?? [],
  };
}

/** True if the block has commands that ccval did not write, or no longer has the line that runs ccval. */
export function isOldBlockEdited(text: string): boolean {
  const added = addedLines(text).replaceAll(COMMENTED_OUT, '');
  const isCommand = (line: string): boolean => /^\s*[^#\s]/.test(line);
  return added.split('\n').some(isCommand) || !RUN_LINE.test(text);
}
