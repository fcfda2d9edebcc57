// Each way to get the executable, as the docs give it, with no Node on PATH and no package index.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { name, version } from '../../package.json';
import { TARGETS } from '../../packaging/targets';
import { obey, pushedTopic } from '../helpers/advice';
import { expectOnlyTheFault, hosted, RECIPES } from '../helpers/ci-recipes';
import { checkOut } from '../helpers/git-host';
import { codeBlocks, INSTALL_GUIDE, readDoc, recipeWith, tableColumn, tableRows } from '../helpers/markdown';
import { expectGuarded, folder, ROOT, repository } from '../helpers/sandbox';
import { BUILDS, hostRelease, OUT, withExecutable, withoutNode } from './packaged';
import { onlineEnv } from './sources';
import { withPeers } from './tools';

const PAGE = 'docs/reference/executable.md';
const EXECUTABLE = BUILDS['machine code'];
const DOWNLOADS = ['curl', 'tar', 'gzip', 'mkdir', 'mktemp', 'sha256sum'];
const PAGES = [PAGE, INSTALL_GUIDE, 'docs/guides/start-without-npm.md'];
const recipe = (words, language = 'sh') =>
  PAGES.flatMap((page) => codeBlocks(page, language)).find((code) => code.includes(words));
const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

/** Debian's Python keeps the wheels of pip and setuptools here. pipx and pre-commit would otherwise ask an index. */
const NO_INDEX = { PIP_NO_INDEX: '1', PIP_FIND_LINKS: '/usr/share/python-wheels', UV_OFFLINE: '1' };
const PYTHON = '/usr/bin/python3';

function expectSetsUp(repo) {
  repo.must('sh', ['-ec', recipe('ccval init\n')]);
  expectGuarded(repo);
  const clone = Object.assign(repo.clone('teammate'), { env: repo.env });
  clone.must('sh', ['-ec', recipe('ccval hook install\n')]);
  expectGuarded(clone);
}

test('the archive unpacks onto PATH, and carries the notices', () => {
  const repo = withoutNode(repository(), ...DOWNLOADS);
  const scratch = Object.assign(repo.at('../scratch'), { env: repo.env });
  scratch.must('sh', ['-ec', hostRelease(repo)(recipe('sha256sum'))]);
  repo.env.PATH += delimiter + join(repo.env.HOME, '.local/bin');
  expectSetsUp(repo);

  scratch.must('sh', ['-ec', 'tar -xzf *.tar.gz']);
  expect(scratch.read('LICENSE')).toBe(readDoc('LICENSE'));
  const notices = scratch.read('THIRD-PARTY-NOTICES.txt');
  for (const pattern of [
    /bun\/tree\/\w{40}/,
    /WebKit\/tree\/\w{40}/,
    /GNU LIBRARY GENERAL PUBLIC/,
    /^js-yaml \d/m,
    /^zod \d/m,
  ])
    expect(notices).toMatch(pattern);
});

const WHEEL_COMMANDS = tableRows(INSTALL_GUIDE, '| Tool | Command |').map(([, command]) => command);

test("the README's command for the executable is one of the guide's", () => {
  expect(WHEEL_COMMANDS).toContain(recipeWith('README.md', '.whl').trim());
});

test.for(WHEEL_COMMANDS)('%s', (command, { skip }) => {
  const repo = repository();
  const venv = join(repo.top, 'venv');
  const [tool] = command.split(' ');
  skip(tool === 'uv' && !process.env.CCVAL_UV, 'CCVAL_UV does not name uv');
  if (tool === 'pip') repo.must(PYTHON, ['-m', 'venv', venv]);
  withoutNode(repo, ...{ pip: [], pipx: ['pipx'], uv: [process.env.CCVAL_UV] }[tool]);
  const PATH = [join(venv, 'bin'), join(repo.env.HOME, '.local/bin'), repo.env.PATH].join(delimiter);
  Object.assign(repo.env, NO_INDEX, { PATH, UV_PYTHON: PYTHON });
  repo.must('sh', ['-ec', hostRelease(repo)(command)]);
  const installed = realpathSync(repo.must('sh', ['-c', 'command -v ccval']));
  expect(hashOf(installed)).toBe(hashOf(EXECUTABLE));
  const notices = `lib/python3*/site-packages/${name}-${version}.dist-info/licenses/THIRD-PARTY-NOTICES.txt`;
  repo.must('sh', ['-c', `test -s '${dirname(dirname(installed))}'/${notices}`]);
  expectSetsUp(repo);
});

test("the page's table and file names are those of the build", () => {
  const page = [...PAGES, 'docs/reference/ci.md'].map(readDoc).join('');
  expect(tableColumn(PAGE, 'Triple')).toEqual(TARGETS.map(({ triple }) => triple));
  expect(tableColumn(PAGE, 'Tag')).toEqual(TARGETS.map(({ wheelTag }) => wheelTag));
  const files = TARGETS.flatMap(({ triple, wheelTag }) => [`${triple}.tar.gz`, `py3-none-${wheelTag}.whl`]);
  for (const [, tag, file] of page.matchAll(/download\/(v[\w.-]+)\/(ccval[\w.-]+)/g)) {
    expect(tag).toBe(`v${version}`);
    expect(files.map((ending) => `${name}-${version}-${ending}`)).toContain(file);
  }
  folder().must('sh', ['-c', 'cd "$0" && sha256sum --check SHA256SUMS', OUT]);
});

test('the command to build with another Bun starts that Bun on the build script', () => {
  const work = folder();
  const bun = work.write('bun', `#!/bin/sh\necho "$@" > '${work.path('called')}'\n`, 0o755);
  work.must('sh', ['-ec', `cd "$0"; ${recipe('CCVAL_BUN').replace('/path/to/bun', bun)}`, ROOT], { env: onlineEnv() });
  expect(work.read('called')).toContain('packaging/package.ts');
});

describe.each(['pre-commit', ...[process.env.CCVAL_NEW_PRE_COMMIT ?? []].flat()])('%s', (manager) => {
  function pythonProject() {
    const repo = pushedTopic();
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    repo.git('add', repo.write('pyproject.toml', '[project]\nname = "app"\n'));
    Object.assign(repo.env, NO_INDEX);
    return repo;
  }

  function expectChecks(repo, config) {
    repo.git('add', repo.write('.pre-commit-config.yaml', config));
    repo.must('sh', ['-ec', recipe('pre-commit install')]);
    const first = repo.commit('fix(setup.py): x');
    expect(first.status, first.stdout + first.stderr).toBe(0);
    expect(repo.commit('feta: x')).toMatchObject({ status: 1, stderr: expect.stringContaining('type.values') });
  }

  test('installs the wheel in a Python project, and checks real commits', () => {
    const repo = withoutNode(pythonProject(), manager, 'bash', 'dirname');
    // With no index, pip has only Debian's setuptools, which works with no other Python.
    const python = `default_language_version: {python: ${PYTHON}}\n`;
    expectChecks(repo, python + hostRelease(repo)(recipe('language: python', 'yaml')));
  });

  test('runs the ccval on PATH under the published ids, which the status can confirm', () => {
    const repo = pythonProject();
    const ccval = withExecutable(repo, EXECUTABLE, manager, 'bash', 'dirname', 'basename', 'sed', 'uname');
    const host = repo.at('../ccval');
    host.git('init', '--quiet');
    host.git('add', host.write('.pre-commit-hooks.yaml', readDoc('.pre-commit-hooks.yaml')));
    host.git('tag', `v${version}`, host.store('chore: release'));
    const stage = /^pre-commit 3\.[01]\./.test(repo.must(manager, ['--version'])) ? 'push' : 'pre-push';
    const forPush = `      - { id: ccval-system-pre-push, stages: [${stage}] }\n`;
    expectChecks(repo, recipe('ccval-system', 'yaml').replace('URL', `file://${host.dir}`) + forPush);
    repo.must(manager, ['install', '--hook-type', 'pre-push']);
    for (const flags of [[], ['--pre-push']]) expect(ccval(['hook', 'status', ...flags])).toMatchObject({ status: 0 });
    repo.store('just words');
    expect(repo.run('git', ['push'])).toMatchObject({ status: 1, stdout: expect.stringContaining('parse error') });
  });
});

test.each([
  [
    'pre-commit',
    '.pre-commit-config.yaml',
    'repos:\n- repo: local\n  hooks:\n  - {id: a, name: a, entry: git version, language: system, pass_filenames: false}\n',
  ],
  ['lefthook', 'lefthook.yml', 'colors: false\n'],
])('the entry that the executable prints for %s works as it is pasted', (manager, file, theirs) => {
  const repo = withPeers(repository());
  // lefthook's launcher in node_modules/.bin needs Node, so that test has to keep it on PATH.
  const ccval = withExecutable(
    repo,
    EXECUTABLE,
    manager,
    'bash',
    'dirname',
    ...(manager === 'lefthook' ? ['node', 'uname', 'tr', 'sed'] : []),
  );
  repo.git('add', repo.write(file, theirs));
  const { stderr } = ccval(['hook', 'install']);
  expect(stderr).not.toMatch(/\bnp[mx]\b|node|URL/i);
  const entry = stderr.split('\n\n')[1].replace(/^ {4}/gm, '');
  repo.git('add', repo.write(file, `${theirs}${entry}\n`));
  obey(repo, stderr, new RegExp(`${manager} install`));
  expect(['feta: x', 'fix: x'].map((message) => repo.commit(message).status)).toEqual([1, 0]);
  expect(ccval(['hook', 'status'])).toMatchObject({ status: 0 });
});

test.each(Object.keys(RECIPES))('the recipe for %s has a form with no Node', (provider) => {
  const [branches, commands, variables] = RECIPES[provider];
  const { origin, ...commits } = hosted(repository());
  const job = withoutNode(checkOut(origin, 'topic', { branches }), ...DOWNLOADS);
  const download = hostRelease(job)(
    codeBlocks('docs/reference/ci.md', 'sh')
      .find((code) => code.includes('mktemp'))
      .trim(),
  );
  const script = commands()
    .join('\n')
    .replace(/npx .* ccval(?= )/, () => download);
  expectOnlyTheFault(job, script, { ...variables(job, commits), TMPDIR: job.top });
});
