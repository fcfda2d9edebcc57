// A model of @semantic-release/commit-analyzer 13 and 14. test/peers/release.test.ts holds it against the real one.

import type { Bump } from '../fields/bump';
import { endOfLine, linesOf } from '../text/lines';
import { type Span, textOf } from '../text/span';
import type { Obstacle, Reading } from './reading';

type Preset = 'angular' | 'conventionalcommits';

interface Version {
  /** What may stand before the marker on its line, and what must follow it. */
  before: RegExp;
  after: RegExp;
  /** For a line with a dash at each end: whether the lines below it are hidden, or undefined if it is plain text. */
  hides(inner: string): boolean | undefined;
  /** It throws where such a line ends both the message and a breaking change's text. */
  canCrash?: boolean;
}

const VERSIONS: Version[] = [
  { before: /^[\s|*]*/, after: /[:\s]/, hides: (inner) => inner !== '', canCrash: true },
  { before: /^(?:\*\s+)?/, after: /:/, hides: (inner) => /\w/.test(inner) || undefined },
];
const MARKERS = { angular: /^breaking change$/i, conventionalcommits: /^breaking[ -]change$/i };
const MARKER_LENGTH = 'BREAKING CHANGE'.length;
const ISSUE = /#[\w-]+(?![^\s,;)\]])/;
// Its patterns do not match across these.
const ENDS_A_LINE = /[\r\u2028\u2029]/;

export function readAsSemanticRelease(message: string, preset: Preset): Reading[] {
  const text = message.trimEnd();
  const start = text.length - text.trimStart().length;
  const end = endOfLine(text, start);
  const header = readHeader(text.slice(start, end), start, preset);
  return VERSIONS.map((version) => {
    const { markers, obstacles, fatal } = readBody(text, { start: end + 1, end: text.length }, version, preset);
    if (header.marker) markers.unshift(header.marker);
    const meant = markers.length > 0 ? 'major' : header.bump;
    const reading = { reader: 'semantic-release', bump: meant, unasked: meant, markers, obstacles };
    return fatal ? { ...reading, bump: 'none', obstacles: [{ ...fatal, why: 'it crashes on this line' }] } : reading;
  });
}

/** `word(anything): text`, where the scope runs on to the last `)` that fits. */
function readHeader(line: string, start: number, preset: Preset): { bump: Bump; marker?: Span } {
  const type = /^\w*/.exec(line)?.[0] ?? '';
  const find = (separator: string): number => {
    if (line.startsWith(separator, type.length)) return type.length;
    const close = line[type.length] === '(' ? line.lastIndexOf(`)${separator}`) : -1;
    return close === -1 ? -1 : close + 1;
  };
  if (ENDS_A_LINE.test(line)) return { bump: 'none' };
  const bang = preset === 'conventionalcommits' ? find('!: ') : -1;
  if (bang !== -1) return { bump: 'major', marker: { start: start + bang, end: start + bang + '!:'.length } };
  if (find(': ') === -1) return { bump: 'none' };
  return { bump: /^(?:feat|FEAT)$/.test(type) ? 'minor' : /^(?:fix|FIX|perf)$/.test(type) ? 'patch' : 'none' };
}

interface Body extends Pick<Reading, 'markers' | 'obstacles'> {
  fatal?: Span;
}

function readBody(text: string, body: Span, version: Version, preset: Preset): Body {
  const markers: Span[] = [];
  const obstacles: Obstacle[] = [];
  let fatal: Span | undefined;
  let note: 'outside' | 'inside' | 'just-ended' = 'outside';
  let isHidden = false;
  let pending: Span[] = [];
  for (const span of linesOf(text, body)) {
    const line = textOf(text, span);
    if (line.trimStart().startsWith('gpg:')) continue;
    // It passes over the line after the one that ends a note, whatever that holds.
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

    const at = version.before.exec(line)?.[0].length ?? 0;
    const end = at + MARKER_LENGTH;
    if (!MARKERS[preset].test(line.slice(at, end)) || !version.after.test(line.charAt(end))) continue;
    note = isHidden ? 'outside' : 'inside';
    if (isHidden) for (const dashed of pending) obstacles.push({ ...dashed, why: 'it reads nothing below this line' });
    else markers.push({ start: span.start + at, end: span.start + end });
    pending = [];
  }
  return { markers, obstacles, fatal };
}
