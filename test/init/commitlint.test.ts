import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { check } from '../../src';
import { standsAlone } from '../../src/init/commitlint/ignores';
import { TRANSLATIONS } from '../../src/init/commitlint/rules';
import { translateCommitlint } from '../../src/init/commitlint/translate';
import { tableRows } from '../helpers/markdown';

const rows = tableRows('docs/commitlint.md', '| Rule | For example | Becomes |');

test('the table in the docs has all 39 rules', () => {
  expect(rows.map(([name]) => name)).toEqual(Object.keys(TRANSLATIONS));
  expect(rows).toHaveLength(39);
});

test.each(rows)('%s: %s becomes %s', (name, example, becomes) => {
  const { config, lost } = translateCommitlint({ rules: { [name]: [2, ...load(`[${example}]`)] } });
  const { grammar: _grammar, ignore: _ignore, when: _when, ...rules } = config.overrides?.[0] ?? config;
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
    ignore: { merges: false, reverts: false, fixups: false, versions: false },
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

const typed = { rules: { 'type-empty': [2, 'never'], 'type-enum': [2, 'always', ['fix']] } };

test('a computed list of scopes follows the workspaces, or is announced', () => {
  const translate = (scopes, text) =>
    translateCommitlint({ rules: { ...typed.rules, 'scope-enum': [2, 'always', scopes] } }, text, ['api', 'ui']);
  expect(translate(['api', 'ui', 'deps'], `'scope-enum': [...packages(), 'deps']`)).toMatchObject({
    config: { scope: { 'values-from': 'workspaces', values: ['deps'] } },
    lost: [],
  });
  expect(translate(['db'], `'scope-enum': folders()`).lost).toEqual([expect.stringMatching('^scope-enum: ')]);
  expect(translate(['api', 'ui'], `'scope-enum': ['api', 'ui']`).config.scope).not.toHaveProperty('values-from');
});

test.each([
  ['(text) => /^wip\\/[a/]/i.test(text)', true],
  ['function (text) { const [first] = [text.split("\\n")]; return first; }', false],
  ['function isBot(text) { const word = "bot"; return text.includes(word) || process.env.SKIP; }', true],
  ['(text) => text.length > 9 && PATTERNS.some((one) => one.test(text))', false],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source text
  ['(text) => text.startsWith(`${name} `)', false],
  ['(text) => [...others].includes(text)', false],
  ['function () { [native code] }', false],
])('%s can be copied: %s', (source, expected) => {
  expect(standsAlone(source)).toBe(expected);
});

test.each([
  [{ parserPreset: { parserOpts: { noteKeywords: ['MAJOR'] } } }, 'noteKeywords'],
  [{ ...typed, parserPreset: { parserOpts: { headerPattern: /^(\w+)(?:\((.*)\))?: (?!wip)(.*)$/ } } }, 'headerPattern'],
  [{ ...typed, parserPreset: { parserOpts: { headerPattern: /^(\w+)\/(\w+) (.*)$/ } } }, 'headerPattern'],
  [{ parserPreset: 'conventional-changelog-atom' }, 'parserPreset'],
  [{ rules: { 'footer-leading-blank': [2, 'never'] } }, 'footer-leading-blank'],
  [{ rules: { 'type-case': [2, 'always', 'sarcastic-case'] } }, 'type-case'],
  [{ rules: { 'scope-enum': () => [2, 'always', []] } }, 'scope-enum'],
])('%j is listed as not carried over', (source, name) => {
  expect(translateCommitlint(source).lost).toEqual([expect.stringMatching(`^${name}: `)]);
});
