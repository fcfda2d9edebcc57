import { expect, test } from 'vitest';
import { check, fix } from '../../../src/api';
import { holds, messy } from '../../helpers/generators';

const CONVENTIONAL = { preset: 'conventional' };
const hintOf = (text, config) => check(text, config).diagnostics[0].hint;

test.each([
  ['Update README', CONVENTIONAL, 'such as "docs: update README"; use one of: feat, fix, docs'],
  ['Add export.', CONVENTIONAL, 'such as "feat: add export"'],
  ['Update README', { type: { values: ['task', 'bug'] } }, 'such as "task: Update README"; use one of: task, bug'],
  [
    'Tidy up',
    { scope: { required: true, values: ['api'] } },
    '"type(scope): description", such as "chore(api): Tidy up"',
  ],
  ['Tidy up', { preset: 'extended' }, 'such as "chore: Tidy up"'],
  [`Tidy ${'up '.repeat(50)}`, CONVENTIONAL, 'such as "chore: trim the input"'],
  ['fix: x', { scope: { required: true, values: ['api', 'ui'] } }, 'use one of: api, ui'],
  ['Tidy up ', { scope: { required: true } }, 'such as "chore(core): Tidy up"'],
  [' Add it', CONVENTIONAL, 'such as "feat: add it"'],
  ['PROJ-1 Add it', { 'header-prefix': ['ticket'] }, 'such as "PROJ-1 feat: Add it"'],
  ['fix:x', { body: { required: true } }, 'try: fix: x'],
  ['fix:xx', { description: { 'max-length': 1 }, severity: { 'description.max-length': 'warning' } }, 'try: fix: xx'],
  ['fix (a/b): x', {}, 'write "type: description"'],
  ['Fix typo', CONVENTIONAL, 'try: fix: typo'],
  ['nope:x', CONVENTIONAL, 'write "type: description"'],
  ['Squashed commit of the following:\n\ncommit 1a2b', CONVENTIONAL, 'replace it'],
  ['BREAKING CHANGE: drop v1', { type: { values: ['task'] } }, '"!: "'],
  ['words', { messages: { 'missing-separator': 'ours' } }, 'ours'],
  [
    'fix: x',
    { grammar: 'spec', footers: { Refs: { required: true } }, messages: { 'footers.refs.required': 'ours' } },
    'ours',
  ],
  [
    'fix: x',
    { body: { required: true }, overrides: [{ when: { type: 'fix' }, messages: { 'body.required': 'ours' } }] },
    'ours',
  ],
])('%j under %j', (text, config, hint) => {
  expect(hintOf(text, config)).toContain(hint);
});

test.each([
  ['fix: x', { scope: { required: true } }, 'write "type(scope): description"'],
  ['fix: x', { scope: { required: true, values: ['api'] } }, 'write "type(scope): description"; use one of: api'],
  ['fix(zzz): x', { scope: { values: ['api'] } }, 'use one of: api'],
  ['zzzzz: x', { type: { values: ['task'] } }, 'use one of: task'],
])('%j under %j is offered the values of its field, and no more', (text, config, hint) => {
  expect(hintOf(text, config)).toBe(hint);
});

test.each([
  ['`fix: x`', 'backticks', 'fix: x', true],
  ['"fix(ui): x"', 'quotes', 'fix(ui): x', true],
  ["'fix: x\n\nWhy.'", 'quotes', "fix: x\n\nWhy.'", false],
  ['**fix: x**', '**', 'fix: x', true],
  ['**fix:** x', '**', 'fix: x', false],
  ['`fix`: drop `x`', 'backticks', 'fix: drop `x`', false],
  ['```text\nfix: x\n\nWhy.\n```', 'fence', 'fix: x\n\nWhy.', false],
  ['`fix: drop `x` now`', 'backticks', 'fix: drop `x` now', false],
  ['fix(a)(b)!: x', 'one pair', 'fix(a,b)!: x', false],
  ['BREAKING CHANGE: drop v1', 'a footer', 'feat!: drop v1', false],
])('%j is named', (text, name, meant, isMechanical) => {
  expect(check(text, CONVENTIONAL)).toMatchObject({
    diagnostics: [{ message: expect.stringContaining(name) }],
    suggestion: `${meant}\n`,
  });
  expect(fix(text, CONVENTIONAL).text).toBe(isMechanical ? meant : text);
});

test('a header that a hint offers always passes', () => {
  holds(messy, (text) => {
    const hint = check(text, CONVENTIONAL).diagnostics[0]?.hint ?? '';
    const [, tried, example] = /^try: (.*)|such as "(.*)"; use one of/s.exec(hint) ?? [];
    expect(check(tried ?? example ?? 'fix: x', CONVENTIONAL).status, hint).toBe('valid');
  });
});
