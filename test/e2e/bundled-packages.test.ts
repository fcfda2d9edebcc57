// What ships is bundled, and can fail where the source does not. These lists come from the package and the docs
// themselves, so a new package or example that is not run here fails a test.

import { readdirSync, rmSync } from 'node:fs';
import { text as streamText } from 'node:stream/consumers';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { spawn } from '../helpers/child';
import { codeBlocks, PAGES, readDoc, tableColumn } from '../helpers/markdown';
import { newlyInstalled, project } from '../helpers/project';
import { CTRL_C, inTerminal } from '../helpers/pty';
import { needs } from '../helpers/system';

function monorepo() {
  const repo = newlyInstalled({ workspaces: ['packages/*'] });
  repo.write('packages/api/package.json', { name: '@acme/api' });
  return repo;
}

const withConfig = (name, text, message) => (repo) => repo.ccval(['-c', repo.write(name, text), '-m', message]);

async function composer(repo, args, ...steps) {
  const terminal = inTerminal(repo, ['--commit', '--', ...args]);
  await terminal.answer(...steps);
  return { stderr: (await terminal.end()).screen };
}

/** The packages that a run depends on, the run, and what it says only if they worked. */
const RUNS = [
  [['commander'], (repo) => repo.ccval(['--range']), 'needs a value'],
  [['ci-info'], (repo) => repo.ccval(['--ci', '--pr-title'], { env: { TEAMCITY_VERSION: '1' } }), 'TeamCity'],
  [['fastest-levenshtein'], (repo) => repo.ccval(['--rangr']), 'did you mean --range'],
  [['js-yaml', 'zod'], withConfig('a.yaml', 'scope: {required: 1}', 'fix: x'), 'must be true or false'],
  [['smol-toml'], withConfig('a.toml', 'scope.required = true', 'fix: x'), 'scope.required'],
  [['re2js'], withConfig('a.yaml', 'type: {regexes: ["^a+$"]}', 'fix: x'), 'type.regexes'],
  [
    ['cosmiconfig', 'env-paths', 'import-fresh', 'parent-module', 'callsites', 'resolve-from'],
    withConfig('a.cjs', 'module.exports = { scope: { required: true } }', 'fix: x'),
    'scope.required',
  ],
  [['cosmiconfig'], withConfig('a.mjs', 'throw new Error("mine")', 'fix: x'), 'failed to run: mine'],
  [
    ['js-tokens'],
    () => {
      const repo = project();
      repo.write(
        'commitlint.config.cjs',
        "module.exports = { rules: { 'type-empty': [2, 'never'] }, ignores: [(text) => text === 'two words'] };",
      );
      repo.must(process.execPath, [repo.cli, '--init']);
      return { stderr: repo.read('ccval.config.mjs') };
    },
    "text === 'two words'",
  ],
  [
    ['jsonc-parser', 'ignore'],
    () => {
      const repo = project();
      repo.write('nx.json', {});
      repo.write('.nxignore', 'built\n');
      repo.write('shop/project.json', '{ /* "name": "old", */ "name": "cart" }');
      repo.write('built/project.json', { name: 'carp' });
      return withConfig('a.yaml', 'scope: {values-from: workspaces}', 'fix(carp): x')(repo);
    },
    'did you mean "cart"',
  ],
  [
    ['picomatch'],
    (repo) => {
      repo.git('add', repo.write('a.ts', 'a'));
      repo.store('fix(docs): x');
      return repo.ccval([
        '-c',
        repo.write('a.yaml', 'scope: {paths: {docs: "*.md", code: "*.ts"}}'),
        '--range',
        'HEAD',
      ]);
    },
    'did you mean "code"',
  ],
  [
    ['tinyglobby', 'fdir'],
    withConfig('a.yaml', 'scope: {values-from: workspaces}', 'fix(apl): x'),
    'did you mean "api"',
  ],
  [
    [
      '@clack/prompts',
      '@clack/core',
      'fast-string-width',
      'fast-string-truncated-width',
      'fast-wrap-ansi',
      'sisteransi',
    ],
    (repo) => composer(repo, ['--allow-empty'], ['Type', CTRL_C]),
    'a new feature',
  ],
  [
    [
      'simple-git',
      '@kwsites/file-exists',
      '@kwsites/promise-deferred',
      '@simple-git/args-pathspec',
      '@simple-git/argv-parser',
      'debug',
      'ms',
    ],
    (repo) => composer(repo, []),
    'nothing is staged',
  ],
  [
    ['semver'],
    (repo) => {
      repo.store('feat: x');
      return repo.ccval(['--next-version']);
    },
    '0.1.0',
  ],
  [
    ['conventional-commits-parser'],
    withConfig(
      'b.cjs',
      "module.exports = { rules: { mine: require('ccval/commitlint').commitlintRule(({ scope }) => [false, 'saw ' + scope]) } }",
      'fix(api): x',
    ),
    'saw api',
  ],
  [
    ['yaml'],
    () => {
      const repo = project();
      repo.write('.commitlintrc.json', { extends: ['@commitlint/config-conventional'] });
      repo.must('npm', ['pkg', 'set', 'devDependencies.commitlint=20']);
      repo.write('lefthook.yml', 'commit-msg:\n  commands:\n    lint:\n      run: npx commitlint --edit {1}\n');
      return repo.ccval(['--init']);
    },
    'ccval {1}',
  ],
  [
    ['vscode-jsonrpc'],
    (repo) => {
      const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
      const server = spawn(process.execPath, [repo.cli, '--lsp'], { cwd: repo.dir, env: repo.env });
      server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
      server.stdout.once('data', () => server.stdin.end());
      return streamText(server.stdout).then((stderr) => ({ stderr }));
    },
    'Content-Length',
  ],
  [['picocolors'], (repo) => repo.ccval(['--color', '-m', 'words']), '\x1b[31m'],
  [
    ['string-width', 'strip-ansi', 'ansi-regex', 'get-east-asian-width'],
    (repo) => repo.ccval(['-p', 'conventional', '-m', 'fix: 日本.']),
    `| ${' '.repeat(9)}^`,
  ],
];

test('every bundled package works in the packed CLI', async () => {
  needs('terminal');
  const repo = monorepo();
  const bundled = repo.read('node_modules/ccval/dist/THIRD-PARTY-NOTICES.txt').match(/(?<=^-{72}\n\n)\S+/gm);
  expect(new Set(RUNS.flatMap(([packages]) => packages))).toEqual(new Set(bundled));
  for (const [packages, run, expected] of RUNS) expect((await run(repo)).stderr, packages.join()).toContain(expected);

  const dist = repo.at('node_modules/ccval/dist');
  const files = readdirSync(dist.dir).filter((name) => name.endsWith('.js'));
  dist.must(process.execPath, ['-e', files.map((name) => `require('./${name}');`).join('')]);
});

// The YAML of other programs, by a key that no ccval config has.
const FOREIGN = ['jobs', 'pipelines', 'steps', 'repos', 'ccval', 'allowBuilds'];

test('every config in the docs works in the packed CLI', () => {
  const repo = monorepo();
  const isOurs = (text) => !Array.isArray(load(text)) && !FOREIGN.some((key) => key in load(text));
  const examples = PAGES.flatMap((page) => [
    ...[...codeBlocks(page, 'yaml'), ...tableColumn(page, 'Config'), ...tableColumn(page, 'Becomes')]
      // A rule that is always on has the empty config for its example.
      .filter((text) => text !== '{}' && isOurs(text))
      .map((text) => ['conventional-commits.yaml', text]),
    ...codeBlocks(page, 'toml')
      .filter((text) => !text.includes('language-server'))
      .map((text) => [text.includes('[tool.ccval]') ? 'pyproject.toml' : 'conventional-commits.toml', text]),
    ...codeBlocks(page, 'js').flatMap((text) => (text.includes('export default') ? [['ccval.config.mjs', text]] : [])),
  ]);
  expect(examples.length).toBeGreaterThan(50);
  for (const [name, text] of examples) {
    repo.write(name, text);
    const { status, stderr } = repo.ccval(['-m', 'perf(api): go faster\n\nWhy.\n\nRefs: #1']);
    expect([[0, 1, 2].includes(status), /^ccval:/m.test(stderr)], `${text}\n${stderr}`).toEqual([true, false]);
    rmSync(repo.path(name));
  }
});

test('the docs have no code block of a kind that these tests do not know', () => {
  const kinds = PAGES.flatMap((page) =>
    [...readDoc(page).matchAll(/^```(.*)\n[\s\S]*?^```/gm)].map(([, kind]) => kind),
  );
  expect(['yaml', 'toml', 'js', 'json', 'jsonc', 'markdown', 'elisp', 'lua', 'sh', 'text']).toEqual(
    expect.arrayContaining(kinds),
  );
});
