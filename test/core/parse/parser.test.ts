import { describe, expect, test } from 'vitest';
import { check, parse } from '../../../src/api';
import { tableRows } from '../../helpers/markdown';

function parts(text, grammar) {
  const parsed = parse(text, { grammar });
  expect(parsed.error).toBeUndefined();
  return { ...parsed.commit, footers: parsed.commit.footers.map(({ token, value }) => [token, value]) };
}

describe('strict', () => {
  test('gives every part', () => {
    expect(parse('fix(ui)!: trim\n\nOne.\n\nTwo.\n\nCloses #7\nNote: a\nb\n').commit).toEqual({
      type: 'fix',
      scope: 'ui',
      scopes: ['ui'],
      breaking: true,
      description: 'trim',
      body: 'One.\n\nTwo.',
      footers: [
        { token: 'Closes', separator: ' #', value: '7' },
        { token: 'Note', separator: ': ', value: 'a\nb' },
      ],
    });
  });

  test.each([
    ['feat:  padded \n', { description: ' padded ' }],
    ['सुधार(e\u0301t_1): 去掉\n', { type: 'सुधार', scope: 'e\u0301t_1' }],
    ['fix: x\n\nBREAKING CHANGE #9\n', { breaking: true, body: null }],
    ['fix: x\n\nBREAKING-CHANGE: gone\n', { breaking: true }],
    ['fix: x\n\nbreaking-change: gone\n', { breaking: false }],
    ['fix: x\n\nBREAKING CHANGE:\ngone\n', { breaking: false, footers: [] }],
    ['fix: x\n\nProse.\nRefs: 1\n', { body: 'Prose.\nRefs: 1', footers: [] }],
    ['fix: x\n\nRefs: 1\n\nmore prose\n', { footers: [['Refs', '1\n\nmore prose']] }],
    ['fix: x\n\nRefs-: 1\n', { footers: [] }],
    ['fix: x\n\n\nWhy.\n', { body: '\nWhy.' }],
  ])('reads %j', (text, expected) => {
    expect(parts(text, 'strict')).toMatchObject(expected);
  });

  test.each([
    ['feat:\n', 'missing-description', 1, 6],
    ['(ui): x\n', 'missing-type', 1, 1],
    ['-feat: x\n', 'invalid-type', 1, 1],
    ['feat-: x\n', 'invalid-type', 1, 1],
    ['fe✨at: x\n', 'invalid-type', 1, 1],
    ['feat(-a): x\n', 'invalid-scope', 1, 6],
    ['feat(a(b)): x\n', 'unclosed-scope', 1, 7],
    ['feat(a)(b): x\n', 'missing-separator', 1, 8],
    ['feat:x\n', 'missing-separator', 1, 6],
    ['feat:\tx\n', 'control-character', 1, 6],
    ['feat: x\n\nok\n\x85\n', 'control-character', 4, 1],
    ['just words\n\n\tand a tab\n', 'missing-separator', 1, 5],
    ['feat: x\n \nbody\n', 'missing-blank-line', 2, 1],
    ['feat: x\n\nbody', 'missing-final-newline', 3, 5],
    ['feat: x\n\n\n', 'trailing-blank-line', 2, 1],
  ])('refuses %j with %s', (text, code, line, column) => {
    expect(parse(text).error).toMatchObject({ kind: 'parse', code, line, column });
  });

  test.each(tableRows('PARSING.md', '| Code | Example | Corrected |'))(
    'PARSING.md on %s',
    (code, example, corrected) => {
      expect(parse(example).error.code).toBe(code);
      // `check` forgives a message's ending, so it has nothing to suggest for those two.
      const isEnding = code === 'missing-final-newline' || code === 'trailing-blank-line';
      if (corrected && !isEnding) expect(check(example).suggestion).toBe(corrected);
      if (corrected) expect(parse(corrected).ok).toBe(true);
    },
  );
});

test.each([
  ['spec', 'fix(@acme/ui, README.md): x\n\n\tcode\n', { scopes: ['@acme/ui', 'README.md'], body: '\tcode' }],
  ['spec', 'fix: x\n\nBREAKING CHANGE:\n\ngone\n', { breaking: true, footers: [['BREAKING CHANGE', 'gone']] }],
  ['reference', '✨/x(a b)!:y', { type: '✨/x', scope: 'a b', breaking: true, description: 'y' }],
  ['reference', 'fix: x\nrun(parse(it)) first', { body: 'run(parse(it)) first' }],
  ['reference', 'fix: x\n\nA: 1\n\nprose\n\nB:2\n  more', { body: 'A: 1\n\nprose', footers: [['B', '2\n  more']] }],
  ['reference', 'fix: x\n\nBREAKING CHANGE: gone\nfor good', { breaking: true, footers: [] }],
  ['reference', 'fix: x\n\nfeat(ui)!: y', { breaking: true, footers: [['feat(ui)!', 'y']] }],
  ['lenient', '', { type: null, description: '' }],
  ['lenient', 'not a type : at all', { type: null, description: 'not a type : at all' }],
  ['lenient', 'https://example.com is down', { type: null }],
  ['lenient', 'fix (a,b) ! :x', { type: 'fix', scopes: ['a', 'b'], breaking: true, description: 'x' }],
  ['lenient', 'fix(): x', { type: 'fix', scope: null, scopes: [] }],
  ['lenient', 'fix: x\nhttps://example.com', { body: 'https://example.com', footers: [] }],
  ['lenient', 'fix: x\nA: 1\nbad key: 2\nB : 3\nmore', { body: 'A: 1\nbad key: 2', footers: [['B', '3\nmore']] }],
  ['lenient', 'fix: x\n\nBREAKING CHANGES: gone', { breaking: true }],
])('%s reads %j', (grammar, text, expected) => {
  expect(parts(text, grammar)).toMatchObject(expected);
});

test.each([
  ['spec', 'fix( ): x\n', 'invalid-scope'],
  ['spec', 'fix: x\nbody\n', 'missing-blank-line'],
  ['reference', 'fix(): x', 'invalid-scope'],
  ['reference', 'fix #12 now', 'missing-separator'],
])('%s refuses %j', (grammar, text, code) => {
  expect(parse(text, { grammar }).error.code).toBe(code);
});

test('of a control character and a fault of layout, the earlier is reported', () => {
  expect(parse('fix: x\nWhy\tnot.\n').error.code).toBe('missing-blank-line');
  expect(parse('fix: a\tb\nWhy.\n').error.code).toBe('control-character');
  expect(parse('fix: x\n\tWhy.\n').error.code).toBe('control-character');
});
