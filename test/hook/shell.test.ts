import { expect, test } from 'vitest';
import { isShellScript, plainlyCallsCcval } from '../../src/hook/shell';

test.each([
  'npx ccval "$1"',
  '#!/bin/sh\nnpm test\nnpx --no -- ccval --fix $1\n',
  'pnpm exec ccval "$1" || exit 1\nnpm test',
  'set -e\nyarn ccval "$1"\nnpm test',
  'exec node_modules/.bin/ccval -p strict "$@"',
])('%j is sure to count', (script) => {
  expect(plainlyCallsCcval(script)).toBe(true);
});

test.each([
  'true # ccval "$1"',
  'ccval "$1" || true',
  'ccval "$1"\nnpm test',
  'exit 0\nccval "$1"',
  'if false\nthen\nccval "$1"\nfi',
  'cat <<END\nccval "$1"',
  'ccval --version',
  'ccval --range HEAD',
  'echo ccval "$1"',
])('%j is not', (script) => {
  expect(plainlyCallsCcval(script)).toBe(false);
});

test.each([
  ['#!/usr/bin/env bash\n', true],
  ['npm test\n', true],
  ['#!/bin/zsh\n', false],
  ['#!/usr/bin/env python3\n', false],
  ['#!/bin/sh\n":" //; exec node "$0" "$@"\n', false],
])('%j can hold the block: %s', (script, holds) => {
  expect(isShellScript(script)).toBe(holds);
});
