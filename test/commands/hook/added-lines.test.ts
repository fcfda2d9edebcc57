import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBlock } from '../../../src/commands/hook/block';
import { hookBlock } from '../../../src/commands/hook/script';

test('no line that ccval writes is taken for an added one', () => {
  const options = fc.record({
    hook: fc.constantFrom('commit-msg', 'pre-push'),
    project: fc.constantFrom('', 'web', "it's here"),
    flags: fc.subarray(['--fix', '--config', 'a b.yaml']),
    previous: fc.constantFrom(undefined, '../hooks.before-ccval/commit-msg'),
    isHusky: fc.boolean(),
    isOutside: fc.boolean(),
    uploadsLfs: fc.boolean(),
    repair: fc.constant('"ccval --install-hook" in a terminal'),
  });
  for (const each of fc.sample(options, { seed: 2026, numRuns: 200 })) {
    const block = hookBlock({ ...each, uploadsLfs: each.uploadsLfs && each.hook === 'pre-push' });
    expect(findBlock(block).added, block).toBe('');
    expect(findBlock(block.replaceAll('\n', '\r\n')).added, block).toBe('');
  }
});

test.each(['1', '1-chained', '2', '3', '3-pre-push'])('nor is one of format %s', (format) => {
  expect(findBlock(readFileSync(`test/e2e/fixtures/hook-format-${format}.sh`, 'latin1')).added).toBe('');
});
