import type { Command } from '../../core/advice/command';
import { shellWord } from '../../core/text/phrases';

/** One word of a command that the user is to type. */
export function typedWord(word: string): string {
  if (process.platform !== 'win32') return shellWord(word);
  // A hook runs under git's sh whichever shell the user has, so take a form that cmd, PowerShell and bash read alike.
  if (/^[\w+=:./-]+$/.test(word) && !/^-\w.*[.:]/.test(word)) return word;
  if (!/["$`%!\u201c-\u201e]|\\(?:\\|$)/.test(word)) return `"${word}"`;
  return process.env.SHELL ? shellWord(word) : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/** The command as the user is to type it. */
export function typed(command: Command): string {
  return command.map(typedWord).join(' ');
}
