// The other files here run all that src/advice/ holds. These two tests see to it that nothing gets past that folder.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { readDoc } from '../helpers/markdown';
import { ROOT } from '../helpers/sandbox';

test('each file of advice has its test', () => {
  const names = readdirSync(join(ROOT, 'src/advice')).filter((name) => name !== 'command.ts');
  expect(names.filter((name) => !existsSync(join(__dirname, name.replace('.ts', '.test.ts'))))).toEqual([]);
});

// A command in quotes, on an indented line, or as a list of words.
const COMMAND =
  /(?:(?:^|[ (])\\?"|[`'"] {2,}|\[")(?:git|ccval|npm|npx|pnpm|yarn|chmod|lefthook|prek)(?: [a-z-]|", "[a-z])[^\n]{0,30}/gm;
/** Mentions of what someone else ran. */
const NO_ADVICE = /git merge --squash/;

test('no other source file spells out a command', () => {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter(
    (name) => name.endsWith('.ts') && !name.startsWith('advice'),
  );
  const found = files.flatMap((name) => {
    const { code } = transformSync(readDoc(join('src', name)), { loader: 'ts', minifyWhitespace: true });
    const commands = code.replaceAll('","', '", "').match(COMMAND) ?? [];
    return commands.flatMap((command) => (NO_ADVICE.test(command) ? [] : `${name}: ${command}`));
  });
  expect(found).toEqual([]);
});
