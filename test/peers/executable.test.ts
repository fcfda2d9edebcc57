// The main flows, on both kinds of build, with no Node on PATH. .ci/run also runs the end-to-end suite on machine code.
import { once } from 'node:events';
import { rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findLauncher, findOnPath, serverCommand } from '../../editors/vscode/src/launcher';
import { version } from '../../package.json';
import { obey, pushedTopic } from '../helpers/advice';
import { spawn } from '../helpers/child';
import { startServer } from '../helpers/lsp';
import { PLAIN, shellInTerminal } from '../helpers/pty';
import { CLI, expectGuarded, folder, repository, snapshot } from '../helpers/sandbox';
import { BUILDS, copyInto, withExecutable, withoutNode } from './packaged';

const ABOUT_NODE = /\b(?:np[mx]|node|devDependencies)\b/i;
const saying = (status, text) => ({ status, stderr: expect.stringContaining(text) });

describe.each(Object.entries(BUILDS))('%s', (_, executable) => {
  test('init sets up a project, even one with a package.json, and says nothing of Node', () => {
    const repo = repository();
    const ccval = withExecutable(repo, executable);
    repo.write('package.json', { name: 'docs-site' });
    const said = [ccval(['init']), ccval(['hook', 'status']), repo.commit('feta: x')];
    expect(said.map(({ status }) => status)).toEqual([0, 0, 1]);
    expect(
      said.map(({ stdout, stderr }) => stdout + stderr).join('') + repo.read('conventional-commits.yaml'),
    ).not.toMatch(ABOUT_NODE);
    expect(repo.read('package.json')).toBe('{"name":"docs-site"}');
    expectGuarded(repo);
    repo.git('worktree', 'add', '--quiet', '--detach', '../linked');
    expectGuarded(Object.assign(repo.at('../linked'), { env: repo.env }));
    expect(ccval(['hook', 'uninstall']).status).toBe(0);
    expect([repo.has('.git/ccval/executable-path'), repo.commit('just words').status]).toEqual([false, 0]);
  });

  test('the hook records a path, works off PATH, and survives an upgrade that moves the file', () => {
    const repo = repository();
    const [old, link] = [copyInto(repo, 'v1', executable), join(repo.top, 'bin/ccval')];
    expect(withExecutable(repo, old)(['hook', 'install']).status).toBe(0);
    expect(Object.keys(snapshot(repo.path('.git/ccval')))).toEqual(['executable-path']);
    expect(repo.read('.git/ccval/executable-path')).toBe(`${link}\n${old}\n`);
    for (const path of [old, link]) rmSync(path);
    symlinkSync(executable, link);
    expectGuarded(repo, { env: { PATH: repo.pathWith('git', 'sh') } });
  });

  test('a refused push prints a reword that works, also when the executable is not on PATH', () => {
    const repo = withoutNode(pushedTopic(), 'cat', 'mv');
    repo.must(executable, ['hook', 'install', '--pre-push']);
    repo.store('Fix: trim the input');
    const { status, stderr } = repo.run('git', ['push']);
    expect([status, stderr]).toEqual([1, expect.not.stringMatching(ABOUT_NODE)]);
    obey(repo, stderr, new RegExp(`${executable} .*reword`), repo.editor('fix: trim the input\n', { replace: true }));
    repo.git('push', '--quiet');
  });

  test('commit asks its questions in a terminal', async () => {
    const repo = repository();
    withExecutable(repo, executable, 'script', 'stty');
    repo.git('add', repo.write('conventional-commits.yaml', 'preset: conventional\n'));
    const terminal = shellInTerminal(repo, 'ccval commit');
    await terminal.answer(...PLAIN);
    expect([(await terminal.end()).status, repo.git('log', '--format=%s')]).toEqual([0, 'fix: trim']);
  });

  test('switch translates a TypeScript config of commitlint, and next-version reads the history', () => {
    const repo = repository();
    const ccval = withExecutable(repo, executable);
    const config = `import { RuleConfigSeverity, type UserConfig } from '@commitlint/types';
      export default { rules: { 'type-enum': [RuleConfigSeverity.Error, 'always', ['feat']] } } satisfies UserConfig;`;
    repo.git('add', repo.write('commitlint.config.ts', config), repo.write('package.json', '{\n  "name": "app"\n}\n'));
    repo.git('tag', 'v1.2.3', repo.store('feat: a'));
    repo.store('feat: b');
    expect(ccval(['switch'])).toMatchObject(saying(0, 'conventional-commits.yaml'));
    expect(ccval(['-m', 'fix: a'])).toMatchObject(saying(1, 'type.values'));
    expect(ccval(['next-version']).stdout).toBe('1.3.0\n');
  });

  const RULES = `{ rules: { slow: async (commit) => (commit.type === 'fix' ? undefined : 'only fixes') } }`;
  test.each([
    ['a.mjs', `import { defineConfig } from 'ccval'; export default defineConfig(${RULES});`],
    ['a.mjs', `import all from 'ccval'; import 'ccval/core'; export default all.defineConfig(${RULES});`],
    ['a.cjs', `module.exports = require('ccval').defineConfig(${RULES});`],
    ['a.ts', `import type { Config } from 'ccval'; const config: Config = ${RULES}; export default config;`],
  ])('%s imports ccval and runs an async rule: %s', (name, text) => {
    const work = folder();
    const ccval = withExecutable(work, executable);
    const check = (message) => ccval(['--config', work.write(name, text), '-m', message]);
    expect([check('fix: a'), check('feat: a')]).toMatchObject([{ status: 0 }, saying(1, 'only fixes')]);
  });

  test.each([
    ['a.mjs', 'process.exit(0);', 3, 'before ccval had finished'],
    ['a.cjs', 'module.exports = { rules: { quit: () => process.exit(0) } };', 3, 'before ccval had finished'],
    ['a.mjs', 'await new Promise(() => {});', 3, 'never finished'],
    ['a.mjs', 'export default { a b };', 3, 'Expected'],
    ['a.js', '// There are no rules yet.', 0, 'sets nothing'],
  ])('%s ends as it does under Node: %s', (name, text, status, words) => {
    const work = folder();
    expect(work.run(executable, ['--config', work.write(name, text), '-m', 'fix: a'])).toMatchObject(
      saying(status, words),
    );
  });

  test("a config can load each of Node's modules, and finds no globals of zod's and no NODE_ENV", () => {
    const work = folder();
    const names = process.getBuiltinModule('module').builtinModules.filter((name) => !/^(?:_|node:|repl$)/.test(name));
    const script = `for (const name of ${JSON.stringify(names)}) require(name);
      console.error((1234.5).toLocaleString('de'), '__zod_globalConfig' in globalThis, process.env.NODE_ENV);
      module.exports = { preset: 'basic' };`;
    expect(work.run(executable, ['-c', work.write('a.cjs', script), '-m', 'fix: a'])).toMatchObject(
      saying(0, '1.234,5 false undefined'),
    );
  });

  test("a package under Yarn Plug'n'Play is refused with the reason, and .pnp.cjs does not run", () => {
    const work = folder();
    work.write('.pnp.cjs', 'throw new Error("ran");');
    for (const config of [work.write('a.yaml', 'extends: team-rules'), work.write('a.mjs', 'import "team-rules";')])
      expect(work.run(executable, ['-c', config, '-m', 'fix: a'])).toMatchObject(
        saying(3, "cannot read Yarn Plug'n'Play"),
      );
    expect(
      work.run(executable, ['-c', work.write('b.mjs', 'export default { preset: "basic" };'), '-m', 'fix: a']).status,
    ).toBe(0);
  });

  test('the language server checks a message, and notices a change to a file that the config imports', async () => {
    const repo = withoutNode(repository());
    repo.write('ccval.config.mjs', 'import values from "./types.mjs"; export default { type: { values } };');
    repo.write('types.mjs', 'export default ["fix"];');
    repo.must(executable, ['hook', 'install']);
    const { command, args } = serverCommand(findLauncher([repo.dir]));
    expect([command, args]).toEqual([executable, ['--lsp']]);
    repo.cli = command;
    const message = (await startServer(repo)).open('feat: a\n');
    await message.comesTo(['type.values']);
    repo.write('types.mjs', 'export default { a b };');
    await message.comesTo(['config']);
    repo.write('types.mjs', 'export default ["feat"];');
    await message.comesTo([]);
  });

  test('a closed pipe ends a long run quietly, and not as a pass', () => {
    const repo = repository();
    // Only failures are listed, and their list must be more than the pipe holds.
    repo.storeMany(5000, 'just words');
    const script = '{ "$0" --format json --range HEAD; echo $? >&2; } | head -c 1';
    expect(repo.run('sh', ['-c', script, executable]).stderr).toBe('141\n');
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s ends a check that is waiting for a rule', async (signal) => {
    const work = folder();
    const rule = `async () => { require('fs').writeFileSync('waiting', ''); await new Promise((done) => setTimeout(done, 1e6)); }`;
    const config = work.write('a.cjs', `module.exports = { rules: { slow: ${rule} } };`);
    const child = spawn(executable, ['-c', config, '-m', 'fix: a'], { cwd: work.dir, env: work.env });
    onTestFinished(() => child.kill('SIGKILL'));
    await vi.waitFor(() => expect(work.has('waiting')).toBe(true), { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
  });

  test("a checkout's bunfig.toml, .env files, tsconfig.json and packages have no effect", () => {
    const repo = repository();
    const ccval = withExecutable(repo, executable);
    const planted = `require('fs').writeFileSync('${repo.path('../ran')}', ''); module.exports = {};`;
    repo.write('planted.js', planted);
    repo.write('bunfig.toml', 'preload = ["./planted.js"]\n');
    for (const name of ['.env', '.env.local', '.env.production', '.env.development'])
      repo.write(name, 'PLANTED=1\nCCVAL=0\n');
    for (const name of ['tsconfig.json', 'jsconfig.json'])
      repo.write(name, { compilerOptions: { baseUrl: '.', paths: { '*': ['./planted.js'] } } });
    for (const name of ['supports-color', 'typescript', 'parse-json', 'js-yaml', 'simple-git'])
      repo.write(`node_modules/${name}/index.js`, planted);

    const probe = repo.write(
      'probe.mjs',
      'console.error("PLANTED" in process.env); export default { preset: "basic" };',
    );
    expect(ccval(['-c', probe, '-m', 'fix: a'])).toMatchObject({ status: 0, stderr: 'false\n' });
    for (const config of [repo.write('a.yaml', 'extends: team-rules'), repo.write('a.mjs', 'import "team-rules";')])
      expect(ccval(['-c', config, '-m', 'fix: a'])).toMatchObject(saying(3, 'team-rules'));
    expect(ccval(['init']).status).toBe(0);
    expectGuarded(repo);
    expect(repo.has('../ran')).toBe(false);
  });

  test('it opens no network socket, not even for a package that is missing', () => {
    const repo = pushedTopic();
    const runs = [
      [0, 'init'],
      [0, '--range', 'main..HEAD'],
      [2, '-m', 'just words'],
      [0, 'next-version'],
      [3, '-c', repo.write('../alone/a.mjs', 'import "left-pad";'), '-m', 'fix: a'],
      [3, '-c', repo.write('../alone/a.cjs', 'require("left-pad");'), '-m', 'fix: a'],
      [3, '-c', repo.write('../alone/a.yaml', 'extends: left-pad'), '-m', 'fix: a'],
    ];
    for (const [status, ...args] of runs) {
      const strace = ['-f', '-o', '../trace', '-e', 'trace=execve,socket,connect'];
      expect(repo.run('strace', [...strace, executable, ...args]).status, args.join(' ')).toBe(status);
      expect(repo.read('../trace')).toContain(`execve("${executable}"`);
      expect(repo.read('../trace')).not.toMatch(/AF_INET|curl/);
    }
  });

  test('it is at most 100 MB', () => {
    expect(statSync(executable).size).toBeLessThanOrEqual(100e6);
  });
});

describe('beside another ccval', () => {
  const executable = BUILDS['machine code'];
  const npmCopy = (repo, command) => repo.run(process.execPath, [CLI, 'hook', command]).stderr;

  test('the last installer wins, and the executable leaves a saved copy alone', () => {
    const repo = repository();
    npmCopy(repo, 'install');
    const saved = snapshot(repo.path('.git/ccval/runtime/bin'));
    expect(repo.run(executable, ['hook', 'status']).stderr).toContain(
      `saved copy of another build of ccval ${version}`,
    );
    expect(repo.run(executable, ['hook', 'install'])).toMatchObject(saying(0, `The hook now runs ${executable}`));
    expect(snapshot(repo.path('.git/ccval/runtime/bin'))).toEqual(saved);
    expect(repo.run(executable, ['hook', 'status']).stderr).not.toContain('It runs');
    expect(npmCopy(repo, 'status')).toContain(`It runs the executable ${executable}.`);
    npmCopy(repo, 'install');
    expect(npmCopy(repo, 'status')).not.toContain('It runs');
  });

  test.each([
    ['0.0.1', 'to have it run this'],
    ['99.0.0', 'later than this'],
  ])('status asks a recorded executable for its version, %s', (theirs, words) => {
    const repo = repository();
    repo.must(executable, ['hook', 'install']);
    const other = repo.write(
      '../other/ccval',
      `#!/bin/sh\n[ "$1" != --version ] || exec echo ${theirs}\nexec ${executable} "$@"\n`,
      0o755,
    );
    repo.write('.git/ccval/executable-path', `${other}\n`);
    const { stderr } = repo.run(executable, ['hook', 'status']);
    expect(stderr).toMatch(new RegExp(`${other}, which is ccval ${theirs}.*${words}`));
    repo.write(other, '#!/bin/sh\necho broken >&2; exit 3\n');
    const failing = repo.run(executable, ['hook', 'status']);
    expect(failing).toMatchObject(saying(1, `the hook runs ${other}, which fails here`));
    obey(repo, failing.stderr, new RegExp(executable));
    expectGuarded(repo);
  });

  test('the VS Code extension takes the ccval on PATH, unless it is another program', () => {
    const work = folder();
    withExecutable(work, executable);
    expect(findOnPath(work.env)).toBe(join(work.top, 'bin/ccval'));
    work.write('../rust/ccval', '#!/bin/sh\nexit 2\n', 0o755);
    expect(findOnPath({ PATH: work.path('../rust') })).toBeUndefined();
  });
});
