import type { Command } from '../../core/advice/command';
import { shellWord } from '../../core/text/phrases';

/** Quotes one word of a command for the user's shell. */
export function typedWord(word: string): string {
  if (process.platform !== 'win32') return shellWord(word);
  // Quote `--`, because PowerShell drops a bare one when it calls a script such as npx.ps1 or ccval.ps1.
  if (word === '--') return '"--"';
  // A hook runs under git's sh whatever shell the user has, so prefer quoting that cmd, PowerShell and bash read alike.
  if (/^[\w+=:./-]+$/.test(word) && !/^-\w.*[.:]/.test(word)) return word;
  if (!/["$`%!\u201c-\u201e]|\\(?:\\|$)/.test(word)) return `"${word}"`;
  return process.env.SHELL ? shellWord(word) : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/** Returns the command as one line, quoted for the user's shell. */
export function typed(command: Command): string {
  return command.map(typedWord).join(' ');
}
