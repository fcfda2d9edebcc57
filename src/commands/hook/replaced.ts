import { basename, join } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { createAtomically, uniqueName } from '../../adapters/io/write';
import type { Block } from './block';
import type { HookLocation } from './location';
import { FORMAT } from './script';

/**
 * Keeps a copy of the hook file if its block may hold an edit, and returns the line that names the copy. A block of
 * formats 1 to 4 cannot be compared with its settings, so it always gets a copy.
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
