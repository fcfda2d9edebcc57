import { describe, expect, test } from 'vitest';
import { check, fix } from '../../../src/api/core';

const codes = (text, config) => check(text, config).diagnostics.map(({ code }) => code);

describe('a script with no letter case', () => {
  const CONVENTIONAL = { preset: 'conventional' };

  test.each([
    'Redis 缓存支持',
    'Redis缓存支持',
    'Spring Boot 3 で起動する',
    'Redis cluster 설정 추가',
    'Upload 组件支持 drag 模式',
  ])('may follow a Latin name: %s', (description) => {
    expect(codes(`feat: ${description}`, CONVENTIONAL)).toEqual([]);
    expect(codes(`feat: ${description}`, { preset: 'commitlint' })).toEqual(['description.case']);
  });

  test.each(['Add support for 中文', 'Add 中文 support to the editor', 'Änderung am Cache'])(
    'is not what %j is written in',
    (description) => {
      expect(codes(`feat: ${description}`, CONVENTIONAL)).toEqual(['description.case']);
    },
  );

  test('may follow a lower-case name under upper-first', () => {
    expect(codes('fix: npm 설정 수정', { description: { case: 'upper-first' } })).toEqual([]);
  });
});

describe('footers.<Token>.remove', () => {
  const config = (rules) => ({
    preset: 'basic',
    footers: { Tool: { ...rules, remove: true }, 'BREAKING CHANGE': { forbidden: true, remove: true } },
  });

  test.each([
    ['fix: a\n\nTool: x\n', 'fix: a\n'],
    ['fix: a\r\n\r\nRefs: 1\r\nTool: x', 'fix: a\r\n\r\nRefs: 1\r\n'],
    ['fix: a\n\nWhy.\n\nTool: x\n', 'fix: a\n\nWhy.\n'],
    ['fix: a\n\nTool: x\nRefs: 1\n', 'fix: a\n\nRefs: 1\n'],
    ['fix: a\n\nRefs: 1\nTool: x\n  y\n', 'fix: a\n\nRefs: 1\n'],
    ['fix: a\n\nTool: x\nTool: y\nTool: z\n', 'fix: a\n'],
    ['fix: a\n\nTool: x\n\nRefs: 1\n', 'fix: a\n\nRefs: 1\n'],
  ])('turns %j into %j', (text, result) => {
    const fixed = fix(text, config({ forbidden: true }));
    expect([fixed.text, fixed.result.status]).toEqual([result, 'valid']);
    expect(fixed.changes[0]).toMatch(/^removed the footer "Tool: x/);
  });

  test('takes only the values that are refused, and keeps comments', () => {
    const text = 'fix: a\n\nTool: good\n# note\nTool: bad\n# end\n';
    const fixed = fix(text, config({ 'forbidden-values': ['bad'] }), { cleanup: 'strip' }).text;
    expect(fixed.split('\n').filter(Boolean)).toEqual(['fix: a', 'Tool: good', '# note', '# end']);
  });

  test.each(['fix: a\n\nBREAKING CHANGE: b\n', 'fix: a\n\nTool: x\n\nMy own words.\n', 'fix: a\n\nTool: [skip ci]\n'])(
    'leaves %j',
    (text) => {
      expect(fix(text, config({ forbidden: true }))).toMatchObject({ text, result: { status: 'invalid' } });
    },
  );

  test('is needed for any removal', () => {
    expect(fix('fix: a\n\nTool: x\n', { footers: { Tool: { forbidden: true } } }).changes).toEqual([]);
  });
});

describe('a trailer with no space', () => {
  test.each([
    ['fix: a\n\ncommit-id:0a1b\n', { body: { required: true } }, ['body.required']],
    [
      'fix: a\n\nWhy.\n\ncommit-id:0a1b\nRefs: 1\n',
      { body: { 'max-length': 5 }, footers: { Refs: { required: true } } },
      [],
    ],
    [
      'fix: a\n\nRefs: 1\ncommit-id:0a1b\n',
      { footers: { Refs: { values: ['1'] }, 'commit-id': { values: ['0a1b'] } } },
      [],
    ],
    ['fix: a\n\nhttps://example.com\n', { body: { required: true } }, []],
    ['fix: a\n\nstd::map is slow\n', { body: { required: true } }, []],
  ])('in %j, under %j, gives %j', (text, config, expected) => {
    expect(codes(text, config)).toEqual(expected);
  });

  test('does not change the parsed commit', () => {
    expect(check('fix: a\n\ncommit-id:0a1b\n').commit).toMatchObject({
      body: expect.stringContaining('commit-id'),
      footers: [],
    });
  });
});

test.each([
  ['feta: b', 'type.values'],
  ['fix:b', 'missing-separator'],
])('the replacement %j in an amend! commit gets a warning at its own line', (replacement, code) => {
  expect(check(`amend! fix: a\n\n${replacement}\n`, { preset: 'basic' })).toMatchObject({
    status: 'skipped',
    diagnostics: [{ code, severity: 'warning', line: 3, hint: expect.stringMatching(/feat|fix: b/) }],
  });
});

test('a squashed version is skipped as its title is', () => {
  expect(check('v1.2.3 (#12)', { preset: 'conventional' }).reason).toBe('version');
});

test('a pattern that misses by the final newline comes with one that works', () => {
  const [{ hint }] = check('fix: x #12', { header: { regexes: ['[$]?#\\d+$'] } }).diagnostics;
  const [, pattern] = /ends in a newline, so in the config write '(.*)'/.exec(hint);
  expect([pattern, codes('fix: x #12', { header: { regexes: [pattern] } })]).toEqual(['[$]?#\\d+\\n$', []]);
});
