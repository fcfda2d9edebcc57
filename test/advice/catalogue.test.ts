// The other files here run all that src/advice/ holds. These two tests see to it that nothing gets past that folder.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readDoc } from '../helpers/markdown';
import { ROOT } from '../helpers/sandbox';

test('each file of advice has its test', () => {
  const names = readdirSync(join(ROOT, 'src/advice')).filter((name) => name !== 'command.ts');
  expect(names.filter((name) => !existsSync(join(__dirname, name.replace('.ts', '.test.ts'))))).toEqual([]);
});

const PROGRAM = '(?:git|ccval|npm|npx|pnpm|yarn|chmod|lefthook|prek)';
// A command in quotes, on an indented line, or as a list of words.
const COMMAND = new RegExp(`(?:[ (]"|['\`] {2,})${PROGRAM} [a-z"-].{0,30}|\\['${PROGRAM}', '.{0,30}`, 'g');
/** Mentions of what someone else ran. */
const NO_ADVICE = /git merge --squash|npm version/;

test('no other source file spells out a command', () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter(
    (name) => name.endsWith('.ts') && !name.startsWith('advice'),
  );
  const found = files.flatMap((name) => {
    const code = readDoc(join('src', name)).replace(/^\s*(?:\/\/|\/?\*).*/gm, '');
    return (code.match(COMMAND) ?? []).flatMap((command) => (NO_ADVICE.test(command) ? [] : `${name}: ${command}`));
  });
  expect(found).toEqual([]);
});
