// Cases on either side of a condition that the examples in the docs do not reach.
import { expect, test } from 'vitest';
import { check, fix } from '../../../src/api';

const codes = (text, config) => check(text, { grammar: 'spec', ...config }).diagnostics.map(({ code }) => code);
const onScope = (scope) => ({ overrides: [{ when: { scope }, body: { required: true } }] });

test.each([
  ['fix: x ', { description: { trimmed: true } }, 'description.trimmed'],
  ['fix: x ', { description: { trimmed: false } }],
  ['fix: x. ', { description: { 'full-stop': false } }, 'description.full-stop'],
  ['fix: x. ', { description: { 'full-stop': true } }],
  ['fix: 字。', { description: { 'full-stop': true } }],
  ['feat!: x', { breaking: { paired: false } }],
  ['feat: x', { breaking: { paired: true } }],
  ['feat: x\n\nBREAKING CHANGE: gone', { breaking: { paired: true } }, 'breaking.paired'],
  ['feat: x\n\nBREAKING CHANGE: gone', { breaking: { forbidden: true } }, 'breaking.forbidden'],
  ['feat: x', { header: { 'exclamation-mark': true } }, 'header.exclamation-mark'],
  ['feat!: x', { header: { 'exclamation-mark': true } }],
  ['fix: x\n\nWhy.\nRefs: #1', { footer: { 'leading-blank': false } }],
  ['fix: x\n\nWhy.\nRefs: #1', { body: { 'leading-blank': true } }],
  ['fix: x\n\nRefs: #1\nacked: me', { 'footer-token': { case: 'upper-first' } }, 'footer-token.case'],
  ['fix(my_api): x', { scope: { case: ['kebab', 'snake'] } }],
  ['fix(my-Api): x', { scope: { case: 'kebab' } }, 'scope.case'],
  ['fix(a,b): x', { scope: { values: ['a,b'] } }],
  ['fix(a/b): x', { scope: { values: ['a', 'b'], delimiters: ['/'] } }],
  ['fix(ui): x', onScope(['api', 'ui']), 'body.required'],
  ['fix(a,b): x', onScope('a,b'), 'body.required'],
  ['fix(db): x', onScope(['api', 'ui'])],
  ['fix: proj-1', { references: { required: true, prefixes: ['PROJ-'] } }, 'references.required'],
  ['fix: x\n\nsee the page https://example.com', { body: { 'soft-line-length': 9 } }, 'body.soft-line-length'],
  ['fix: x\n\nsee the page https://example.com', { body: { 'soft-line-length': 9, 'spare-url-lines': true } }],
  ['fix: x\n\nsee the page', { body: { 'soft-line-length': 9, 'spare-url-lines': true } }, 'body.soft-line-length'],
  ['fix: x\n\nRefs: a b c d e\n\nAcked: f', { footer: { 'soft-line-length': 9 } }],
  ['fix: x\n\nRefs: a b c d e\n\nf', { footer: { 'soft-line-length': 9 } }, 'footer.soft-line-length'],
  ['feat: x\n\nBREAKING CHANGE: none\nBREAKING CHANGE: v1 is gone', {}],
])('%j under %j', (text, config, ...expected) => {
  expect(codes(text, config)).toEqual(expected);
});

test.each([
  ['fix: x  \n', { description: { trimmed: true } }, 'fix: x\n'],
  ['fix: x\n\n\n\nWhy.\n', { body: { trimmed: true } }, 'fix: x\n\nWhy.\n'],
  ['fix: x\n\nWhy.\n\n\n\nRefs: #1\n', { body: { trimmed: true } }, 'fix: x\n\nWhy.\n\nRefs: #1\n'],
  ['fix: x\n\nWhy.\nRefs: #1\n', { footer: { 'leading-blank': true } }, 'fix: x\n\nWhy.\n\nRefs: #1\n'],
])('fixing %j under %j', (text, config, expected) => {
  expect(fix(text, config).text).toBe(expected);
});

test('no message is suggested that would fail once git has tidied it', () => {
  const config = { description: { 'min-length': 2 } };
  expect([check('fix:x ', config).suggestion, check('fix:xy ', config).suggestion]).toEqual([
    undefined,
    expect.stringMatching(/^fix: xy/),
  ]);
});
