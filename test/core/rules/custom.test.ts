import { expect, test } from 'vitest';
import { check } from '../../../src/api';

test('a custom rule has an id, a place and a severity like any other', () => {
  const rules = {
    'no-db': ({ scope }) => (scope === 'db' ? { message: 'not here', hint: 'ask', field: 'scope' } : null),
  };
  expect(check('fix(ui): x', { rules }).status).toBe('valid');
  expect(check('fix(db): x', { rules }).diagnostics).toMatchObject([
    { code: 'no-db', severity: 'error', hint: 'ask', column: 5 },
  ]);
  expect(check('fix(db): x', { rules, severity: { 'no-db': 'warning' } }).status).toBe('valid');
  expect(check('fix(db): x', { rules, severity: { 'no-db': 'off' } }).diagnostics).toEqual([]);
});

test.each([
  [() => JSON.parse('{'), 'threw'],
  [() => false, 'returned an unexpected boolean'],
  [() => [false, 'as in commitlint'], 'returned an unexpected object'],
  [() => Promise.reject(new Error('late')), 'returned a promise'],
])('one that misbehaves is a config error that names it (%#)', (mine, problem) => {
  expect(() => check('fix: x', { rules: { mine } })).toThrow(
    expect.objectContaining({ kind: 'config', message: expect.stringContaining(`"mine" ${problem}`) }),
  );
});

test('one cannot take a built-in id', () => {
  expect(() => check('fix: x', { rules: { 'type.values': () => null } })).toThrow('built-in');
});
