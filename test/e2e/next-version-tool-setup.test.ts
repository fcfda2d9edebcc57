// --next-version answers for the set-up that the tool will really read, or declines.
import { expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

const BANG = { preset: 'conventionalcommits' };
const job = (step, defaults) => ({
  '.github/workflows/ci.yml': { jobs: { release: { defaults, steps: [step].flat() } } },
});

function project(files) {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.store('chore: start');
  repo.git('tag', 'v1.0.0');
  repo.store('feat!: drop v1', 'fix: a');
  return repo;
}

// Only the preset conventionalcommits reads "!", so 2.0.0 shows that the right config was read.
test.each([
  [
    "a step's working directory",
    { ...job({ run: 'npx semantic-release', 'working-directory': './web/' }), 'web/.releaserc': BANG },
  ],
  [
    "a job's default",
    {
      ...job({ run: 'npx semantic-release' }, { run: { 'working-directory': 'web' } }),
      'web/.releaserc': BANG,
      '.releaserc': {},
    },
  ],
  ['a cd', { ...job({ run: 'cd web && npx semantic-release' }), 'web/.releaserc': BANG }],
  [
    "the action's input",
    {
      ...job({ uses: 'cycjimmy/semantic-release-action@v4', with: { working_directory: 'web' } }),
      'web/.releaserc': BANG,
    },
  ],
  [
    'a script of that folder',
    {
      ...job({ run: 'npm run release', 'working-directory': 'web' }),
      'web/package.json': { scripts: { release: 'semantic-release' }, release: BANG },
    },
  ],
  [
    'a checkout in a folder',
    { ...job({ run: 'npx semantic-release', 'working-directory': 'checkout' }), '.releaserc': BANG },
  ],
  ["a folder of a config's name", { '.releaserc/notes.hbs': '', '.releaserc.json': BANG }],
  [
    'an empty file',
    { '.releaserc': '\n', '.releaserc.json': '', '.releaserc.yaml': '# Moved.\n', '.releaserc.yml': BANG },
  ],
  [
    '$import',
    {
      '.releaserc.yaml': '$import: [shared/a.json]\nbranches: [main]',
      'shared/a.json': { $import: 'b.json' },
      'shared/b.json': BANG,
    },
  ],
  ['a variable for a dry run', { ...job({ run: 'npx semantic-release $DRY_RUN' }), '.releaserc': BANG }],
])('semantic-release is followed through %s', (_, files) => {
  expect(project(files).ccval(['--next-version'])).toMatchObject({ status: 0, stdout: '2.0.0\n' });
});

const please = (version, inputs) =>
  job({ uses: `googleapis/release-please-action@${version}`, with: { 'release-type': 'simple', ...inputs } });

test.each([
  ['not known', job({ run: 'npx semantic-release', 'working-directory': '$PACKAGE' })],
  [
    'several folders',
    {
      ...job(['a', 'b'].map((name) => ({ run: `cd ${name}; npx semantic-release` }))),
      'a/.releaserc': {},
      'b/.releaserc': {},
    },
  ],
  ['$FLAGS', job({ run: 'npx semantic-release --no-ci $FLAGS' })],
  ['parserOpts', job({ run: 'npx semantic-release --parser-opts.noteKeywords=BREAKS' })],
  ['$import', { '.releaserc.json': { $import: './shared.cjs' }, 'shared.cjs': 'module.exports = {};' }],
  ['$import', { '.releaserc.json': { $import: './.releaserc.json' } }],
  ['last-release-sha', please('v3', { 'last-release-sha': 'abc' })],
  ['new-input', please('v5', { 'new-input': 'x' })],
])('it declines, and names %s', (cause, files) => {
  expect(project(files).ccval(['--next-version'])).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('an input that version 4 of the action ignores changes nothing', () => {
  expect(project(please('v4', { 'last-release-sha': 'abc' })).ccval(['--next-version']).stdout).toBe('2.0.0\n');
});

test("release-please's title is skipped under a config file of another name", () => {
  const repo = project({
    ...job({ uses: 'googleapis/release-please-action@v4', with: { 'config-file': 'ci/release.json' } }),
    'ci/release.json': { 'pull-request-title-pattern': `Ship \${version}`, packages: { '.': {} } },
    'conventional-commits.yaml': 'release-tool: release-please',
  });
  expect(['Ship 1.2.3', 'Ship it now'].map((message) => repo.ccval(['-m', message]).status)).toEqual([0, 2]);
});

test.each([
  [
    'multi-semantic-release',
    { 'package.json': { scripts: { release: 'multi-semantic-release' } }, 'p/.releaserc': {} },
  ],
  ['tagFormat', { 'p/package.json': { devDependencies: { 'semantic-release': '24' } } }],
])('a package with tags of its own gets no number, and is told of %s', (cause, files) => {
  const repo = project(files);
  repo.git('tag', 'p@2.3.0', 'HEAD~');
  expect(repo.at('p').ccval(['--next-version'])).toMatchObject({ status: 3, stderr: expect.stringContaining(cause) });
});
