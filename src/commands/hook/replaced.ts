import { basename, join } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { createAtomically, uniqueName } from '../../adapters/io/write';
import type { Block } from './block';
import type { HookLocation } from './location';
import { FORMAT } from './script';

/**
 * Backs up the hook file if the user may have edited ccval's block, and returns a line that tells the user where the
 * backup is. We cannot detect every edit in a block of formats 1 to 4, so those are always backed up.
 */
export function keepCopy({ file, home }: HookLocation, script: string, block: Block | undefined): string[] {
  if (!block || (!block.isEdited && block.format === FORMAT)) return [];
  const copy = join(home, 'replaced', `${basename(file)}-${uniqueName()}`);
  createAtomically(copy, Buffer.from(script, 'latin1'));
  const lead =
    block.isEdited && block.format === FORMAT
      ? "ccval's block had been edited, and those edits no longer run."
      : `ccval's block was in format ${block.format}.`;
  return [`${lead} The file as it was is in ${shownPath(copy)}`];
}
