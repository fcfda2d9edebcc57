// The examples of the page for teams that come from another tool, on the built CLI.
import { describe, expect, test } from 'vitest';
import { codeBlocks, readDoc, tableRows } from '../helpers/markdown';
import { repository } from '../helpers/sandbox';

const PAGE = 'docs/reference/other-tools.md';
const HEADINGS = readDoc(PAGE).match(/^\|.*\| Passes \| Fails \|$/gm);

test('each of the five tools has a table of its own', () => {
  expect(new Set(HEADINGS).size).toBe(5);
});

describe.each(HEADINGS)('%s', (heading) => {
  test.each(tableRows(PAGE, heading).map((row) => row.slice(1)))('%s', (setting, passes, fails) => {
    const repo = repository();
    const flags = setting.startsWith('--') ? setting.split(' ') : [];
    if (flags.length === 0) repo.write('conventional-commits.yaml', `preset: basic\n${setting}\n`);
    const source = (text) =>
      heading.includes('title') ? ['--title', text] : [repo.write('.git/COMMIT_EDITMSG', `${text}\n`)];
    const check = (text, ...args) => repo.ccval([...args, ...source(text)]);
    expect(check(passes, ...flags)).toMatchObject({ status: 0, stderr: '' });
    expect([1, 2]).toContain(check(fails, ...flags).status);
    if (setting === '--preset basic') return;
    // The setting, and not the preset, decides at least one of the two.
    const byPreset = [passes, fails].map((text) => check(text, '--no-config', '--preset', 'basic').status === 0);
    expect(byPreset).not.toEqual([true, false]);
  });
});

test('the table for pyproject.toml', () => {
  const repo = repository();
  repo.write('pyproject.toml', codeBlocks(PAGE, 'toml')[0]);
  expect(['fix(ui): x', 'fix: x', 'fix(db): x'].map((text) => repo.ccval(['-m', text]).status)).toEqual([0, 1, 1]);
});
