// The examples that --explain prints are true, and VALIDATION.md shows the same ones.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES, runExample } from '../../../src/commands/explain/examples';
import { PARSE_ERROR_CODES } from '../../../src/core/parse/syntax';
import { STANDING_RULES } from '../../../src/core/policy/rule-set';
import { CONSTRAINTS } from '../../../src/core/rules/constraints';
import { readDoc } from '../../helpers/markdown';

test.each(Object.entries(EXAMPLES))('%s', (id, example) => {
  expect(runExample(example, 'passes')).toMatchObject({ status: 'valid', problems: [] });
  expect(runExample(example, 'fails').problems.map(({ code }) => code)).toEqual([id]);
});

test('there is one for every constraint, standing rule and parse error', () => {
  const ids = Object.keys(EXAMPLES);
  expect(ids).toEqual(expect.arrayContaining([...Object.keys(STANDING_RULES), ...PARSE_ERROR_CODES]));
  expect(ids.map((id) => id.split('.').at(-1))).toEqual(expect.arrayContaining(Object.keys(CONSTRAINTS)));
});

test("VALIDATION.md's table is made from them", async () => {
  const heading = '| Rule | Config | Passes | Fails |\n|---|---|---|---|\n';
  const cell = (text) => `\`${text.replaceAll('\n', '⏎')}\``;
  const rows = Object.entries(EXAMPLES)
    .filter(([id]) => !PARSE_ERROR_CODES.includes(id))
    .map(
      ([id, { config, passes, fails, failsAs }]) =>
        `| ${[id, config, passes, fails].map(cell).join(' | ')}${failsAs ? ` ${failsAs.replace(/<.*>/, '`$&`')}` : ''} |\n`,
    );
  const [above, below] = readDoc('VALIDATION.md').split(heading);
  await expect(above + heading + rows.join('') + below.replace(/^(?:\|.*\n)*/, '')).toMatchFileSnapshot(
    join(__dirname, '../../../VALIDATION.md'),
  );
});
