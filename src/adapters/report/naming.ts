import { isTooLarge, type Verdict } from '../../core/check/check';
import type { Diagnostic } from '../../core/check/result';
import type { Source } from '../../core/fields/facts';
import { firstLine } from '../../core/text/lines';
import { clip } from '../../core/text/phrases';

export function sourceName(source: Source): string {
  if (source.kind === 'commit') return source.sha.slice(0, 7);
  if (source.kind === 'file') return source.path;
  return source.kind === 'stdin' ? 'stdin' : (source.name ?? 'message');
}

/** Returns a heading such as `3f2a1c9 feta(api): add export`. The caller must escape it. */
export function headline({ source, cleaned }: Verdict): string {
  const header = clip(firstLine(cleaned.text), 100);
  return `${source.kind === 'commit' ? sourceName(source) : `[${sourceName(source)}]`} ${header}`.trimEnd();
}

export function severityLabel(diagnostic: Diagnostic, verdict: Verdict): string {
  return diagnostic.kind === 'parse' && diagnostic.severity === 'error' && !isTooLarge(verdict)
    ? 'parse error'
    : diagnostic.severity;
}

/** Returns a diagnostic as one line. The caller must escape it. */
export function oneLine({ message, hint, line }: Diagnostic): string {
  return `${message} (line ${line})${hint ? `: ${hint}` : ''}`;
}
