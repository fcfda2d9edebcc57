// Formats diagnostics as Markdown for a pull request comment. This file uses no Node built-in.

import type { Diagnostic } from '../../core/check/result';
import { clip } from '../../core/text/phrases';
import { visible } from './escape';
import { oneLine } from './naming';

export interface DiagnosedMessage {
  /** The title for the message's diagnostics, such as the commit's hash and header. */
  heading: string;
  diagnostics: readonly Diagnostic[];
}

export interface MarkdownOptions {
  helpUrl?: string;
  /** The number of diagnostics that the caller has left out. */
  leftOut?: number;
}

/** Limits the list's length: a GitHub comment holds 65,536 characters, and a Linux environment variable 128 KiB. */
const LONGEST_LIST = 30_000;

/** Returns the text as a Markdown code span, in which nothing becomes a link, a mention, an image or HTML. */
function codeSpan(text: string): string {
  // A parser may give up on a very long delimiter, so long runs of backticks are cut short.
  const content = visible(clip(text, 400)).replace(/`{4,}/g, '```…');
  const longestRun = Math.max(0, ...Array.from(content.matchAll(/`+/g), ([run]) => run.length));
  const delimiter = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 || content === '' ? ' ' : '';
  return `${delimiter}${padding}${content}${padding}${delimiter}`;
}

/**
 * Returns Markdown that is safe to post even for untrusted messages: their text is always in a code span, and never
 * starts a line. Returns '' if there are no diagnostics.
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
