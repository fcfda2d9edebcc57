import { describe, expect, test } from 'vitest';
import { check } from '../../src/api';
import { RELEASE_TOOLS } from '../../src/core/release-models/tools';
import { releaseMessage, samples } from '../helpers/generators';
import { REAL_TOOLS } from './release-tools';

// release-please's own ways to put further commits in a message.
const FURTHER_COMMITS = /\n\s*(?:feat|fix|docs)\S*: |NESTED_COMMIT/;

function allowedFor({ breaking, type }) {
  if (breaking) return ['major'];
  return { feat: ['minor'], fix: ['patch'] }[type?.toLowerCase()] ?? ['none', 'patch'];
}

describe.each(Object.keys(RELEASE_TOOLS))('%s', (tool) => {
  const messages = samples(releaseMessage, 1500);

  test('the model takes the bump that the real tool takes', async () => {
    for (const message of messages) {
      const modelled = RELEASE_TOOLS[tool](message).map(({ bump }) => bump);
      const real = await REAL_TOOLS[tool](message);
      expect(modelled, message).toEqual(real.map((bump) => bump.replace('crash', 'none')));
    }
  });

  test('behind a prefix, the rule fires just when it misreads', async () => {
    const config = { grammar: 'spec', 'header-prefix': ['emoji', 'ticket'], 'release-tool': tool };
    for (const [index, bare] of messages.slice(0, 400).entries()) {
      const message = `${['✨', ':bug:', 'PROJ-12', '[PROJ-12]'][index % 4]} ${bare}`;
      const { commit, diagnostics } = check(message, config);
      if (!commit || (tool === 'release-please' && FURTHER_COMMITS.test(message))) continue;
      const isMisread = (await REAL_TOOLS[tool](message)).some((bump) => !allowedFor(commit).includes(bump));
      expect(
        diagnostics.some(({ code }) => code === 'release.misread'),
        message,
      ).toBe(isMisread);
    }
  });

  test.each(['strict', 'spec', 'reference', 'lenient'])(
    'under %s, the rule fires just when it misreads',
    async (grammar) => {
      const config = { grammar, 'release-tool': tool };
      const isMisread = async (text, commit) =>
        (await REAL_TOOLS[tool](text)).some((bump) => !allowedFor(commit).includes(bump));
      const seen = { agreed: 0, misread: 0, fixed: 0, unsettled: 0 };
      for (const message of messages) {
        const { commit, diagnostics, suggestion } = check(message, config);
        if (!commit || (tool === 'release-please' && FURTHER_COMMITS.test(message))) continue;
        const fired = diagnostics.some(({ code }) => code === 'release.misread');
        expect(fired, message).toBe(await isMisread(message, commit));
        seen[fired ? 'misread' : 'agreed']++;
        // Where the author's meaning is unclear, ccval suggests nothing by design.
        if (fired && !suggestion && diagnostics.some(({ code }) => code === 'breaking.spelling')) seen.unsettled++;
        if (!fired || !suggestion) continue;
        expect(await isMisread(suggestion, check(suggestion, config).commit), suggestion).toBe(false);
        seen.fixed++;
      }
      expect(Math.min(seen.agreed, seen.misread)).toBeGreaterThan(50);
      expect(seen.fixed / (seen.misread - seen.unsettled)).toBeGreaterThan(0.85);
    },
  );
});
