import { expect, test } from 'vitest';
import { isShellScript } from '../../../src/adapters/project/calls/shell';
import { plainCallIn } from '../../../src/commands/hook/shell';

test.each([
  'npx ccval "$1"',
  '#!/bin/sh\nnpm test\nnpx --no -- ccval --fix $1\n',
  'pnpm exec ccval "$1" || exit 1\nnpm test',
  'set -e\nyarn ccval "$1"\nnpm test',
  'exec node_modules/.bin/ccval -p strict "$@"',
])('%j is sure to count', (script) => {
  expect(plainCallIn({ text: script, folder: '.' }, 'commit-msg')).toBeDefined();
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
  'ccval --next-version',
  'ccval --pre-push',
  "ccval --file '$1'",
  'ccval .git/COMMIT_EDITMSG',
  'ccval -qh "$1"',
  'ccval --nonsense "$1"',
  'ccval "$1" &',
  'ccval "$1" | cat',
  'ccval "$1"; true',
  '! ccval "$1"',
  'true || ccval "$1"',
  '(ccval "$1")\ntrue',
  'check() { ccval "$1"; }',
  'CCVAL=0 ccval "$1"',
  'CCVAL=0\nccval "$1"',
  'ccval $FLAGS "$1"',
  'dotenv -- ccval "$1"',
])('%j is not', (script) => {
  expect(plainCallIn({ text: script, folder: '.' }, 'commit-msg')).toBeUndefined();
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

test.each([
  ['set -e\necho checking\nccval --pre-push -- "$@"', true],
  ['git lfs pre-push "$@"\nccval --pre-push -- "$@"', false],
  ['true | ccval --pre-push -- "$@"', false],
])("%j gets git's lines before a push: %s", (text, counts) => {
  expect(plainCallIn({ text, folder: '.' }, 'pre-push') !== undefined).toBe(counts);
});
