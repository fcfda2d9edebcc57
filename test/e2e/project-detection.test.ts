// Every feature gets the same answer about the user's project.
import { expect, test } from 'vitest';
import { expectNotRunning, repository } from '../helpers/sandbox';

function nextVersionWith(files) {
  const repo = repository();
  repo.write('.releaserc.json', {});
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  repo.store('chore: start');
  repo.git('tag', 'v1.0.0');
  repo.store('feat!: drop v1', 'fix: a');
  return repo.ccval(['--next-version']).stdout.trim();
}

const CALL = 'semantic-release --preset conventionalcommits';
const workflow = (line) => ({ '.github/workflows/ci.yml': `jobs:\n  a:\n    steps:\n      - run: ${line}\n` });

test.each([
  ['behind any runner', workflow(`yarn run ${CALL}`), '2.0.0'],
  ['not in an echo', workflow(`echo npx ${CALL}`), '1.0.1'],
  ['through an anchor', { '.gitlab-ci.yml': `.r: &r\n  - npx ${CALL}\nrelease:\n  script:\n    - *r\n` }, '2.0.0'],
  [
    "in a wrapper's input",
    { '.github/workflows/a.yml': { jobs: { a: { steps: [{ uses: 'a/retry@v3', with: { command: CALL } }] } } } },
    '2.0.0',
  ],
  ["under Azure's key", { 'azure-pipelines.yml': `steps:\n  - bash: npx ${CALL}\n` }, '2.0.0'],
  [
    "beside GitLab's tags",
    { '.gitlab-ci.yml': `a:\n  script:\n    - !reference [.b, c]\n    - npx ${CALL}\n` },
    '2.0.0',
  ],
  [
    'through a script',
    {
      ...workflow('npm run ship -- --preset conventionalcommits'),
      'package.json': { scripts: { ship: 'semantic-release' } },
    },
    '2.0.0',
  ],
])("the release tool's options are found %s", (_, files, version) => {
  expect(nextVersionWith(files)).toBe(version);
});

test('a broken package.json is never taken for an empty one', () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'preset: conventional');
  repo.write('package.json', '{ "scripts": { "prepare": "node setup.js" }, }');
  const { status, stderr } = repo.ccval(['--install-hook']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('package.json is not valid JSON')]);
  expect(stderr).not.toContain('"prepare"');
  expect(repo.commit('fix: a').status).toBe(0);
});

test("Nx's projects are read with their comments, and outside what is ignored", () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'scope: {values-from: workspaces}');
  repo.write('nx.json', {});
  repo.write('.gitignore', 'out[0-9]/\nbuilt/*\n!built/kept\n');
  repo.write('a/project.json', '{\n  // Built first.\n  "targets": {\n    "name": "nested"\n  },\n  "name": "app",\n}');
  for (const name of ['out1', 'built/copy', 'built/kept']) repo.write(`${name}/project.json`, { name });
  expect(JSON.parse(repo.ccval(['--print-config']).stdout).scope.values).toEqual(['app', 'built/kept']);
});

test.each(['--next-version', '--print-config', '--completions bash', '"$1"'])('"ccval %s" checks no push', (args) => {
  const repo = repository();
  repo.write('node_modules/.bin/ccval', '', 0o755);
  repo.write('.git/hooks/pre-push', `#!/bin/sh\nnode_modules/.bin/ccval ${args}\n`, 0o755);
  expect(repo.ccval(['--hook-status', '--pre-push-only']).status).toBe(1);
});

test('a command that is no check does not count in the commit-msg hook either', () => {
  const repo = repository();
  repo.write('node_modules/.bin/ccval', '', 0o755);
  repo.write('.git/hooks/commit-msg', '#!/bin/sh\nnode_modules/.bin/ccval --next-version\n', 0o755);
  expectNotRunning(repo, 'cannot tell that the line runs it');
});
