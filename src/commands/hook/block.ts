// Finding, placing and removing ccval's block in a hook file. Such files are edited as Latin-1, in which every byte survives.
import { fromBytes } from '../../adapters/io/bytes';
import { addedLines } from './added-lines';

/** The whole of a file that ccval created, less its block. */
export const OWN_HEADER = '#!/bin/sh\n# Written by ccval --install-hook.\n';

// Every format of the block has these two lines, so any version can replace or remove any other's.
export const OPENING = '# >>> ccval, format ';
const BLOCK = new RegExp(String.raw`^${OPENING}.*\r?\n[\s\S]*?^# <<< ccval(?:\r?\n|$)`, 'm');
const WORD = String.raw`(?:'[^']*'|\\'|[^\s'\\])+`;

export interface Block {
  format: number;
  text: string;
  /** What stands above it in the file. */
  above: string;
  /** What to keep of the lines that others put into it. */
  added: string;
  project: string;
  flags: string[];
  /** It runs a hook that was set aside. */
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
  // Format 1 brought a newline along above it. So does a block that ends a file which had no final newline.
  const ownsNewline = block.format === 1 || !block.text.endsWith('\n');
  const above = ownsNewline ? block.above.replace(/\r?\n$/, '') : block.above;
  return above + (below !== '' && above !== '' && !above.endsWith('\n') ? '\n' : '') + below;
}

/** Puts the block first, but for a `#!` line. */
export function withBlock(script: string, block: string): string {
  const rest = withoutBlock(script);
  const shebang = /^#!.*\n?/.exec(rest)?.[0] ?? '';
  if (shebang && !shebang.endsWith('\n')) return `${shebang}\n${block.trimEnd()}`;
  return shebang + block + rest.slice(shebang.length);
}

export function isOnlyOurs(script: string): boolean {
  return withoutBlock(script).replaceAll('\r', '') === OWN_HEADER;
}
