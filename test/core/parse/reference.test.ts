import { parser as oracle } from '@conventional-commits/parser';
import { expect, test } from 'vitest';
import { parseTree } from '../../../src/api';
import { holds, messy } from '../../helpers/generators';
import { scaled } from '../../helpers/via';

const shapeOf = ({ type, value, children }) => [type, children ? children.map(shapeOf) : value];
const ours = (text) => parseTree(text, { grammar: 'reference' });

// The deliberate differences that PARSING.md lists.
const DIFFERS = [/\r/, /^\s*[^\s():!]+(?:\([^()]*\))?!? #/, /\)BREAKING/, /(?:^|\n)BREAKING[ -]CHANGE(?!:)/];

function treeOrNothing(text) {
  try {
    return oracle(text);
  } catch {
    return undefined;
  }
}

test('gives the nodes and values of @conventional-commits/parser', () => {
  let compared = 0;
  holds(
    messy.filter((text) => !DIFFERS.some((pattern) => pattern.test(text))),
    (text) => {
      const expected = treeOrNothing(text);
      if (!expected) {
        // It may have thrown on the body, so only its verdict on the header counts.
        const [header] = text.trim().split('\n');
        if (ours(text).ok) expect(() => oracle(header)).not.toThrow();
        return;
      }
      expect(shapeOf(ours(text).tree)).toEqual(shapeOf(expected));
      compared++;
    },
    5000,
  );
  expect(compared).toBeGreaterThan(scaled(2500));
});

test('keeps the words that the package drops', () => {
  expect(shapeOf(ours('fix: x\n\nBREAKING CHANGES: gone').tree.children[2])).toEqual([
    'body',
    [['text', 'BREAKING CHANGES: gone']],
  ]);
});

test('starts a token where it stands', () => {
  const [token] = ours('\nfix: x\n\nRefs: 1').tree.children[2].children;
  expect(token.position.start).toEqual({ line: 4, column: 1, offset: 9 });
});
