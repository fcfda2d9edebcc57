// Finds lines that someone added inside ccval's block in a hook, so that replacing or removing the block keeps them.
import { COMMENTS } from './block-text';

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
  return Object.values<string>(COMMENTS).includes(line) || OWN_LINES.some((own) => own.test(line));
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
