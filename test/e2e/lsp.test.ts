import { readFileSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { applyTextEdits, at, PATIENCE, startServer } from '../helpers/lsp';
import { folder, hookedRepository, install, repository } from '../helpers/sandbox';

const CONFIG = 'conventional-commits.yaml';
const SCISSORS = '# ------------------------ >8 ------------------------\n';
const SCOPED = 'scope: {paths: {api: "api/**", ui: "ui/**"}}';

async function served(config = 'preset: conventional', name = CONFIG) {
  const repo = repository();
  repo.write(name, config);
  return { repo, ...(await startServer(repo)) };
}

const applied = (text, { edit }) => applyTextEdits(text, Object.values(edit.changes)[0]);

describe('diagnostics', () => {
  test('have the rule, the hint and the place, and go when the fault does', async () => {
    const { open, published } = await served();
    const message = open('# größe\nfeta: 🎉 add export\n');
    const range = { start: at(1, 0), end: at(1, 4) };
    expect(await message.diagnostics()).toEqual([
      {
        range,
        severity: 1,
        code: 'type.values',
        source: 'ccval',
        message: 'unknown type "feta"\ndid you mean "feat"?',
      },
    ]);
    expect(await message.change({ range, text: 'feat' }).codes()).toEqual([]);
    const split = { range: { start: at(1, 99), end: at(1, 99) }, text: '.\n\nWhy.' };
    expect(await message.change(split).diagnostics()).toMatchObject([{ range: { start: at(1, 19) } }]);
    message.close();
    await vi.waitFor(() => expect(published.get(message.uri).diagnostics).toEqual([]), PATIENCE);
  });

  test.each(['', '\n', '\n# Say why.\n', '\n\nSigned-off-by: Zoë <zoe@example.com>\n'])(
    'are none for %j',
    async (text) => {
      expect(await (await served()).open(text).codes()).toEqual([]);
    },
  );

  test('are for commit messages alone, by name or by language', async () => {
    const { open, published } = await served();
    const others = [open('feta: x', 'README.md', 'markdown'), open('feta: x', '.git/TAG_EDITMSG')];
    for (const [name, language] of [
      ['.git/MERGE_MSG', 'text'],
      ['.git/SQUASH_MSG', ''],
      ['../draft', 'git-commit'],
      ['untitled:1', 'gitcommit'],
    ]) {
      expect(await open('feta: x', name, language).codes()).toEqual(['type.values']);
    }
    for (const other of others) expect([published.has(other.uri), await other.actions()]).toEqual([false, []]);
  });

  test("in VS Code's box, a comment is text, and the repository is the one that the address names", async () => {
    const { repo, open } = await served('');
    const other = repo.at('../o ther&é');
    other.git('init', '--quiet');
    other.write(CONFIG, 'body: {forbidden: true}');
    const query = `rootUri=${encodeURIComponent(pathToFileURL(other.dir).href)}`;
    for (const escaped of [query, encodeURIComponent(query)]) {
      const box = open('fix: x\n\n#12 is why.', `vscode-scm:git/scm1/input?${escaped}`, 'scminput');
      expect(await box.codes()).toEqual(['body.forbidden']);
    }
  });

  test('need no repository, and no identity', async () => {
    const place = folder();
    place.write(CONFIG, 'preset: conventional');
    expect(await (await startServer(place)).open('feta: x', 'COMMIT_EDITMSG').codes()).toEqual(['type.values']);
    place.git('init', '--quiet');
    const { open } = await startServer(place, { env: { GIT_AUTHOR_NAME: '', GIT_AUTHOR_EMAIL: undefined } });
    expect(await open('feta: x').codes()).toEqual(['type.values']);
  });

  test('leave out a diff of many megabytes, which no check is handed', async () => {
    const { open } = await served();
    // Past the limit of any source, so a check that read it would fail.
    const message = open(`feta: x\n${SCISSORS}diff --git a/a b/a\n${`+${'x'.repeat(99)}\n`.repeat(350_000)}`);
    expect(await message.codes()).toEqual(['type.values']);
    expect(await message.change({ range: { start: at(0, 2), end: at(0, 4) }, text: 'at' }).codes()).toEqual([]);
    const uncut = message.change({ range: { start: at(1, 0), end: at(1, 0) }, text: '\nnot ' });
    expect(await uncut.codes()).toEqual(['message-too-large']);
  });
});

describe('the config', () => {
  test('is followed as it comes, changes, breaks and goes', async () => {
    const repo = repository();
    const message = (await startServer(repo)).open('feta: x\n');
    expect(await message.codes()).toEqual([]);
    repo.write('rules/base.yaml', 'preset: conventional');
    repo.write(CONFIG, 'extends: ./rules/base.yaml');
    await message.comesTo(['type.values']);
    repo.write('rules/base.yaml', 'preset: [');
    await message.comesTo(['config']);
    expect((await message.diagnostics())[0].message).toMatch(/^rules\/base.yaml is not valid YAML.*\nfix the file/);
    expect(await message.actions()).toEqual([]);
    repo.write('rules/base.yaml', 'scope: {required: true}');
    await message.comesTo(['scope.required']);
    rmSync(repo.path(CONFIG));
    await message.comesTo([]);
  });

  test.each([
    ['mjs', "import types from './lib/types.mjs'; export default", 'export default'],
    ['cjs', "const types = require('./lib/types.cjs'); module.exports =", 'module.exports ='],
  ])('is read again if it is .%s, and so is what it imports', async (extension, opening, exporting) => {
    const { repo, open } = await served(`${opening} { type: { values: types } };`, `ccval.config.${extension}`);
    const types = `lib/types.${extension}`;
    repo.write(types, `${exporting} ['feat'];`);
    const message = open('fix: x\n');
    expect(await message.codes()).toEqual(['type.values']);
    repo.write(types, `${exporting} [;`);
    await message.comesTo(['config']);
    repo.write(types, `${exporting} ['fix'];`);
    await message.comesTo([]);
    repo.write(`ccval.config.${extension}`, `${exporting} { scope: { required: true } };`);
    await message.comesTo(['scope.required']);
  });

  test('may print, by any means, and may exit', async () => {
    const noisy = `console.log('one'); require('fs').writeSync(1, 'two\\n');
      require('child_process').execSync('echo three', { stdio: 'inherit' });
      module.exports = { rules: { async loud({ type }) { console.log('four'); return type === 'fix' ? 'no' : undefined; },
        leaves({ type }) { if (type === 'exit') process.exit(0); } } };`;
    const { open, log } = await served(noisy, 'ccval.config.cjs');
    const message = open('fix: x\n');
    expect(await message.codes()).toEqual(['loud']);
    await vi.waitFor(() => expect(log()).toContain('one\ntwo\nthree\n'), PATIENCE);
    expect(await message.change({ text: 'exit: x\n' }).codes()).toEqual(['config']);
    expect(await message.change({ text: 'feat: x\n' }).codes()).toEqual([]);
  });

  test("is the installed hook's, unless the server has flags of its own", async () => {
    const repo = hookedRepository('-p', 'conventional');
    const message = (await startServer(repo)).open('feta: x\n');
    expect(await message.codes()).toEqual(['type.values']);
    repo.write(`web/${CONFIG}`, 'scope: {required: true}');
    install(repo.at('web'));
    await message.comesTo(['scope.required']);
    repo.write('own.yaml', 'body: {required: true}');
    expect(await (await startServer(repo, { flags: ['-c', 'own.yaml'] })).open('feta: x\n').codes()).toEqual([
      'body.required',
    ]);
  });

  test('is that of the worktree or the submodule that the message is for', async () => {
    const { repo, open } = await served('');
    repo.store('chore: root');
    repo.git('worktree', 'add', '--quiet', '--detach', '../linked');
    repo.write(`../linked/${CONFIG}`, 'scope: {required: true}');
    repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', repo.dir, 'inner');
    repo.write(`inner/${CONFIG}`, 'body: {required: true}');
    expect(await open('fix: x\n', '.git/worktrees/linked/COMMIT_EDITMSG').codes()).toEqual(['scope.required']);
    expect(await open('fix: x\n', '.git/modules/inner/COMMIT_EDITMSG').codes()).toEqual(['body.required']);
  });

  test('meets the files that are staged now, whatever index the editor inherited', async () => {
    const repo = repository();
    repo.write(CONFIG, SCOPED);
    repo.git('add', repo.write('ui/a', 'x'));
    const message = (await startServer(repo, { env: { GIT_INDEX_FILE: '.git/next-index-1.lock' } })).open(
      'fix(api): x\n',
    );
    expect(await message.codes()).toEqual(['scope.paths']);
    repo.git('add', repo.write('api/a', 'x'));
    await message.comesTo([]);
  });
});

test('where git cannot be seen, its index is the inherited one, or else unknown', async () => {
  const repo = repository();
  repo.write(CONFIG, SCOPED);
  repo.git('add', repo.write('ui/a', 'x'));
  // As `git commit -a` leaves them while it waits.
  const env = { GIT_INDEX_FILE: repo.write('.git/index.lock', readFileSync(repo.path('.git/index'))) };
  repo.must('git', ['add', repo.write('api/a', 'x')], { env });
  repo.must('git', ['rm', '--cached', 'ui/a'], { env });
  const inheriting = await startServer(repo, repo.withoutProc(env));
  expect(await inheriting.open('fix(ui): x\n').codes()).toEqual(['scope.paths']);
  const running = await startServer(repo, repo.withoutProc());
  expect(await running.open('fix(api): x\n').codes()).toEqual([]);
});

test('the branch and .mailmap count, as in the hook', async () => {
  const { repo, open } = await served(
    'header-prefix: ticket\nprefix: {required: true, from-branch: true}\nfooters: {Signed-off-by: {matches: author}}',
  );
  repo.git('checkout', '--quiet', '-b', 'topic/AB-12-export');
  const text = 'fix: x\n\nSigned-off-by: Z <z@example.com>\n';
  const message = open(text);
  expect(await message.codes()).toContain('footers.Signed-off-by.matches');
  expect(applied(text, (await message.actions(['source.fixAll']))[0])).toBe(`AB-12 ${text}`);
  repo.write('.mailmap', 'Zoë <zoe@example.com> <z@example.com>\n');
  await message.change({ text: `AB-12 ${text}` }).comesTo([]);
});

describe('edits', () => {
  test('a guess is a quick fix, and no part of fix-all', async () => {
    const text = 'feta: add export.\n# Say why.\n';
    const message = (await served()).open(text);
    const actions = await message.actions();
    expect(actions.map((action) => [action.title, action.kind, action.isPreferred, applied(text, action)])).toEqual([
      ['Take the whole suggestion: "feat: add export"', 'quickfix', false, 'feat: add export\n# Say why.\n'],
      ['Write "feat: add export."', 'quickfix', false, 'feat: add export.\n# Say why.\n'],
      ['Write "feta: add export"', 'quickfix', true, 'feta: add export\n# Say why.\n'],
      ['Apply all safe fixes', 'source.fixAll.ccval', undefined, 'feta: add export\n# Say why.\n'],
    ]);
    expect(await message.actions(['source.fixAll'])).toEqual([actions[3]]);
    expect(await message.actions(['quickfix'], { start: at(1, 0), end: at(1, 0) })).toEqual([]);
  });

  test.each([
    ['\n', ''],
    ['\r\n', ''],
    ['\n', '\ufeff'],
  ])('fix-all keeps comments, the ending %j and the mark %j', async (newline, mark) => {
    const spell = (text) => mark + text.replaceAll('\n', newline);
    const text = spell('Fix!(ui):trim 🎉.\n# Say why.\nWhy.\n');
    const [action] = await (await served()).open(text).actions(['source.fixAll']);
    expect(applied(text, action)).toBe(spell('fix(ui)!: trim 🎉\n# Say why.\n\nWhy.\n'));
  });

  test('formatting wraps prose, even for a warning, and touches nothing else', async () => {
    const { open } = await served(
      'body: {soft-line-length: 20}\nseverity: {body.soft-line-length: warning}\ntype: {case: lower}',
    );
    const rest = `\n\n    code that is far too long to fit\n# A comment that is far too long.\n${SCISSORS}diff --git a/a b/a\n+a line that is far too long to fit\n`;
    const text = `Fix: x\n\none two three four five six${rest}`;
    expect(applyTextEdits(text, await open(text).ask('formatting'))).toBe(
      `Fix: x\n\none two three four\nfive six${rest}`,
    );
  });
});

test('completion offers what the config allows, where it belongs', async () => {
  const { open } = await served(`
    header-prefix: ticket
    type: {values: [feat, wip]}
    scope: {values: [api, ui]}
    footers: {Risk: {required: true}, Refs: {forbidden: true}}
    descriptions: {type: {wip: not done}, scope: {api: the server}}
    overrides: [{when: {type: wip}, scope: {values: [lab]}}]`);
  const message = open('');
  const offers = async (marked) => {
    const text = marked.replace('|', '');
    const above = marked.split('|')[0].split('\n');
    const items = await message
      .change({ text })
      .ask('completion', { position: at(above.length - 1, above.at(-1).length) });
    return items.map(({ detail, textEdit }) => [applyTextEdits(text, [textEdit]), detail]);
  };
  expect(await offers('|\n# Say why.')).toEqual([
    ['feat\n# Say why.', 'a new feature'],
    ['wip\n# Say why.', 'not done'],
  ]);
  expect((await offers('# c\nAB-1 f|x: y'))[0][0]).toBe('# c\nAB-1 feat: y');
  expect(await offers('feat(ui, a|)')).toEqual([
    ['feat(ui, api)', 'the server'],
    ['feat(ui, ui)', undefined],
  ]);
  for (const words of ['add it', '修复登录问题']) expect((await offers(`f|${words}`))[0][0]).toBe(`feat${words}`);
  expect(await offers('wip(|')).toEqual([['wip(lab', undefined]]);
  expect(await offers('feat: x\n\nr|')).toEqual([['feat: x\n\nRisk: ', 'required here']]);
  expect(await offers('feat: x\n\nRisk: low\nBREAKING C|')).toEqual([
    ['feat: x\n\nRisk: low\nBREAKING CHANGE: ', 'what users must change'],
  ]);
  for (const prose of ['feat: f|', 'feat: x\n\nWhy\nR|', 'feat: x\n\nThe|', '# |'])
    expect(await offers(prose)).toEqual([]);
});

describe('the protocol', () => {
  test('goes on after a bad message, and ends with 0 after a shutdown', async () => {
    const { connection, child, ended, open } = await served();
    await expect(connection.sendRequest('toString')).rejects.toMatchObject({ code: -32601 });
    await expect(connection.sendRequest('textDocument/completion', {})).rejects.toMatchObject({ code: -32602 });
    child.stdin.write('Content-Length: 1\r\n\r\n{');
    expect(await open('feta: x').codes()).toEqual(['type.values']);
    expect(await connection.sendRequest('shutdown')).toBe(null);
    connection.sendNotification('exit');
    expect(await ended).toEqual([0, null]);
  });

  test('ends when the editor goes, and takes no flag that it would ignore', () => {
    const place = folder();
    expect(place.ccval(['--lsp'], { via: 'cli' })).toEqual({ status: 1, stdout: '', stderr: '' });
    for (const flags of [['--stdio'], ['--lsp', '--fix'], ['--lsp', 'message.txt'], ['--lsp', '-p', 'nope']]) {
      expect([3, 4]).toContain(place.ccval(flags).status);
    }
  });
});
