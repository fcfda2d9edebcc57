import { expect, test } from 'vitest';
import { detectProvider } from '../../src/adapters/history/ci/providers';
import { PROVIDERS } from '../helpers/providers';
import { importPeer } from './tools';

const SHA = 'a'.repeat(40);

test.each(Object.entries(PROVIDERS))('%s is read as env-ci reads it', async (name, { push, request }) => {
  const { default: envCi } = await importPeer('env-ci/index.js');
  for (const env of [push(SHA), request(SHA)]) {
    const theirs = envCi({ env: { BUILDKITE_REPO: 'https://example.com/a/b.git', ...env } });
    const event = detectProvider(env).readEvent(env);
    expect(theirs.name).toContain(name);
    expect([event.head, event.kind === 'pull-request']).toEqual([theirs.commit, theirs.isPr]);
    // env-ci does not know Jenkins' CHANGE_TARGET, and CircleCI has none.
    if (name === 'Jenkins' || (name === 'CircleCI' && theirs.isPr)) continue;
    expect(event.targetBranch ?? event.branch).toBe(theirs.branch);
  }
});
