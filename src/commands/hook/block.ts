// Finds, inserts and removes ccval's block in a hook file. Hook files are edited as Latin-1, which preserves every
// byte.
import { fromBytes } from '../../adapters/io/bytes';
import { addedLines } from './added-lines';

/** The content of a hook file that ccval created, apart from the block. */
export const OWN_HEADER = '#!/bin/sh\n# Written by ccval --install-hook.\n';

// Every format of the block has the same opening and closing markers, so any version of ccval can replace or remove it.
export const OPENING = '# >>> ccval, format ';
const BLOCK = new RegExp(String.raw`^${OPENING}.*\r?\n[\s\S]*?^# <<< ccval(?:\r?\n|$)`, 'm');
const WORD = String.raw`(?:'[^']*'|\\'|[^\s'\\])+`;

export interface Block {
  format: number;
  text: string;
  /** The text above the block in the file. */
  above: string;
  /** The lines that others added to the block, in the form in which they should be kept. */
  added: string;
  project: string;
  flags: string[];
  /** True if the block runs an earlier hook that ccval moved to a backup folder. */
  hasPrevious: boolean;
}

function unquote(word: string): string {
  return fromBytes(word.replace(/'([^']*)'|\\(')/g, '$1$2'));
}

export function findBlock(script: string): Block | undefined {
  const match = BLOCK.exec(script);
  if (!match) return undefined;
  const [text] = match;
  const flags = /"\$node" "\$cli" (.*)--(?:file|pre-push --) "\$[1@]"/.exec(text)?.[1] ?? '';
  return {
    format: Number(/format (\d+)/.exec(text)?.[1] ?? 1),
    text,
    above: script.slice(0, match.index),
    added: addedLines(text),
    project: unquote(/^ {2}cd (.+) 2>\/dev\/null/m.exec(text)?.[1] ?? '').replace(/^\.\//, ''),
    flags: flags.match(new RegExp(WORD, 'g'))?.map(unquote) ?? [],
    hasPrevious: text.includes('.before-ccval/'),
  };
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
  return withoutBlock(script).replaceAll('\r', '') === OWN_HEADER;
}
