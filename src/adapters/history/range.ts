import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';

export interface Range {
  text: string;
  from?: string;
  dots?: string;
  to: string;
}

/**
 * Parses `A..B`, `A...B` or one revision.
 * A missing side is an error, since git would read it as HEAD and check nothing.
 */
export function readRange(text: string): Range {
  const [, from, dots, to = text] = /^(.*?)(\.\.\.?)(.*)$/s.exec(text) ?? [];
  if (from?.trim() === '' || to.trim() === '') {
    const problem = dots ? `--range ${quote(text)} lacks a revision on one side` : '--range is empty';
    throw new CcvalError('usage', problem, 'write A..B; if it comes from a variable, check that the variable is set');
  }
  if (text.startsWith('-') || to.startsWith('-')) {
    throw new CcvalError('usage', `--range takes revisions, not ${quote(text)}`, 'give options for git log after "--"');
  }
  return { text, from, dots, to };
}
