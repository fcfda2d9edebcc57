import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { inTerminal } from '../helpers/pty';
import { folder, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

function configured(config) {
  const repo = repository();
  repo.write('conventional-commits.yaml', config);
  return repo;
}

test('a refusal by the grammar says so when no config was found', () => {
  const says = (place, ...args) => place.ccval([...args, '-m', 'fix(a/b):x']).stderr.includes('No config was found');
  expect([
    says(folder()),
    says(folder(), '--no-config'),
    says(folder(), '-p', 'default'),
    says(configured('preset: default')),
  ]).toEqual([true, false, false, false]);
});

test.each([80, 40])('at %i columns every line fits, and the caret is under the fault', async (columns) => {
  needs('terminal');
  const repo = configured(
    'preset: conventional\nscope: {required: true, values: [api]}\ndescriptions: {scope: {api: the server and each of its many routes}}',
  );
  const text = `fix: ${'日本語 👩‍👩‍👧 '.repeat(12)}end.\n\n${'word '.repeat(30)}`;
  const lines = (await inTerminal(repo, ['-m', text], { columns }).end()).screen.split('\n');
  expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
  const at = lines.findIndex((line) => line.endsWith('end.'));
  expect(lines[at + 1].indexOf('^')).toBe(stringWidth(lines[at]) - 1);
});
