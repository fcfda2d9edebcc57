// The other files here run the commands that ccval prints. These two tests see to it that none is left out.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readDoc } from '../helpers/markdown';
import { ROOT } from '../helpers/sandbox';

/** Each TypeScript file with its code, less the comments. */
function sources(folder, options) {
  return readdirSync(join(ROOT, folder), options)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, readDoc(join(folder, name)).replace(/^\s*(?:\/\/|\/?\*).*/gm, '')]);
}

const matches = (files, pattern) => files.flatMap(([, code]) => code.match(pattern) ?? []);
const SOURCES = sources('src', { recursive: true });

test('each piece of advice is run by a test, and each such test has its advice', () => {
  const shared = sources('src/core/advice').filter(([name]) => name !== 'command.ts');
  const advice = [
    ...matches(shared, /(?<=^export (?:function|const) )\w+/gm),
    ...matches(SOURCES, /(?<=\badvised\(\s*')\w+/g),
  ];
  const cases = matches(sources('test/advice'), /(?<=^ +(?:async )?)\w+(?=\(repo\b.*\) \{$)/gm);
  // Advice that needs another program than git and npm is named in the title of the peer test that runs it.
  const byPeers = matches(sources('test/peers'), /(?<=\[runs )[\w, ]+(?=\]['"],)/g).flatMap((names) =>
    names.split(', '),
  );
  expect(new Set([...cases, ...byPeers])).toEqual(new Set(advice));
});

const PROGRAM = '(?:git|ccval|npm|npx|pnpm|yarn|chmod|lefthook|prek)';
// A command in quotes, on an indented line, or as a list of words.
const COMMAND = new RegExp(`(?:[ (]"|['\`] {2,})${PROGRAM} [a-z"-].{0,30}|\\['${PROGRAM}', '.{0,30}`, 'g');
/** Mentions of what someone else ran, and the commands that `hook status --try` runs itself. */
const NO_ADVICE = /git merge --squash|npm version|'git', 'hook', 'run'|'git', 'push', '--dry-run'/;

test('no source file spells out a command that has no name', () => {
  const found = SOURCES.filter(([name]) => !name.startsWith(join('core', 'advice'))).flatMap(([name, code]) => {
    const commands = code.replace(/\badvised\(\s*'\w+',\s*\[/g, '').match(COMMAND) ?? [];
    return commands.flatMap((command) => (NO_ADVICE.test(command) ? [] : `${name}: ${command}`));
  });
  expect(found).toEqual([]);
});
