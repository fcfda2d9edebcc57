import { expect, test } from 'vitest';
import { fix } from '../../../src/api/core';

const fixed = (text) => fix(text, { preset: 'conventional' });

test.each([
  ['test:unit is flaky', 'test: unit is flaky'],
  ['build:prod needs more memory', 'build: prod needs more memory'],
  ['fix:lint now runs in CI', 'fix: lint now runs in CI'],
  ['fix: Set and Map are cloned', 'fix: set and Map are cloned'],
  ['fix: Map keys are sorted', 'fix: map keys are sorted'],
  ['fix: trim tabs, spaces etc.', 'fix: trim tabs, spaces etc'],
  ['feat: ship to the U.S.', 'feat: ship to the U.S'],
])('%j may hold a name, so its correction is only suggested', (text, suggestion) => {
  expect(fixed(text)).toMatchObject({ text, result: { suggestion: `${suggestion}\n` } });
});

test.each([
  ['docs:update the guide', 'docs: update the guide'],
  ['fix:typo in the guide', 'fix: typo in the guide'],
  ['test(ui):unit is flaky', 'test(ui): unit is flaky'],
  ['fix: Check that x is set', 'fix: check that x is set'],
  ['fix: bump to v1.2.', 'fix: bump to v1.2'],
])('%j is fixed', (text, result) => {
  expect(fixed(text).text).toBe(result);
});
