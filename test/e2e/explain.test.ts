import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/commands/explain/examples';
import { folder } from '../helpers/sandbox';

const explain = (place, ...args) => place.ccval(['--explain', ...args]).stdout;

/** Pastes the snippet that follows these words: at the end of the file, or at its `▸`. */
function relax(place, file, template, id, purpose) {
  const [above, below = ''] = template.split('▸');
  place.write(file, above + below);
  const snippet = explain(place, id)
    .split('\n\n')
    .find((paragraph) => paragraph.startsWith(`To ${purpose}`));
  expect(snippet).toContain(file);
  place.write(
    file,
    `${above}${snippet.replace(/.*\n/, '').replace(/^ {2}/gm, '').replace('NAME', 'infra').trimEnd()}\n${below}`,
  );
}

test('it names the value, and each preset, file, flag and override that sets it', () => {
  const place = folder();
  place.write('base.yaml', 'preset: angular\ntype: {extend-values: [infra]}');
  place.write(
    'conventional-commits.yaml',
    'extends: ./base.yaml\noverrides: [{when: {scope: deps}, severity: {type.values: warning}}]',
  );
  const said = explain(place, 'type.values');
  expect(said).toMatch(/its value is \[feat, .*, infra\], and its severity is error/);
  expect(said.match(/^ {2}.*(?= sets )/gm).map((name) => name.trim())).toEqual([
    'the preset "conventional"',
    'the preset "angular"',
    'base.yaml',
    'conventional-commits.yaml',
  ]);
  expect(explain(place, 'type.values', '--types', 'a,b')).toContain('the command line sets values: [a, b]');
  expect(explain(place, 'footers.Refs.required')).toContain('Here it is not set.');
});

test.each([
  ['conventional-commits.yaml', 'preset: conventional\n'],
  ['conventional-commits.yaml', "preset: conventional\ntype:\n  required: true\nseverity:\n  scope.case: 'off'\n"],
  ['pyproject.toml', '[tool.ccval]\npreset = "conventional"\n'],
  ['ccval.config.cjs', "module.exports = {\n▸preset: 'conventional' };"],
])('the line that relaxes a rule works in %s', (file, template) => {
  const place = folder();
  relax(place, file, template, 'type.values', 'make it only a warning');
  expect(place.ccval(['-m', 'infra: a'])).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });
  relax(place, file, template.replace('required: true\n', '$&▸'), 'type.values', 'allow one more');
  expect(place.ccval(['-m', 'infra: a'])).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['make it only a warning', "preset: conventional\nseverity: { ▸scope.case: 'off' }\n"],
  ['make it only a warning', '{ ▸preset: conventional, help-url: x }\n'],
  ['make it only a warning', '{ preset: conventional, severity: {▸} }\n'],
  ['allow one more', 'preset: conventional\ntype: { ▸required: true }\n'],
])('the line to %s works in YAML that has brackets: %j', (purpose, template) => {
  const place = folder();
  relax(place, 'conventional-commits.yaml', template.replace(/▸(.*)/, '▸  $1'), 'type.values', purpose);
  expect(place.ccval(['-m', 'infra: a']).status).toBe(0);
});

test.each(['invalid-scope', 'missing-separator'])('the line that relaxes the parse error %s works', (code) => {
  const place = folder();
  relax(place, 'conventional-commits.yaml', 'help-url: x\n', code, '');
  expect(place.ccval(['-m', EXAMPLES[code].fails]).status).toBe(0);
});

test('a custom rule is named, and an unknown one is a usage error', () => {
  const place = folder();
  place.write('ccval.config.cjs', 'module.exports = { rules: { mine: () => null } };');
  expect(explain(place, 'mine')).toContain('ccval.config.cjs sets its function');
  expect(place.ccval(['--explain', 'scope.requird'])).toMatchObject({
    status: 4,
    stderr: expect.stringContaining('"scope.required"'),
  });
  expect(place.ccval(['--explain', 'constructor']).status).toBe(4);
});

test('the line that allows one more value keeps the preset of a flag, and the values that the file adds', () => {
  const place = folder();
  const advice = (...flags) =>
    explain(place, 'type.values', ...flags)
      .split('\n\n')
      .at(-1);
  const paste = (text) => text.replace(/.*\n/, '').replace(/^ {2}/gm, '');
  const statuses = () => ['infra', 'NAME', 'feta'].map((type) => place.ccval(['-m', `${type}: a`]).status);
  place.write('conventional-commits.yaml', paste(advice('--fallback-preset', 'basic')).replace('NAME', 'infra'));
  expect(statuses()).toEqual([0, 1, 1]);
  expect(advice()).toContain('in place of "type" > "extend-values"');
  place.write('conventional-commits.yaml', `preset: basic\ntype:\n${paste(advice())}`);
  expect(statuses()).toEqual([0, 0, 1]);
  expect(advice('--types', 'a')).toBe('To allow one more value, add it to --types.\n');
});

test('it says that the severity of an override wins', () => {
  const place = folder();
  place.write(
    'conventional-commits.yaml',
    'overrides: [{when: {type: feat}, scope: {required: true}, severity: {scope.required: error}}]',
  );
  expect(explain(place, 'scope.required')).toContain('change it there too');
});
