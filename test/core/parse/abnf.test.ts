import apg from 'apg-js';
import { describe, expect, test } from 'vitest';
import { parse } from '../../../src/api';
import { holds, nearlyValid } from '../../helpers/generators';
import { readDoc } from '../../helpers/markdown';
import { scaled } from '../../helpers/via';

function engineFor(name) {
  const api = new apg.apgApi(readDoc(`docs/reference/${name}.abnf`).replaceAll('\n', '\r\n'));
  // Strict mode refuses the engine's own extensions to ABNF.
  api.generate(true);
  if (api.errors.length > 0) throw new Error(api.errorsToAscii());
  const grammar = api.toObject();
  return (rule, text) =>
    new apg.apgLib.parser().parse(
      grammar,
      rule,
      [...text].map((character) => character.codePointAt(0)),
    ).success;
}

describe.each(['strict', 'spec'])('docs/%s.abnf', (grammar) => {
  const accepts = engineFor(grammar);

  test('accepts and rejects the same messages as the parser', () => {
    const counts = { true: 0, false: 0 };
    holds(
      nearlyValid,
      (text) => {
        const { ok } = parse(text, { grammar });
        expect(accepts('message', text.replaceAll('\r\n', '\n'))).toBe(ok);
        counts[ok]++;
      },
      10_000,
    );
    expect(Math.min(counts.true, counts.false)).toBeGreaterThan(scaled(1000));
  });

  test('takes the same lines for footers', () => {
    holds(nearlyValid, (text) => {
      for (const line of text.split(/\r?\n/).filter(Boolean)) {
        const parsed = parse(`fix: x\n\n${line}\n`, { grammar });
        if (parsed.ok && !line.endsWith('\r')) {
          expect(accepts('footer', `${line}\n`)).toBe(parsed.commit.footers.length === 1);
        }
      }
    });
  });
});
