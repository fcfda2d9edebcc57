// `--next-version` and the check, held against semantic-release on generated configs and histories.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modelOf } from '../../src/adapters/project/release-setup/model';
import { analyse } from '../../src/core/release-models/semantic-release';
import { releaseMessage, samples } from '../helpers/generators';
import { repository } from '../helpers/sandbox';
import { importPeer, MODULES } from './tools';

const ANALYSER = '@semantic-release/commit-analyzer';
const oneOf = fc.constantFrom;
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });

const rule = fc
  .tuple(
    oneOf(
      ...['feat', 'fix', 'chore', 'docs', '*', '{docs,chore}', '!(feat)', 'f*'].map((type) => ({ type })),
      ...['api', 'a*', null, '*'].map((scope) => ({ scope })),
      { type: 'chore', scope: 'deps' },
      { type: 'feat', breaking: true },
      { type: 'fix', breaking: false },
      { breaking: true },
      { revert: true },
      { subject: '*x*' },
      { message: '*Why*' },
      { header: 'Merge*' },
      { tag: 'Fix' },
      { type: ['feat'] },
    ),
    oneOf('major', 'minor', 'patch', 'patch', false, null),
  )
  .map(([conditions, release]) => ({ ...conditions, release }));

const parserOpts = oneOf(
  { noteKeywords: ['BREAKING CHANGE', 'BREAKING CHANGES', 'BREAKING'] },
  { noteKeywords: ['MAJOR'] },
  {
    headerPattern: '^(?:\\[(\\w+-\\d+)\\] )?(\\w+)(?:\\((.*)\\))?!?: (.*)$',
    headerCorrespondence: ['ticket', 'type', 'scope', 'subject'],
  },
  { headerPattern: /^(?<type>[a-z]+)(?:\((?<scope>.*)\))?:? (?<subject>.*)$/i },
  { breakingHeaderPattern: '^(\\w*)(?:\\((.*)\\))?!: (.*)$' },
  { headerPattern: '^(\\w*): (.*)$', headerCorrespondence: ['tag', 'message'] },
  { revertPattern: '^Undo (\\w+)', revertCorrespondence: ['hash'] },
);
const options = some({
  preset: oneOf('angular', 'conventionalcommits'),
  releaseRules: fc.array(rule, { maxLength: 4 }),
  parserOpts,
});

const everyday = fc
  .tuple(
    oneOf('feat', 'fix', 'chore', 'docs', 'perf', 'Fix', '[AB-1] feat', 'revert'),
    oneOf('', '', '(api)', '(deps)'),
    oneOf(': ', ': ', ': ', '!: ', ' '),
    oneOf('add x', 'a/b'),
    oneOf(
      '',
      '',
      '',
      '\n\nWhy.',
      '\n\nBREAKING CHANGE: y',
      '\n\nBREAKING: y',
      '\n\nmajor work',
      '\n\nThis reverts commit 0123abc.',
    ),
  )
  .map((parts) => parts.join(''));

test('the model takes the bump that the analyser takes, under generated options', async () => {
  const analysers = await Promise.all([ANALYSER, 'commit-analyzer-14'].map((name) => importPeer(`${name}/index.js`)));
  const message = fc.oneof(
    everyday,
    everyday,
    releaseMessage,
    oneOf('Merge x', 'Undo 0123abc', 'Revert "fix: x"\n\nThis reverts commit 0123abc'),
  );
  const seen = new Set();
  for (const [given, messages] of samples(fc.tuple(options, fc.array(message, { minLength: 6, maxLength: 6 })), 300)) {
    const model = modelOf(given, {});
    expect(model.options.unread).toBeUndefined();
    for (const text of messages.map((each) => each.trim())) {
      const commits = [{ hash: 'a', message: text, subject: text.split('\n\n')[0].replaceAll('\n', ' ') }];
      const context = { cwd: __dirname, commits, logger: { log() {} } };
      const real = await Promise.all(
        analysers.map(({ analyzeCommits }) => analyzeCommits(given, context).catch(() => 'crash')),
      );
      const modelled = analyse(text, model.preset, model.options).map(({ bump, fatal }) => (fatal ? 'crash' : bump));
      expect(modelled, JSON.stringify([given, text])).toEqual(real.map((bump) => bump ?? 'none'));
      seen.add(modelled[0]);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['none', 'patch', 'minor', 'major']));
});

function lend(repo, ...names) {
  for (const name of names) {
    mkdirSync(dirname(repo.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(MODULES, name), repo.path(`node_modules/${name}`));
  }
}

const nextOf = (repo, ...flags) => {
  const { releases, weighedBy } = repo.json(['--next-version', ...flags]);
  return [weighedBy, releases[0].version];
};

const BRANCHES = ['1.x', 'main', 'next', { name: 'beta', prerelease: true }, { name: 'pre/*', prerelease: 'rc' }];
const step = fc.record({
  branch: oneOf('main', 'main', 'main', 'beta', 'beta', 'pre/a', 'next', '1.x'),
  takesIn: oneOf(null, null, 'main', 'beta'),
  messages: fc.array(fc.oneof(everyday, oneOf('feat: a', 'fix: b', 'feat: c [skip release]', 'revert')), {
    minLength: 1,
    maxLength: 3,
  }),
});
const story = fc.tuple(
  some({ preset: oneOf('conventionalcommits'), releaseRules: fc.array(rule, { maxLength: 2 }) }),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: semantic-release's own placeholder.
  oneOf(undefined, '${version}', 'app@${version}'),
  fc.array(step, { minLength: 5, maxLength: 5 }),
);

test.each(samples(story, 6).map((one, index) => [index, ...one]))(
  'story %i: each version is the one that semantic-release then makes',
  async (_, given, tagFormat, steps) => {
    const { default: release } = await importPeer('semantic-release/index.js');
    const repo = repository();
    repo.git('init', '--quiet', '--bare', '--initial-branch=main', '../remote.git');
    repo.git('remote', 'add', 'origin', `file://${repo.path('../remote.git')}`);
    repo.write('.releaserc.json', { branches: BRANCHES, tagFormat, plugins: [[ANALYSER, given]] });
    repo.write('package.json', { devDependencies: { 'semantic-release': '^24.2.0' } });
    lend(repo, 'semantic-release');
    repo.store('chore: root');
    const quiet = new Writable({ write: (_chunk, _encoding, done) => done() });

    for (const { branch, takesIn, messages } of [{ branch: 'main', messages: ['feat: first'] }, ...steps]) {
      const exists = (name) => repo.git('branch', '--list', name) !== '';
      repo.git('switch', '--quiet', ...(exists(branch) ? [branch] : ['-c', branch, 'main']));
      if (takesIn && exists(takesIn)) repo.git('merge', '--quiet', '--no-edit', takesIn);
      for (const message of messages) {
        const [sha, header] = repo.git('log', '-1', '--format=%H%n%s').split('\n');
        repo.store(message === 'revert' ? `Revert "${header}"\n\nThis reverts commit ${sha}.` : message);
      }
      repo.git('push', '--quiet', '--all', 'origin');
      const predicted = [nextOf(repo), nextOf(repo, '--no-config')];
      const made = await release({ ci: false }, { cwd: repo.dir, env: repo.env, stdout: quiet, stderr: quiet }).catch(
        (error) => {
          if (
            !/EINVALIDNEXTVERSION|EINVALIDMAINTENANCEMERGE/.test(
              [error, ...(error.errors ?? [])].map(({ code }) => code).join(),
            )
          )
            throw error;
        },
      );
      const version = made?.nextRelease?.version ?? null;
      expect(
        predicted,
        `${repo.git('log', '--all', '--graph', '--oneline', '--decorate')}\n${JSON.stringify(given)}`,
      ).toEqual([
        ['tool', version],
        ['ccval', version],
      ]);
    }
  },
);

function released(config, ...packages) {
  const repo = repository();
  repo.write('.releaserc.json', config);
  lend(repo, ...packages);
  repo.store('chore: root');
  repo.git('tag', 'v1.4.2');
  return repo;
}

test('the installed analyser is asked about what the model cannot follow', () => {
  const repo = released({ releaseRules: './rules.cjs' }, ANALYSER);
  repo.write('rules.cjs', 'console.log("noise"); module.exports = [{ author: { name: "Zoë" }, release: "minor" }];');
  repo.store('docs: a');
  expect(repo.ccval(['--next-version'])).toMatchObject({ status: 0, stdout: '1.5.0\n' });
  expect(repo.ccval(['--next-version', '--no-config'])).toMatchObject({ status: 3, stdout: '' });
});

test('a preset of the wrong version is found by the analyser, and by the model from package.json', () => {
  const repo = released({ preset: 'conventionalcommits' });
  // A copy, since the analyser looks for the preset beside itself first.
  cpSync(join(MODULES, ANALYSER), repo.path(`node_modules/${ANALYSER}`), { recursive: true });
  lend(repo, ...Object.keys(JSON.parse(repo.read(`node_modules/${ANALYSER}/package.json`)).dependencies));
  symlinkSync(
    join(MODULES, 'conventionalcommits-7'),
    repo.path('node_modules/conventional-changelog-conventionalcommits'),
  );
  repo.write('package.json', {
    devDependencies: { [ANALYSER]: '13.0.1', 'conventional-changelog-conventionalcommits': '^7' },
  });
  repo.store('feat!: drop v1');
  const mismatch = 'commit-analyzer 13 cannot use version 7';
  for (const flags of [[], ['--no-config']]) {
    expect(repo.ccval(['--next-version', ...flags])).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining(mismatch),
    });
  }
  expect(repo.ccval(['--init']).stderr).toContain(mismatch);
  expect(repo.json(['-m', 'feat!: drop v1']).results[0].suggestion).toContain('BREAKING CHANGE');
});

test('the rule that --init prints makes the analyser release a major version [runs breakingRule]', () => {
  const releaseRules = [
    { type: 'feat', release: 'minor' },
    { type: 'feat', scope: 'a', release: false },
  ];
  const repo = released({ releaseRules }, ANALYSER);
  repo.store('feat(a): x\n\nBREAKING CHANGE: y');
  const { stderr } = repo.ccval(['--init']);
  expect(stderr).toContain('A breaking feature ships as a minor, by the rule {type: feat, release: minor}');
  repo.write('.releaserc.json', { releaseRules: [JSON.parse(/put (\{.*\}) first/.exec(stderr)[1]), ...releaseRules] });
  expect(nextOf(repo)).toEqual(['tool', '2.0.0']);
});

test('an analyser that fails gives no version', () => {
  const repo = released({ preset: 'nowhere' }, ANALYSER);
  repo.store('fix: a');
  expect(repo.ccval(['--next-version'])).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining('nowhere'),
  });
});

test.each([
  [5, 'EINVALIDBRANCH', 'will'],
  [['main', { prerelease: true }], 'EINVALIDBRANCH', 'will'],
  [[], 'ERELEASEBRANCHES', 'will'],
  [['main', { name: 'a', prerelease: 'b b' }], 'EPRERELEASEBRANCH', 'will'],
  [['main', { name: 'a', range: '1.2.3' }], 'EMAINTENANCEBRANCH', 'will'],
  [['develop'], 'ERELEASEBRANCHES', 'may'],
  [['main', 'a', 'b', 'c'], 'ERELEASEBRANCHES', 'may'],
  [['main', { name: '{a,b}', prerelease: 'rc' }], 'EPRERELEASEBRANCHES', 'may'],
  [['main', { name: '{a,b}', range: '1.x' }], 'EMAINTENANCEBRANCHES', 'may'],
  [['main', { name: 'absent', prerelease: 'b b' }], undefined, undefined],
])('the branches %j give %s', async (branches, code, verb) => {
  const { default: release } = await importPeer('semantic-release/index.js');
  const repo = released({ branches, plugins: [ANALYSER] });
  repo.store('fix: a');
  for (const name of ['a', 'b', 'c']) repo.git('branch', name);
  repo.git('init', '--quiet', '--bare', '--initial-branch=main', '../remote.git');
  repo.git('remote', 'add', 'origin', `file://${repo.path('../remote.git')}`);
  repo.git('push', '--quiet', '--all', 'origin');
  expect(/semantic-release (\w+) fail/.exec(repo.ccval(['--next-version']).stderr)?.[1]).toBe(verb);
  const quiet = new Writable({ write: (_chunk, _encoding, done) => done() });
  const refused = await release(
    { ci: false, dryRun: true },
    { cwd: repo.dir, env: repo.env, stdout: quiet, stderr: quiet },
  ).then(
    () => undefined,
    (error) => error.errors[0].code,
  );
  expect(refused).toBe(code);
});
