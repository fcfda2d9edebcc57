import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { COVERAGE_FOLDER } from '../helpers/coverage-env';
import { codeBlocks } from '../helpers/markdown';
import { lend, NPM, newlyInstalled, project } from '../helpers/project';
import { expectGuarded, folder, install, ROOT } from '../helpers/sandbox';
import { thoroughTest } from '../helpers/via';

test('npm pack prints the name of the tarball alone, as pre-commit needs', () => {
  expect(inject('packed').printed).toMatch(/^ccval-[\d.]+\.tgz\n$/);
});

test('the tarball has no script for a package manager to ask about', () => {
  const manifest = JSON.parse(project().read('node_modules/ccval/package.json'));
  expect(Object.keys(manifest).filter((key) => /scripts|dependencies/i.test(key))).toEqual([]);
});

test('it installs as one small package, with the notices of what it bundles', () => {
  const repo = newlyInstalled();
  expect(readdirSync(repo.path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['ccval']);
  const installed = repo.at('node_modules/ccval');
  const sizes = readdirSync(installed.dir, { recursive: true }).map((name) => statSync(installed.path(name)).size);
  // A coverage run builds larger bundles, which do not ship.
  if (!COVERAGE_FOLDER) expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2_900_000);
  expect(repo.run('grep', ['-rlF', ROOT, installed.dir])).toMatchObject({ status: 1, stdout: '' });
  for (const name of ['cosmiconfig', 'zod', 're2js']) {
    expect(installed.read('dist/THIRD-PARTY-NOTICES.txt')).toContain(`\n${name} `);
  }
});

test('the main job: install the hook, refuse one commit, accept another, check the range', () => {
  const repo = newlyInstalled();
  const npx = (...args) => repo.run('npx', ['ccval', ...args], NPM);
  repo.store('Initial commit');
  repo.git('checkout', '--quiet', '-b', 'topic');
  expect(npx('--install-hook').status).toBe(0);
  expectGuarded(repo);
  expect(npx('--range', 'main..HEAD')).toMatchObject({
    status: 0,
    stderr: '1 commit in main..HEAD: 1 passed; bump: patch\n',
  });
  repo.git('commit', '--allow-empty', '--no-verify', '-m', 'slipped past');
  expect(npx('--range', 'main..HEAD').status).toBe(2);

  expect(npx('--init').status).toBe(0);
  expect(repo.has(/\$schema=(.*)/.exec(repo.read('conventional-commits.yaml'))[1])).toBe(true);
});

test('import and require give the same small surface, and have no side effects', () => {
  const script = `
    import { createRequire } from 'node:module';
    const state = () => JSON.stringify([Object.keys(globalThis), process.eventNames(), process.exitCode, process.env]);
    const before = state();
    const imported = await import('ccval');
    const names = Object.keys(createRequire(import.meta.url)('ccval')).sort();
    console.log(names.filter((name) => imported[name]).join(' '), state() === before);`;
  const repo = project();
  expect(repo.run(process.execPath, [repo.write('probe.mjs', script)])).toEqual({
    status: 0,
    stdout: 'CcvalError check defineConfig fix loadConfig parse parseTree render validate true\n',
    stderr: '',
  });
});

test('the examples in the docs run', () => {
  const repo = project();
  lend(repo, 'unist-util-visit');
  const examples = codeBlocks('docs/api.md', 'js');
  expect(examples.length).toBeGreaterThan(4);
  for (const code of examples) {
    expect(repo.run(process.execPath, [repo.write('example.mjs', code)])).toMatchObject({ status: 0, stderr: '' });
  }
});

test('no code cache is packed', () => {
  const work = folder();
  work.cli = work.addPackage('.');
  const manifest = JSON.parse(work.read('package.json'));
  work.write('package.json', { ...manifest, scripts: {} });
  work.ccval(['-m', 'fix: x']);
  expect(readdirSync(work.path('dist')).join()).toContain('.cache');
  expect(work.must('npm', ['pack', '--dry-run', '--json'], NPM)).not.toContain('.cache');
});

test.each([
  ['with a block zeroed', (bytes) => bytes.fill(0, 8192, 12288)],
  ['cut short', (bytes) => bytes.subarray(0, 20_000)],
  ['all zeros', (bytes) => bytes.fill(0)],
])('a code cache %s does no harm, and is written anew', (_, damage) => {
  const repo = project();
  install(repo);
  expectGuarded(repo);
  const dist = repo.at('node_modules/ccval/dist');
  const cache = dist.path(readdirSync(dist.dir).find((name) => /^message-command.*hook\.cache$/.test(name)));
  const damaged = damage(readFileSync(cache));
  writeFileSync(cache, damaged);
  expectGuarded(repo);
  expect(readFileSync(cache).equals(damaged)).toBe(false);
});

test.each(['cjs', 'esm'])('the library works when it is bundled as %s', (format) => {
  const repo = project({ workspaces: ['.'] });
  repo.write('conventional-commits.yaml', 'extends: ./base.mjs\nscope: {values-from: workspaces, regexes: [^a]}');
  repo.write('base.mjs', 'export default { preset: "conventional" };');
  const entry = `import { check, loadConfig, CcvalError } from 'ccval';
    loadConfig().then((config) => console.log(check('fix(app): x', config).status))
      .then(() => loadConfig({ path: 'nowhere' })).catch((error) => console.log(error instanceof CcvalError));`;
  const outfile = repo.path(`out/bundle.${format === 'cjs' ? 'cjs' : 'mjs'}`);
  const { warnings } = buildSync({
    entryPoints: [repo.write('entry.js', entry)],
    bundle: true,
    platform: 'node',
    format,
    outfile,
  });
  rmSync(repo.path('node_modules'), { recursive: true });
  expect([warnings, repo.must(process.execPath, [outfile])]).toEqual([[], 'valid\ntrue']);
});

test('ccval/core checks a message where there is no Node', () => {
  const repo = project();
  const entry = `import * as core from 'ccval/core';
    const config = { preset: 'conventional', description: { regexes: ['^[a-zöß]+ \\\\pL+'] } };
    const messages = ['fix: größe 日本', 'fix: 1', 'fix: ' + 'é'.repeat(600000)];
    report(Object.keys(core).sort().join(' '), ...messages.map((text) => core.check(text, config).diagnostics[0]?.code));`;
  const { outputFiles } = buildSync({
    entryPoints: [repo.write('entry.js', entry)],
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const reported = [];
  runInNewContext(outputFiles[0].text, { report: (...values) => reported.push(...values) });
  expect(reported).toEqual([
    'CcvalError check defineConfig fix parse parseTree render validate',
    undefined,
    'description.regexes',
    'message-too-large',
  ]);
});

thoroughTest(
  'the prepare line of the docs survives an install without devDependencies, and npm uninstall leaves a way out',
  () => {
    const [line] = codeBlocks('docs/hooks.md', 'json');
    const repo = project();
    repo.write('package.json', { ...JSON.parse(repo.read('package.json')), ...JSON.parse(line) });
    repo.must('npm', ['ci', '--omit=dev'], NPM);
    repo.must('npm', ['ci'], NPM);
    expectGuarded(repo);
    expect(repo.commit('fix: x').stderr).toBe('');

    repo.must('npm', ['uninstall', 'ccval'], NPM);
    const { stderr } = repo.commit('fix: x');
    repo.must('sh', ['-c', stderr.trimEnd().split('\n').at(-1)]);
    expect(repo.has('.git/hooks/commit-msg')).toBe(false);
  },
);

test('its types resolve with nothing else installed, and fit @types/unist', () => {
  const repo = project();
  const typeErrors = (...files) => {
    repo.write('tsconfig.json', {
      compilerOptions: { strict: true, module: 'nodenext', noEmit: true, types: [], skipLibCheck: false },
      files,
    });
    const { status, stdout } = repo.run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]);
    return [status === 0, stdout];
  };
  const use = `
    import { check, defineConfig, parse, type Result, validate } from 'ccval';
    const config = defineConfig({ scope: { required: true }, rules: { mine: (commit) => commit.scopes[0] } });
    export const result: Result = check('fix: x', config);
    const parsed = parse('fix: x', { grammar: 'lenient' });
    export const line: number | undefined = parsed.ok ? validate(parsed, config)[0]?.line : parsed.error.line;`;
  expect(typeErrors(repo.write('a.mts', use), repo.write('b.cts', use))).toEqual([true, '']);
  expect(typeErrors(repo.write('c.mts', use.replace('required', 'requierd')))).toEqual([
    false,
    expect.stringContaining('requierd'),
  ]);

  for (const name of ['@types/unist', 'unist-util-visit']) lend(repo, name);
  const unist = `
    import { parseTree } from 'ccval';
    import type { Parent } from 'unist';
    import { visit } from 'unist-util-visit';
    const parsed = parseTree('fix: x');
    export const root: Parent | undefined = parsed.ok ? parsed.tree : undefined;
    if (parsed.ok) visit(parsed.tree, 'scope', (node) => void node.value.length);`;
  expect(typeErrors(repo.write('d.mts', unist))).toEqual([true, '']);
});
