import { describe, expect, test } from 'vitest';
import { check, loadConfig } from '../../../src/api';
import { repository } from '../../helpers/sandbox';

function load(files, cwd = '.') {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  return loadConfig({ cwd: repo.at(cwd).dir });
}
const yaml = (text) => load({ 'conventional-commits.yaml': text });

describe('finding', () => {
  test.each([
    ['conventional-commits.yml', 'preset: angular'],
    ['conventional-commits.toml', 'preset = "angular"'],
    ['conventional-commits.json', '{"preset": "angular"}'],
    ['package.json', '{"ccval": {"preset": "angular"}}'],
    ['.ccvalrc', 'preset: angular'],
    ['.ccvalrc.toml', 'preset = "angular"'],
    ['.config/ccvalrc.json', '{"preset": "angular"}'],
    ['ccval.config.yaml', 'preset: angular'],
    ['ccval.config.cjs', 'module.exports = { preset: "angular" }'],
    ['ccval.config.mjs', 'export default { preset: "angular" }'],
  ])('%s, from a subfolder', async (name, text) => {
    expect((await load({ [name]: text }, 'a/b')).preset).toBe('angular');
  });

  test('the nearest wins, then the order of the names', async () => {
    const files = {
      'conventional-commits.yaml': 'preset: strict',
      'a/.ccvalrc': 'preset: default',
      'a/package.json': { ccval: { preset: 'angular' } },
    };
    expect((await load(files, 'a')).preset).toBe('angular');
  });

  test("nothing above the repository's root counts, nor a package.json that is not ours", async () => {
    expect(
      (await load({ '../conventional-commits.yaml': 'preset: strict', 'package.json': '{ broken' })).preset,
    ).toBeUndefined();
  });
});

describe('layers', () => {
  test('extends resolves from the extending file, and later layers replace single constraints', async () => {
    const config = await load({
      'conventional-commits.yaml': 'extends: [./shared/a.yaml, "@acme/rules", esm-only]\nscope: {max-length: 9}',
      'shared/a.yaml': 'extends: ./b.toml\nscope: {required: true, max-length: 5}',
      'shared/b.toml': 'preset = "angular"',
      'node_modules/@acme/rules/package.json': { main: 'rules.yaml' },
      'node_modules/@acme/rules/rules.yaml': 'body: {required: true}',
      'node_modules/esm-only/package.json': { exports: { import: './index.mjs' } },
      'node_modules/esm-only/index.mjs': 'export default { ignore: { merges: false } }',
    });
    expect(config.scope).toEqual({ case: 'lower', required: true, 'max-length': 9 });
    expect(config).toMatchObject({
      grammar: 'spec',
      body: { required: true },
      ignore: { merges: false, reverts: true },
    });
  });

  test("regexes replace what the Rust ccval's presets write as regexes, and only there", async () => {
    expect((await yaml('preset: strict\ndescription: {regexes: []}')).description).toEqual({ regexes: [] });
    expect((await yaml('preset: conventional\ndescription: {regexes: []}')).description.trimmed).toBe(true);
  });

  test('an empty file, or a key with no value, says nothing', async () => {
    expect(await yaml('preset:\nscope:\ntype:\n  values: ~')).toEqual({ ...(await yaml('# soon')), type: {} });
  });

  test('what looks like a number stays as it was written', async () => {
    const config = await yaml(
      'ignore: {commits: [0123456, 1234567, 12e3456], until: 1.10}\nscope: {values: [12, true]}',
    );
    expect(config).toMatchObject({
      ignore: { commits: ['0123456', '1234567', '12e3456'], until: '1.10' },
      scope: { values: ['12', 'true'] },
    });
  });

  test('anchors and merge keys work', async () => {
    expect((await yaml('type: &a {case: lower}\nscope: {<<: *a, required: true}')).scope).toEqual({
      case: 'lower',
      required: true,
    });
  });

  test('an empty list clears the overrides before it, and they stay cleared', async () => {
    const config = await load({
      'conventional-commits.yaml': 'extends: ./cleared.yaml\noverrides: [{when: {type: feat}, body: {required: true}}]',
      'cleared.yaml': 'preset: conventional\noverrides: []',
    });
    expect(config.overrides).toHaveLength(1);
    expect(check('fix: Trim it', config, { author: 'a[bot] <a@example.com>' }).status).toBe('invalid');
  });

  test.each([
    ['spec', 'footers: {signed-off-by: {required: false}}', 'valid'],
    ['spec', 'severity: {footers.signed-off-by.required: warning}', 'valid'],
    ['spec', 'overrides: [{when: {type: fix}, footers: {SIGNED-OFF-BY: {required: false}}}]', 'valid'],
    ['strict', 'footers: {signed-off-by: {required: false}}', 'invalid'],
  ])('under %s, %j after a rule on Signed-off-by leaves a commit %s', async (grammar, layer, status) => {
    const config = await load({
      'conventional-commits.yaml': `extends: ./base.yaml\n${layer}`,
      'base.yaml': `grammar: ${grammar}\nfooters: {Signed-off-by: {required: true}}`,
    });
    expect(check('fix: x', config).status).toBe(status);
  });

  test('a resolved config resolves to the same rules', async () => {
    const config = await yaml('preset: strict\nscope: {regexes: []}');
    expect(check('fix(My_Scope): x.', config).diagnostics).toMatchObject([{ code: 'description.full-stop' }]);
  });
});

test.each([
  ['npm', { 'package.json': { workspaces: ['packages/*', '!packages/old'] } }],
  ['yarn', { 'package.json': { workspaces: { packages: ['./packages/{ui,core}/'] } } }],
  ['pnpm', { 'pnpm-workspace.yaml': 'packages: ["packages/**", "!**/old"]' }],
])('values-from finds %s workspaces', async (_, root) => {
  const config = await load({
    ...root,
    'conventional-commits.yaml': 'scope: {values: [deps], values-from: workspaces}',
    'packages/ui/package.json': { name: '@acme/ui' },
    'packages/ui/node_modules/dep/package.json': { name: 'dep' },
    'packages/core/package.json': { name: 'acme-core' },
    'packages/old/package.json': { name: 'old' },
  });
  expect(config.scope.values).toEqual(['deps', 'acme-core', 'ui', '@acme/ui']);
});

test.each([
  ['scop: {}', 'unknown key "scop"', '"scope"'],
  ['overrides: [{when: {tpye: fix}}]', '"overrides[0].when.tpye"', '"type"'],
  ['overrides: [{scope: {}}]', '"overrides[0].when" is missing', ''],
  ['type: {delimiters: [a]}', 'unknown key "type.delimiters"', ''],
  ['preset: strcit', '"preset" cannot be "strcit"', '"strict"'],
  ['scope: {case: [lower, kebap]}', '"scope.case[1]" cannot be "kebap"', '"kebab"'],
  ['scope: {required: yes}', '"scope.required" must be true or false', ''],
  ['header: {max-length: -1}', 'must be at least 0', ''],
  ['severity: {scope.requierd: off}', 'unknown rule "scope.requierd"', '"scope.required"'],
  ['severity: {footers.Refs.requierd: off}', 'unknown rule', '"footers.Refs.required"'],
  ['severity: {scope.required: warn}', 'cannot be "warn"', '"warning"'],
  ['ignore: {authors: ["(?<=a)["]}', '"ignore.authors[0]" is not a valid RE2 regex', ''],
  ['ignore: {commits: [main]}', 'must be a commit hash', ''],
  ['rules: {mine: x}', 'must be a function', ''],
  ['- preset', 'the config must be a mapping', ''],
  ['type: [', 'is not valid YAML', ''],
  ['a: &a [*a]', 'too deep', ''],
  ['extends: ./conventional-commits.yaml', 'goes in a circle', ''],
  ['extends: nowhere', '"nowhere", which was not found', 'install'],
])('%j is a config error that names the file', async (text, message, hint) => {
  const error = await yaml(text).catch((thrown) => thrown);
  expect(error).toMatchObject({
    kind: 'config',
    message: expect.stringContaining(message),
    hint: expect.stringContaining(hint),
  });
  expect(error.message).toContain('conventional-commits.yaml');
});

test('a config that needs files is refused by check, not half applied', () => {
  expect(() => check('fix: x', { extends: './base.yaml' })).toThrow('need files');
});
