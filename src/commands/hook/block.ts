// Finds, inserts and removes ccval's block in a hook file. Hook files are edited as Latin-1, which preserves every
// byte.
import { asBytes, fromBytes } from '../../adapters/io/bytes';
import { type BlockSettings, readSettingsLine } from './block-settings';
import { addedLines, isOldBlockEdited, settingsInCommands } from './old-blocks';
import { FORMAT, hookBlock, OPENING } from './script';

const WRITTEN_BY = '# Written by ccval --install-hook.\n';
/** The content of a hook file that ccval created, apart from the block. */
export const OWN_HEADER = `#!/bin/sh\n${WRITTEN_BY}`;
/**
 * `OWN_HEADER` for Windows, where pre-commit treats `/bin/sh` as a file's path (pre_commit/parse_shebang.py) and so
 * could not run a hook that starts with `#!/bin/sh`. Other systems keep `/bin/sh`, because `env` would fail in a GUI
 * client with no `sh` on its PATH.
 */
export const WINDOWS_HEADER = `#!/usr/bin/env sh\n${WRITTEN_BY}`;

const BLOCK = new RegExp(String.raw`^${OPENING}.*\r?\n[\s\S]*?^# <<< ccval(?:\r?\n|$)`, 'm');

export interface Block extends Pick<BlockSettings, 'project' | 'flags'> {
  format: number;
  text: string;
  /** The text above the block in the file. */
  above: string;
  /** In formats 1 to 4, the lines that others added to the block, in the form in which they should be kept. */
  added: string;
  /**
   * True if the block differs from what ccval wrote. Also true for a newer format, which this version cannot verify.
   */
  isEdited: boolean;
  /** True if the block runs an earlier hook that ccval moved to a backup folder. */
  hasPrevious: boolean;
}

export function findBlock(script: string): Block | undefined {
  const match = BLOCK.exec(script);
  if (!match) return undefined;
  const [text] = match;
  const format = Number(/format (\d+)/.exec(text)?.[1] ?? 1);
  const common = { format, text, above: script.slice(0, match.index), hasPrevious: text.includes('.before-ccval/') };
  if (format < FORMAT) {
    return { ...common, ...settingsInCommands(text), added: addedLines(text), isEdited: isOldBlockEdited(text) };
  }
  const settings = readSettingsLine(fromBytes(/^[^{\n]*([^\r\n]*)/.exec(text)?.[1] ?? ''));
  const { project, flags } = settings ?? settingsInCommands(text);
  const isEdited = !settings || asBytes(hookBlock(settings)).trimEnd() !== text.replaceAll('\r\n', '\n').trimEnd();
  return { ...common, project, flags, added: '', isEdited };
}

export function withoutBlock(script: string): string {
  const block = findBlock(script);
  if (!block) return script;
  const below = block.added + script.slice(block.above.length + block.text.length);
  // Also remove the newline above the block if ccval added it: format 1 always did, and so does a block that was
  // appended to a file with no final newline.
  const ownsNewline = block.format === 1 || !block.text.endsWith('\n');
  const above = ownsNewline ? block.above.replace(/\r?\n$/, '') : block.above;
  return above + (below !== '' && above !== '' && !above.endsWith('\n') ? '\n' : '') + below;
}

/** Returns the script with the block at the top, below any `#!` line. */
export function withBlock(script: string, block: string): string {
  const rest = withoutBlock(script);
  const shebang = /^#!.*\n?/.exec(rest)?.[0] ?? '';
  if (shebang && !shebang.endsWith('\n')) return `${shebang}\n${block.trimEnd()}`;
  return shebang + block + rest.slice(shebang.length);
}

export function isOnlyOurs(script: string): boolean {
  return [OWN_HEADER, WINDOWS_HEADER].includes(withoutBlock(script).replaceAll('\r', ''));
}
