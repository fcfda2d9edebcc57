// Diagnostics as a comment for a pull request. This file uses nothing of Node's.

import type { Diagnostic } from '../../core/check/result';
import { clip } from '../../core/text/phrases';
import { visible } from './escape';
import { oneLine } from './naming';

export interface DiagnosedMessage {
  /** Names the message, such as its hash and its header. */
  heading: string;
  diagnostics: readonly Diagnostic[];
}

export interface MarkdownOptions {
  helpUrl?: string;
  /** The number of diagnostics that the caller has left out. */
  leftOut?: number;
}

/** GitHub takes 65,536 characters in a comment, and Linux 128 KiB in one environment variable. */
const LONGEST_LIST = 30_000;

/** In a code span nothing becomes a link, a mention, an image or HTML. */
function codeSpan(text: string): string {
  // A parser may give up on a very long delimiter, so long runs of backticks are cut short.
  const content = visible(clip(text, 400)).replace(/`{4,}/g, '```…');
  const longestRun = Math.max(0, ...Array.from(content.matchAll(/`+/g), ([run]) => run.length));
  const delimiter = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 || content === '' ? ' ' : '';
  return `${delimiter}${padding}${content}${padding}${delimiter}`;
}

/**
 * Markdown that is safe to post, whoever wrote the messages: all text of theirs is in code spans, and starts no line.
 * It is empty if there are no diagnostics.
 */
export function toMarkdown(messages: readonly DiagnosedMessage[], options: MarkdownOptions = {}): string {
  let list = '';
  let leftOut = options.leftOut ?? 0;
  for (const { heading, diagnostics } of messages) {
    for (const [index, diagnostic] of diagnostics.entries()) {
      if (list.length > LONGEST_LIST) {
        leftOut++;
        continue;
      }
      const severity = diagnostic.severity === 'warning' ? 'Warning' : 'Error';
      if (index === 0) list += `- ${codeSpan(heading)}\n`;
      list += `  - ${severity} ${codeSpan(diagnostic.code)}: ${codeSpan(oneLine(diagnostic))}\n`;
    }
  }
  if (list === '') return '';
  return [
    'ccval found these problems:',
    list.trimEnd(),
    ...(leftOut > 0 ? [`This list leaves out ${leftOut} more.`] : []),
    ...(options.helpUrl ? [`Help: ${codeSpan(options.helpUrl)}`] : []),
  ].join('\n\n');
}
