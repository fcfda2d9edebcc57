// Models how semantic-release's commit-analyzer reads the lines below the header.
import { linesOf } from '../text/lines';
import { anyOf } from '../text/patterns';
import { type Span, textOf } from '../text/span';
import { ENDS_A_LINE } from './analyser-header';
import type { Obstacle, Reading } from './reading';

interface Version {
  /**
   * `before` is the source of a regex for the text that may come before "BREAKING CHANGE" on its line.
   * `after` is the same for the text that must come after it.
   */
  before: string;
  after: string;
  /**
   * Tells whether commit-analyzer ignores everything below a line such as `-word-`.
   * `inner` is the text between the two dashes. Returns undefined if the analyser reads the line as plain text.
   */
  hides(inner: string): boolean | undefined;
  /**
   * True if this version of commit-analyzer throws on a message that ends in a breaking note whose last line starts and
   * ends with a dash.
   */
  canCrash?: boolean;
  patterns: WeakMap<readonly string[], RegExp>;
}

export const VERSIONS: readonly Version[] = [
  { before: '[\\s|*]*', after: '[:\\s]', hides: (inner) => inner !== '', canCrash: true, patterns: new WeakMap() },
  { before: '(?:\\*\\s+)?', after: ':', hides: (inner) => /\w/.test(inner) || undefined, patterns: new WeakMap() },
];
const ISSUE = /#[\w-]+(?![^\s,;)\]])/;

function markerPattern({ before, after, patterns }: Version, keywords: readonly string[]): RegExp {
  const pattern = patterns.get(keywords) ?? new RegExp(`^(${before})(${anyOf(keywords)})${after}`, 'i');
  patterns.set(keywords, pattern);
  return pattern;
}

export interface Body extends Pick<Reading, 'markers' | 'obstacles'> {
  fatal?: Span;
}

export function readBody(text: string, body: Span, version: Version, keywords: readonly string[]): Body {
  const marker = markerPattern(version, keywords);
  const markers: Span[] = [];
  const obstacles: Obstacle[] = [];
  let fatal: Span | undefined;
  let note: 'outside' | 'inside' | 'just-ended' = 'outside';
  let isHidden = false;
  let pending: Span[] = [];
  for (const span of linesOf(text, body)) {
    const line = textOf(text, span);
    if (line.trimStart().startsWith('gpg:')) continue;
    // If the previous line ended a breaking note, commit-analyzer skips this line, whatever it contains.
    if (note === 'just-ended') {
      note = 'outside';
      continue;
    }
    const isDashed = line.length > 1 && line.startsWith('-') && line.endsWith('-') && !ENDS_A_LINE.test(line);
    const hides = isDashed ? version.hides(line.slice(1, -1)) : undefined;
    isHidden = hides ?? isHidden;
    if (hides) pending.push(span);
    fatal = version.canCrash && note === 'inside' && isDashed ? span : undefined;
    if (!isDashed && note === 'inside') note = isHidden ? 'outside' : ISSUE.test(line) ? 'just-ended' : 'inside';

    const [, before, words] = marker.exec(line) ?? [];
    if (before === undefined || words === undefined) continue;
    const start = span.start + before.length;
    note = isHidden ? 'outside' : 'inside';
    if (isHidden) for (const dashed of pending) obstacles.push({ ...dashed, why: 'it reads nothing below this line' });
    else markers.push({ start, end: start + words.length });
    pending = [];
  }
  return { markers, obstacles, fatal };
}
