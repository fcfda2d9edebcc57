import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toMarkdown } from '../../src/adapters/report/markdown';
import { importPeer } from './tools';

const PIECES = [
  '`',
  '``',
  '`'.repeat(90),
  '\n',
  '\r',
  ' ',
  '\\',
  '@team',
  'www.example.com',
  '![a](b)',
  '<b>',
  '</code>',
  '#1',
];

test('a Markdown parser finds all of an author’s text in code spans', async () => {
  const { marked } = await importPeer('marked/lib/marked.esm.js');
  const outsideCode = (text) => {
    const diagnostics = [{ severity: 'error', code: text, message: text, hint: text, line: 1 }];
    return marked
      .parse(toMarkdown([{ heading: text, diagnostics }], { helpUrl: `x${text}` }))
      .replace(/<code>[^<]*<\/code>/g, '');
  };
  const texts = fc.array(fc.constantFrom(...PIECES)).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(texts, (text) => void expect(outsideCode(text)).toBe(outsideCode('plain'))),
    { seed: 1, numRuns: 500 },
  );
});
