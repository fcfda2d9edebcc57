import fc from 'fast-check';
import { scaled } from './via';

/** Seeded and quick. FUZZ_RUNS and FUZZ_SEED turn the same properties into a long run. */
export function holds(arbitrary, predicate, runs = 1000) {
  const { FUZZ_RUNS, FUZZ_SEED } = process.env;
  fc.assert(
    fc.property(arbitrary, (value) => {
      predicate(value);
    }),
    { seed: Number(FUZZ_SEED ?? 2026), numRuns: Number(FUZZ_RUNS ?? scaled(runs)) },
  );
}

const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const repeated = (part, maxLength) => fc.array(part, { maxLength }).map((texts) => texts.join(''));

const header = joined(
  oneOf('feat', 'fix', 'Fix', 'feta', 'größe', 'a-b', '_1'),
  oneOf('', '', '(api)', '(a-b)', '(types/jsx)', '(api, ui)', '(去掉)'),
  oneOf('', '', '!'),
  oneOf(': '),
  oneOf('add export', 'x', 'Trim input.', ' padded ', 'see #4: (soon)', '去掉空格', 'go up ..'),
);

export const bodyLine = oneOf(
  '',
  '',
  'Why it changed.',
  'see https://example.com',
  'https://example.com/a',
  'two words: and more',
  '  indented',
  '\tcode',
  ' ',
  'trailing  ',
  '# a hash',
  '; a semicolon',
  'Refs: #1',
  'Closes #12',
  'Signed-off-by: Zoë <z@example.com>',
  'Empty: ',
  'Tight:value',
  'fix(ui)!: nested',
  'BREAKING CHANGE: gone',
  'BREAKING-CHANGE: gone',
  'BREAKING CHANGE:',
  'Breaking change: gone',
);

export const wellFormed = joined(
  header,
  oneOf('\n'),
  fc.oneof(oneOf(''), joined(oneOf('\n'), repeated(joined(bodyLine, oneOf('\n')), 7))),
);

const SLIPS = ['', ' ', '\n', ':', '!', '(', ')', '-', '#', '\t', '\r', '\0', '\x7f', '\x85', '/', '[', ']', '.', 'é'];

function withSlips(slips) {
  const edit = fc.tuple(fc.oneof(fc.nat(16), fc.nat(200)), fc.nat(1), fc.constantFrom(...slips));
  return fc.tuple(wellFormed, fc.array(edit, { maxLength: 3 })).map(([message, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, message),
  );
}

/** Valid messages, and ones a few slips away. Every character beyond U+009F in them is a letter. */
export const nearlyValid = withSlips(SLIPS);

/** With look-alikes and other surprises too. */
export const messy = withSlips([
  ...SLIPS,
  '：',
  '\u00a0',
  '\u200b',
  '\ufeff',
  '✨',
  '（',
  '\r\n',
  '\u2028',
  '\n\n',
  '\v',
]);

export const anyText = fc.oneof(
  messy,
  messy,
  fc.string({ unit: 'binary' }),
  repeated(fc.oneof(bodyLine, oneOf(...SLIPS, '\n', '\n', 'fix', '\ud83d')), 12),
);

const releaseHeader = joined(
  oneOf('feat', 'feat', 'fix', 'fix', 'chore', 'perf', 'docs', 'Feat', 'FIX', 'Fix', 'feature', 'a-b'),
  oneOf('', '', '(api)', '(a, b)'),
  oneOf('', '', '', '!'),
  oneOf(': ', ': ', ': ', ': ', ': ', ':', ' : '),
  oneOf('add export', 'x', 'mention foo(b)!: syntax', 'call f(a): b', 'keep BREAKING-CHANGE: text'),
);

const markerLine = joined(
  oneOf('', '', '', '', ' ', '    ', '* ', '*', '| ', '- ', 'See the ', '\t', 'a(b)'),
  oneOf(
    'BREAKING CHANGE',
    'BREAKING CHANGE',
    'BREAKING-CHANGE',
    'breaking change',
    'Breaking-change',
    'BREAKING CHANGES',
  ),
  oneOf(': gone', ': gone', ':', ':gone', ' in the log', '', ' #1', '(a: b'),
);

const releaseLine = fc.oneof(
  markerLine,
  oneOf('', '', '', '', '', 'It was listed as a', 'Why.', '  indented', '```', '<details>', 'Refs: #1', 'Closes #12'),
  oneOf(
    '',
    '',
    '',
    '-Notes-',
    '---',
    '--',
    '---------',
    '-',
    '- a -',
    'Signed-off-by: Zoë <z@example.com>',
    'gpg: good',
  ),
  oneOf(
    '',
    '',
    'save(trim(text))',
    'run(a,',
    'run(a) now',
    'run()',
    ' run(a,',
    '(a(',
    'Note!: soon',
    '!: x',
    'a(b)!: c',
  ),
  oneOf(
    '',
    '',
    '',
    'feat: more',
    'fix(ui)!: more',
    'docs: more',
    'fix(a(b)): more',
    'BEGIN_NESTED_COMMIT',
    'END_NESTED_COMMIT',
  ),
);

/** Messages on which release tools disagree. */
export const releaseMessage = fc
  .tuple(releaseHeader, fc.array(releaseLine, { maxLength: 7 }))
  .map(([first, lines]) => `${`${first}\n\n${lines.join('\n')}`.trimEnd()}\n`);

const proseWord = fc.oneof(
  { weight: 3, arbitrary: oneOf('the', 'rows', 'exporter', 'größe', 'a', 'https://example.com/a') },
  oneOf(
    '#12',
    'breaking change',
    'BREAKING CHANGE:',
    'BREAKING-CHANGE:',
    'Refs:',
    'feat:',
    'fix!:',
    'run(a,',
    'b)',
    '-',
    '--',
    '*',
    '|',
    '`a b`',
    '```',
    '1.',
    'end.',
    'Node',
    '[skip ci]',
    '[azp skip]',
    '[no',
    'ci]',
    'closes a/b#1',
    'skip-checks: true',
    'This reverts commit 0123abc.',
    '(cherry picked from commit 0123abc)',
  ),
);
const proseLine = joined(
  oneOf('', '', '', '', '- ', '1. ', '  ', '\n', '\n', '\nProblem: '),
  fc.array(proseWord, { minLength: 1, maxLength: 14 }).map((words) => words.join(' ')),
);

const trailerLine = oneOf(
  '\nSigned-off-by: Zoë <z@example.com>',
  '\nSigned-off-by: Li <li@example.com>',
  '\n\nRefs: #1',
  '\nAcked-by : Li\n and Zoë',
  '\n(cherry picked from commit 0123abc)',
  '\n\nNote: the rows of the exporter and the rows',
  '\n# a hash',
  '\n---',
);

/** Long lines, full of words that mean something at the start of one. */
export const proseMessage = fc
  .tuple(fc.array(proseLine, { minLength: 1, maxLength: 4 }), repeated(trailerLine, 3))
  .map(([lines, trailers]) => `fix: x\n\n${`${lines.join('\n')}${trailers}`.trim()}\n`);

export function samples(arbitrary, count) {
  const { FUZZ_RUNS = count, FUZZ_SEED = 2026 } = process.env;
  return fc.sample(arbitrary, { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) });
}
