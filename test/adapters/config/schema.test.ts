import Ajv from 'ajv';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { jsonSchema } from '../../../scripts/json-schema';
import { validateConfig } from '../../../src/adapters/config/validate';
import { PRESET_NAMES } from '../../../src/core/policy/config';
import { codeBlocks, readDoc, tableRows } from '../../helpers/markdown';

const fitsJsonSchema = new Ajv({ strict: false }).compile(jsonSchema());

test('the presets and the documented configs fit both the schema and the shipped JSON Schema', () => {
  const configs = [
    ...PRESET_NAMES.map((name) => readDoc(`presets/${name}.json`)),
    ...codeBlocks('VALIDATION.md', 'yaml'),
    ...tableRows('VALIDATION.md', '| Rule | Config | Passes | Fails |').map(([, config]) => config),
  ].map((text) => load(text));
  for (const config of configs) {
    expect(validateConfig(config, 'example')).toEqual(config);
    expect(fitsJsonSchema(config), JSON.stringify(fitsJsonSchema.errors)).toBe(true);
  }
});

test.each([{ scop: {} }, { scope: { required: 1 } }, { preset: 'x' }, { type: { paired: true } }, { overrides: [{}] }])(
  'both refuse %j',
  (config) => {
    expect(fitsJsonSchema(config)).toBe(false);
    expect(() => validateConfig(config, 'example')).toThrow('example');
  },
);
