import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { check, parse, parseTree } from '../../../src/api';
import { GRAMMAR_NAMES } from '../../../src/core/parse/grammars';
import { anyText, holds, messy } from '../../helpers/generators';

test('lenient always gives a commit', () => {
  holds(anyText, (text) => expect(parse(text, { grammar: 'lenient' }).ok).toBe(true));
});

test('what strict accepts, spec accepts', () => {
  holds(anyText, (text) => expect(!parse(text).ok || parse(text, { grammar: 'spec' }).ok).toBe(true), 3000);
});

describe.each(GRAMMAR_NAMES)('%s', (grammar) => {
  test('never throws, and places every diagnostic inside the text', () => {
    holds(anyText, (text) => {
      const lines = text.replace(/^\ufeff/, '').split('\n');
      for (const { line, column, endLine, endColumn } of check(text, { preset: 'strict', grammar }).diagnostics) {
        expect(column - 1).toBeLessThanOrEqual(lines[line - 1].length);
        expect(endLine > line || (endLine === line && endColumn >= column)).toBe(true);
      }
    });
  });

  test('every leaf slices out its value, in order and within its parent', () => {
    holds(anyText, (message) => {
      const { ok, tree, text } = parseTree(message, { grammar });
      if (!ok) return;
      let reached = 0;
      visit(tree, ({ value, position: { start, end } }, _, parent) => {
        const before = text.slice(0, start.offset).split('\n');
        expect([start.line, start.column]).toEqual([before.length, before.at(-1).length + 1]);
        expect(start.offset).toBeGreaterThanOrEqual(Math.max(reached, parent?.position.start.offset ?? 0));
        expect(end.offset).toBeLessThanOrEqual(parent?.position.end.offset ?? text.length);
        if (value === undefined) return;
        expect(text.slice(start.offset, end.offset)).toBe(value);
        reached = end.offset;
      });
    });
  });

  test('CRLF and LF give the same result', () => {
    holds(
      messy.map((text) => text.replaceAll('\r', '')),
      (text) => {
        const crlf = text.replaceAll('\n', '\r\n');
        expect(parseTree(crlf, { grammar })).toEqual(parseTree(text, { grammar }));
        expect(check(crlf, { preset: 'strict', grammar })).toEqual(check(text, { preset: 'strict', grammar }));
      },
    );
  });
});
