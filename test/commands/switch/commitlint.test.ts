import fc from 'fast-check';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { check } from '../../../src/api';
import { TRANSLATIONS } from '../../../src/commands/switch/commitlint/rules';
import { toScript } from '../../../src/commands/switch/commitlint/script';
import { computesRule, copyOf } from '../../../src/commands/switch/commitlint/source';
import { translateCommitlint } from '../../../src/commands/switch/commitlint/translate';
import { tableRows } from '../../helpers/markdown';

const rows = tableRows('docs/reference/commitlint.md', '| Rule | For example | Becomes |');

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

const typed = { rules: { 'type-empty': [2, 'never'], 'type-enum': [2, 'always', ['fix']] } };

test('a computed list of scopes follows the workspaces, or is announced', () => {
  const translate = (scopes, text) =>
    translateCommitlint(
      { rules: { ...typed.rules, 'scope-enum': [2, 'always', scopes] } },
      { text, workspaces: ['api', 'ui'] },
    );
  expect(translate(['api', 'ui', 'deps'], `'scope-enum': [...packages(), 'deps']`)).toMatchObject({
    config: { scope: { 'values-from': 'workspaces', values: ['deps'] } },
    lost: [],
  });
  expect(translate(['db'], `'scope-enum': folders()`).lost).toEqual([expect.stringMatching('^scope-enum: ')]);
  expect(translate(['api', 'ui'], `'scope-enum': ['api', 'ui']`).config.scope).not.toHaveProperty('values-from');
});

test.each([
  ['(text) => /^wip\\/[a/]/i.test(text)', true],
  ['function (text) { const [first] = [text.split("\\n")]; return first; }', true],
  ['function isBot(text) { const word = "bot"; return text.includes(word) || text === undefined; }', true],
  ['async (text) => { const words = await text.split(" "); return words.length > 1; }', true],
  ['(text) => URL.test(text)', false],
  ['(text) => { { const WORD = 1; } return text === WORD; }', false],
  ['(text) => text.split(" ").some((word) => word) && word', false],
  ['(text) => { found = text.match(/a/); return found; }', false],
  ['(text, most = limit) => { const limit = 1; return most + limit; }', false],
  ['(text) => import("./other.js")', false],
  ['class { size = LIMIT }', false],
  ['(text) => text.length > 9 && PATTERNS.some((one) => one.test(text))', false],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source text
  ['(text) => text.startsWith(`${name} `)', false],
  ['(text) => [...others].includes(text)', false],
  ['({ scope, type: kind }) => { const { length } = scope; return [length > 2, { key: kind }]; }', true],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source text
  ['(a, b = 3) => `${a} / ${b}`', true],
  ['(a, most = LIMIT) => a.length < most', false],
  ['(a, list = [ONE, TWO]) => list.includes(a)', false],
  ['(a) => ({ LIMIT })', false],
  ['(a) => (a ? ONE : 2)', false],
  ['function (a) { return this.other(a); }', false],
  ['(a) => require("fs").existsSync(a)', false],
  ['(a) => a / LIMIT / 2', false],
  ['Math.max', false],
])('%s can be copied: %s', (source, expected) => {
  expect(copyOf(new Function(`return ${source}`)()) !== undefined).toBe(expected);
});

test('a method is copied as a function', () => {
  const methods = new Function(`return { 'a-b'(x) { return x + 1; }, async plain(x) { return x; } }`)();
  expect(Object.values(methods).map(copyOf)).toEqual([
    'function (x) { return x + 1; }',
    'async function (x) { return x; }',
  ]);
});

test('data written as a script reads back the same', () => {
  const data = fc.jsonValue({ stringUnit: fc.constantFrom('a', "'", '"', '\\', '\n', '-', 'é', ' ') });
  const same = fc.property(data, (value) => {
    expect(JSON.stringify(new Function(`return ${toScript(value)}`)())).toBe(JSON.stringify(value));
  });
  fc.assert(same, { seed: 1, numRuns: 300 });
});

const patterned = (headerPattern, headerCorrespondence, rules) => ({
  parserPreset: { parserOpts: { headerPattern, headerCorrespondence } },
  rules: { ...typed.rules, ...rules },
});
const SHORT = { 'subject-max-length': [2, 'always', 5] };

test.each([
  [/^(\w+)(?:\((.*)\))?: ([A-Z]+-\d+) (.*)$/, ['type', 'scope', 'ticket', 'subject'], 'fix: AB-1 short'],
  [/^(\w+)(?:\((.*)\))?: (.*) \[(.+)\]$/, ['type', 'scope', 'subject', 'ticket'], 'fix: short [AB-1]'],
])('%s means other text by the subject', (pattern, parts, message) => {
  const { config, lost } = translateCommitlint(patterned(pattern, parts, SHORT));
  expect([check(message, config).status, lost]).toEqual(['valid', [expect.stringContaining('description.max-length')]]);
});

test('a narrower pattern keeps the rules on its parts', () => {
  const rules = { ...SHORT, 'scope-enum': [2, 'always', ['api']] };
  const { config, lost } = translateCommitlint(
    patterned(/^(\w+)\((\w+)\):\s(.+)$/, ['type', 'scope', 'subject'], rules),
  );
  expect([check('fix(ui): too long', config).diagnostics.length, lost]).toEqual([2, []]);
});

test('what a pattern takes and the grammar does not is announced', () => {
  const { stricter } = translateCommitlint(patterned(/^(\w+)(?:\((.*)\))?: ?(.*)$/));
  expect(stricter).toEqual([expect.stringContaining('"fix:a"')]);
});

test.each([
  ["{ 'a-b': () => [2, 'always', 9] }", true],
  ["{ async 'a-b'() { return [2]; } }", true],
  ["{ 'a-b': [process.env.CI ? 2 : 1, 'always'] }", true],
  ["const most = limit()\nconst rules = { 'a-b': [2, 'always', most] }", true],
  ["const all = []; all.push(1); rules['a-b'] = [2, 'always', all]", true],
  ["const all = ['(a)']\nmodule.exports = { 'a-b': [2, 'always', [...all, 'b']], c: f() }", false],
  ["{ 'a-b': [RuleConfigSeverity.Error, 'always', Infinity] as const }", false],
])('%s computes its rule: %s', (source, isComputed) => {
  expect(computesRule(source, 'a-b')).toBe(isComputed);
});

test('a limit for the footers alone spares a trailer, as commitlint took it for body', () => {
  const { config } = translateCommitlint({ rules: { ...typed.rules, 'footer-max-line-length': [2, 'always', 20] } });
  const statuses = ['Helped-by: a person with a long name', 'BREAKING CHANGE: it is\ngone now, and gone for good'].map(
    (footer) => check(`fix: a\n\n${footer}`, config).status,
  );
  expect(statuses).toEqual(['valid', 'invalid']);
});

test.each([
  [{ parserPreset: { parserOpts: { noteKeywords: ['MAJOR'] } } }, 'noteKeywords'],
  [{ ...typed, parserPreset: { parserOpts: { headerPattern: /^(\w+)(?:\((.*)\))?: (?!wip)(.*)$/ } } }, 'headerPattern'],
  [{ ...typed, parserPreset: { parserOpts: { headerPattern: /^(\w+)\/(\w+) (.*)$/ } } }, 'headerPattern'],
  [{ parserPreset: 'conventional-changelog-atom' }, 'parserPreset'],
  [{ rules: { 'footer-leading-blank': [2, 'never'] } }, 'footer-leading-blank'],
  [{ rules: { 'type-case': [2, 'always', 'sarcastic-case'] } }, 'type-case'],
  [{ rules: { 'subject-case': [2, 'always'] } }, 'subject-case'],
  [{ rules: { 'scope-enum': () => [2, 'always', []] } }, 'scope-enum'],
])('%j is listed as not carried over', (source, name) => {
  expect(translateCommitlint(source).lost).toEqual([expect.stringMatching(`^${name}: `)]);
});
