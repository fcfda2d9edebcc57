import { chmodSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { CLI, folder, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { IS_EXECUTABLE } from '../helpers/via';

const SCISSORS = '# ------------------------ >8 ------------------------\n';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('sources', () => {
  test('a message that passes prints nothing, from any source', () => {
    const work = folder();
    work.write('message', 'fix: x\n# A comment.\n');
    for (const args of [
      ['message'],
      ['-f', 'message'],
      ['-'],
      ['--stdin'],
      ['-m', 'fix: x'],
      ['--message=fix: x'],
      [],
    ]) {
      expect(work.ccval(args, { input: 'fix: x\n' }), args.join(' ')).toEqual({ status: 0, stdout: '', stderr: '' });
    }
  });

  test('stdin is taken as given, and a file as git would store it', () => {
    const work = folder();
    expect(work.ccval(['--stdin'], { input: 'fix: x' }).stderr).toMatch(/missing-final-newline[\s\S]*--message/);
    expect(work.ccval(['--stdin'], { input: '# note\nfix: x\n' }).status).toBe(2);
    expect(work.ccval(['-'], { input: `# note\nfix: x\n${SCISSORS}diff\t--git` }).status).toBe(0);
  });

  test('with no source and nothing piped, HEAD is checked', () => {
    const repo = repository();
    const sha = repo.store('just words');
    expect(repo.json([])).toMatchObject({ status: 2, results: [{ source: { kind: 'commit', sha } }] });
  });
});

describe('files as people save them', () => {
  const TEXT = 'fix: größe “x”\n\nWhy.\n';
  const CP1252 = Buffer.from('fix: gr\xf6\xdfe \x93x\x94\n\nWhy.\n', 'latin1');

  test.each([
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['no final newline', TEXT.trimEnd()],
    ['a UTF-8 mark', `\ufeff${TEXT}`],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
    ['Windows-1252', CP1252],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('fix: größe “x'), Buffer.from('\x94\n\nWhy.\n', 'latin1')])],
  ])('%s', (name, bytes) => {
    const work = folder();
    const { status, results, summary } = work.json([work.write('message', bytes)]);
    expect(results[0].commit).toMatchObject({ description: 'größe “x”', body: 'Why.' });
    expect([status, summary.warnings]).toEqual([0, name === 'a UTF-8 mark' ? 1 : 0]);
  });

  test("git's i18n.commitEncoding names the code page", () => {
    const repo = repository();
    repo.git('config', 'i18n.commitEncoding', 'Shift_JIS');
    const path = repo.write('message', Buffer.from('fix:\x93\xfa\x96\x7b\n', 'latin1'));
    expect(repo.json(['--fix', path]).results[0].commit.description).toBe('日本');
    expect(readFileSync(path, 'latin1')).toBe('fix: \x93\xfa\x96\x7b\n');
  });

  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', (text) => utf16(text).swap16()],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ])('--fix keeps %s, the comments and the diff', (_, encode) => {
    const work = folder();
    const rest = `Why.\n# Größe.\n${SCISSORS}diff --git\n+fix:x\n`;
    const path = work.write('message', encode(`Fix:größe.\n${rest}`));
    const { status, stderr } = work.ccval(['-p', 'conventional', '--fix', path]);
    expect(status).toBe(0);
    expect(stderr).toContain('fixed: changed "Fix" to "fix"');
    expect(readFileSync(path)).toEqual(encode(`fix: größe\n\n${rest}`));
  });

  test('--fix writes through a link, and keeps the mode', () => {
    needs('links');
    needs('modes');
    const work = folder();
    symlinkSync(work.write('real', 'fix:x\n', 0o600), work.path('link'));
    expect(work.ccval(['--fix', 'link']).status).toBe(0);
    expect([work.read('real'), statSync(work.path('real')).mode & 0o777]).toEqual(['fix: x\n', 0o600]);
  });

  test('--fix prints the text of stdin and --message, fixed or not', () => {
    const work = folder();
    expect(work.ccval(['--fix', '--stdin'], { input: 'fix:x\n' })).toMatchObject({ status: 0, stdout: 'fix: x\n' });
    expect(work.ccval(['--fix', '-m', 'words'])).toMatchObject({ status: 2, stdout: 'words\n' });
    expect(work.json(['--fix', '-m', 'fix:x']).results).toMatchObject([{ status: 'valid', fixed: 'fix: x' }]);
  });
});

describe('bad input gets its cause, a next step and its own exit code', () => {
  test.each([
    [['nowhere'], 5, 'there is no such file'],
    [['.'], 5, 'it is a folder'],
    [['HEAD~3'], 5, 'write --range HEAD~3..HEAD; --range HEAD~3 checks that one commit'],
    [['main..HEAD'], 5, 'write --range main..HEAD'],
    [['--range', 'HEAD'], 6, 'is not a git repository'],
    [['-r', 'nowhere'], 6, 'there is no folder nowhere'],
    [['--install-hook'], 6, 'is not a git repository'],
    [['-c', 'nowhere.yaml', '-m', 'fix: x'], 3, 'cannot read the config'],
    [['-p', 'convential', '-m', 'fix: x'], 3, 'did you mean "conventional"?'],
    [['--rnage', 'x'], 4, 'did you mean --range?'],
    [['--format', 'xml'], 4, 'use one of: text, json'],
    [['--max-warnings', 'few'], 4, 'whole number'],
    [['--range'], 4, 'needs a value'],
    [['--stdin', '-m', 'fix: x'], 4, 'cannot be used together'],
    [['a', 'b'], 4, 'cannot be used together'],
    [[''], 4, 'a path is empty'],
    [['--pr-title'], 4, 'needs --ci'],
    [['--fix', '--range', 'HEAD'], 4, 'does not rewrite history'],
  ])('%j exits %i', (args, code, cause) => {
    const { status, stdout, stderr } = folder().ccval(args);
    expect(stderr).toContain(cause);
    expect(stderr).toMatch(/^ccval: .*\n {2}hint: .*\n$/);
    expect([status, stdout]).toEqual([code, '']);
  });

  test('an unreadable file', () => {
    needs('no root');
    needs('modes');
    const work = folder();
    chmodSync(work.write('message', 'fix: x\n'), 0);
    expect(work.ccval(['message'])).toMatchObject({ status: 5, stderr: expect.stringContaining('permission denied') });
  });

  test('with no git, a file is still checked and history is not', () => {
    const work = folder();
    const env = { PATH: work.pathWith() };
    expect(work.ccval([work.write('message', 'fix: x\n')], { env }).status).toBe(0);
    expect(work.ccval(['--range', 'HEAD'], { env })).toMatchObject({
      status: 6,
      stderr: expect.stringContaining('install git'),
    });
  });

  test.each([[[]], [['--range', 'HEAD']], [['--', '-1']], [['--ci']]])('no commits yet, with %j', (args) => {
    expect(repository().ccval(args)).toMatchObject({ status: 6, stderr: expect.stringContaining('no commits yet') });
  });

  test.each([
    ['conventional-commits.yaml', 'type: [', 'not valid YAML'],
    ['conventional-commits.toml', '\npreset =\u00a0"strict"', 'line 2 holds U+00A0'],
    ['conventional-commits.yaml', 'type: {valeus: [a]}', 'did you mean "values"?'],
    ['ccval.config.mjs', 'throw new Error("no")', 'failed to run: no'],
    ['ccval.config.cjs', 'module.exports = { rules: { mine() { throw new Error("no"); } } }', 'rule "mine" threw: no'],
  ])('a broken %s', (name, text, cause) => {
    const work = folder();
    work.write(name, text);
    expect(work.ccval(['-m', 'fix: x'])).toMatchObject({ status: 3, stderr: expect.stringContaining(cause) });
  });

  test('a config that never settles is no pass', () => {
    const work = folder();
    work.write('ccval.config.mjs', 'await new Promise(() => {}); export default {};');
    expect(work.ccval(['-m', 'fix: x'])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('never finished'),
    });
  });

  test('a TypeScript config runs where Node can run it, and elsewhere says so', () => {
    const work = folder();
    work.write('ccval.config.mts', 'const required: boolean = true; export default { scope: { required } };');
    const { status, stderr } = work.ccval(['-m', 'fix: x']);
    const runsTypeScript = IS_EXECUTABLE || process.features.typescript;
    expect(stderr).toContain(runsTypeScript ? 'scope.required' : 'cannot run TypeScript');
    expect(status).toBe(runsTypeScript ? 1 : 3);
  });
});

test.each([
  ['conventional-commits.yaml', '# soon\n', 'sets nothing'],
  ['conventional-commits.json', '{"$schema": "x"}', 'sets nothing'],
  ['ccval.config.cjs', 'const config = { preset: "strict" };', 'does it export'],
  ['conventional-commits.yaml', Buffer.from('scope: {values: [gr\xf6\xdfe]}', 'latin1'), 'read as Windows-1252'],
  ['message', Buffer.from('fix: gr\xf6\xdfe', 'latin1'), 'read as Windows-1252'],
])('what is guessed or missing in %s is said', (name, content, notice) => {
  const work = folder();
  work.write('message', 'fix: x');
  work.write(name, content);
  expect(work.ccval(['message'])).toMatchObject({ status: 0, stderr: expect.stringMatching(`${name}.*${notice}`) });
  expect(work.ccval(['-q', 'message']).stderr).toBe('');
});

describe('other flags', () => {
  test.each([
    [['-qp=strict', '-mfeta: x'], 1],
    [['-m', '--', '--'], 2],
    [['-m', '--fix'], 2],
    [['-c', 'nowhere', '--no-config', '--message=fix: x'], 0],
    [['--fix=yes', '-m', 'fix: x'], 4],
    [['-5'], 4],
  ])('%j exits %i', (args, code) => {
    expect(folder().ccval(args).status).toBe(code);
  });

  const WARNS = ['-m', 'fix: x\n\nBreaking change: gone'];

  test('--help has examples, and --version the version', () => {
    expect(folder().ccval(['--help']).stdout).toMatch(/^Usage: [\s\S]*Examples:[\s\S]*--install-hook/);
    expect(folder().ccval(['-V']).stdout).toBe(`${version}\n`);
  });

  test('a warning passes, unless it is one too many, and --quiet hides it', () => {
    const work = folder();
    expect(work.ccval(WARNS)).toMatchObject({ status: 0, stderr: expect.stringContaining('breaking.spelling') });
    expect(work.ccval(['-q', ...WARNS]).stderr).toBe('');
    expect([0, 1].map((most) => work.ccval([`--max-warnings=${most}`, ...WARNS]).status)).toEqual([1, 0]);
  });

  test.each([
    [[], {}, false],
    [['--color'], { NO_COLOR: '1' }, true],
    [[], { FORCE_COLOR: '1' }, true],
    [['--no-color'], { FORCE_COLOR: '1' }, false],
  ])('colour with %j and %j: %s', (flags, env, coloured) => {
    expect(
      folder()
        .ccval([...flags, ...WARNS], { env })
        .stderr.includes('\x1b['),
    ).toBe(coloured);
  });

  test('--print-config prints the resolved config, and where it came from', () => {
    const repo = repository();
    repo.write('conventional-commits.toml', 'preset = "angular"\n[scope]\nrequired = true\n');
    const { stdout, stderr } = repo.at('deep/down').ccval(['--print-config']);
    expect(stderr).toContain('the preset "angular", then ../../conventional-commits.toml');
    expect(JSON.parse(stdout)).toMatchObject({ grammar: 'spec', scope: { required: true, case: 'lower' } });
    const again = JSON.parse(repo.ccval(['--print-config', '-c', repo.write('printed.json', stdout)]).stdout);
    expect({ ...again, overrides: [] }).toEqual({ ...JSON.parse(stdout), overrides: [] });
  });

  test('--config and --no-config run no config of the project', () => {
    const work = folder();
    work.write('ccval.config.cjs', 'require("fs").writeFileSync("ran", "")');
    work.write('.config/config.js', 'require("fs").writeFileSync("ran", "")');
    expect(work.ccval(['--no-config', '-m', 'fix: x']).status).toBe(0);
    expect(work.ccval(['-c', work.write('pinned.yaml', 'scope: {required: true}'), '-m', 'fix: x']).status).toBe(1);
    expect(work.has('ran')).toBe(false);
  });

  test('a copy that was never built says how to build it', () => {
    const work = folder();
    mkdirSync(work.path('bin'));
    const { status, stderr } = work.run(process.execPath, [work.write('bin/ccval.js', readFileSync(CLI))]);
    expect([status, stderr]).toEqual([70, expect.stringContaining('npm ci')]);
  });
});
