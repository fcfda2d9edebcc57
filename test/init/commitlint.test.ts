import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { check } from '../../src';
import { TRANSLATIONS } from '../../src/init/commitlint-rules';
import { translateCommitlint } from '../../src/init/translate';
import { tableRows } from '../helpers/markdown';

const rows = tableRows('docs/commitlint.md', '| Rule | For example | Becomes |');

test('the table in the docs has all 38 rules', () => {
  expect(rows.map(([name]) => name)).toEqual(Object.keys(TRANSLATIONS));
  expect(rows).toHaveLength(38);
});

test.each(rows)('%s: %s becomes %s', (name, example, becomes) => {
  const { config, lost } = translateCommitlint({ rules: { [name]: [2, ...load(`[${example}]`)] } });
  const { grammar: _grammar, ignore: _ignore, ...rules } = config;
  expect(rules).toEqual(load(becomes));
  expect(lost.join()).not.toContain(`${name}:`);
  expect(() => check('fix: x', config)).not.toThrow();
});

test('a level becomes a severity, and no limit no rule', () => {
  const rules = { 'scope-empty': [1, 'never'], 'type-enum': [0, 'always', []], 'body-max-length': [2, 'always', null] };
  expect(translateCommitlint({ rules, defaultIgnores: false }).config).toEqual({
    grammar: 'lenient',
    scope: { required: true },
    severity: { 'scope.required': 'warning' },
    ignore: { merges: false, reverts: false, fixups: false },
  });
});

test("a project's issue prefixes are carried over", () => {
  const source = {
    parserPreset: { parserOpts: { issuePrefixes: ['PROJ-'] } },
    rules: { 'references-empty': [2, 'never'] },
  };
  const { config, lost } = translateCommitlint(source);
  expect([check('fix: PROJ-1', config).status, check('fix: #1', config).status, lost]).toEqual([
    'valid',
    'invalid',
    [],
  ]);
});

test.each([
  [{ ignores: [null] }, 'ignores'],
  [{ parserPreset: 'conventional-changelog-atom' }, 'parserPreset'],
  [{ rules: { 'footer-leading-blank': [2, 'never'] } }, 'footer-leading-blank'],
  [{ rules: { 'type-case': [2, 'always', 'sarcastic-case'] } }, 'type-case'],
  [{ rules: { 'scope-enum': () => [2, 'always', []] } }, 'scope-enum'],
])('%j is listed as not carried over', (source, name) => {
  expect(translateCommitlint(source).lost).toEqual([expect.stringMatching(`^${name}: `)]);
});
