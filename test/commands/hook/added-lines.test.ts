import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findBlock } from '../../../src/commands/hook/block';
import { hookBlock } from '../../../src/commands/hook/script';

const UNTOUCHED = { added: '', isEdited: false };

test('no block that ccval writes is taken for an edited one', () => {
  const options = fc.record({
    hook: fc.constantFrom('commit-msg', 'pre-push'),
    project: fc.constantFrom('', 'web', "it's here"),
    flags: fc.subarray(['--fix', '--config', 'a b.yaml']),
    manager: fc.constantFrom(undefined, 'npm'),
    previous: fc.constantFrom(undefined, '../hooks.before-ccval/commit-msg'),
    isHusky: fc.boolean(),
    isOutside: fc.boolean(),
    uploadsLfs: fc.boolean(),
  });
  for (const each of fc.sample(options, { seed: 2026, numRuns: 200 })) {
    const block = hookBlock({ ...each, uploadsLfs: each.uploadsLfs && each.hook === 'pre-push' });
    expect(findBlock(block), block).toMatchObject(UNTOUCHED);
    expect(findBlock(block.replaceAll('\n', '\r\n')), block).toMatchObject(UNTOUCHED);
  }
});

const OLD_HOOKS = 'test/e2e/fixtures/old-hooks';

describe.each(readdirSync(OLD_HOOKS))('the old hook %s', (name) => {
  const script = readFileSync(join(OLD_HOOKS, name), 'latin1');

  test('is not taken for an edited one, with either line ending', () => {
    for (const text of [script, script.replaceAll('\n', '\r\n')]) {
      expect(findBlock(text)).toMatchObject({ ...UNTOUCHED, format: Number(name[0]) });
    }
  });

  test('counts as edited once the line that runs ccval is changed', () => {
    const runLine = /^.*"\$node" "\$cli".*$/m;
    for (const line of ['', '# $&', '$& || true', 'false && $&']) {
      expect(findBlock(script.replace(runLine, line)).isEdited, line).toBe(true);
    }
    const [line] = runLine.exec(script);
    for (const edited of [line.replace(' && ', ' && ./ours.sh && '), line.replace(' --', ' --version; : --')]) {
      expect(findBlock(script.split(line).join(edited)).isEdited, edited).toBe(true);
    }
  });
});
