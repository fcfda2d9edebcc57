// Each editor is started by `git commit`, with the lines of docs/reference/editors.md as its config. The hook has the last word.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks } from '../helpers/markdown';
import { ENTER, shellInTerminal } from '../helpers/pty';
import { folder, install, repository } from '../helpers/sandbox';

const PAGE = 'docs/reference/editors.md';
const [NEW_LUA, OLD_LUA] = codeBlocks(PAGE, 'lua');
const SHOWN = 'unknown type "feta"';
/** `.ci/run` puts Helix and a new Neovim there. */
const newer = (name) => join(process.env.CCVAL_EDITORS ?? '/nowhere', name);

function project(subfolder = '.') {
  const repo = repository().at(subfolder);
  repo.env.npm_config_offline = 'true';
  repo.write('package.json', { name: 'project' });
  repo.write('conventional-commits.yaml', 'preset: conventional');
  repo.addPackage();
  repo.write(
    'node_modules/.bin/ccval',
    `#!/bin/sh\nexec node '${repo.path('node_modules/ccval/bin/ccval.js')}' "$@"\n`,
    0o755,
  );
  install(repo);
  repo.git('add', 'package.json');
  return repo;
}

function expectMendedBy(repo, editor) {
  repo.must('git', ['commit', '-v'], { env: { GIT_EDITOR: editor } });
  expect(repo.read('../shown')).toContain(SHOWN);
  expect(repo.git('log', '--format=%B')).toBe('feat: größe');
}

const IN_NEOVIM = `
  vim.api.nvim_buf_set_text(0, 0, 0, 0, 0, { 'feta: größe' })
  local function shows(count) return vim.wait(60000, function() return #vim.diagnostic.get(0) == count end) end
  shows(1)
  vim.fn.writefile(vim.split(vim.diagnostic.get(0)[1].message, '\\n'), '../shown')
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  shows(0)`;

function expectNeovim(program, lines, repo = project()) {
  repo.write('../home/.config/nvim/init.lua', lines);
  expectMendedBy(repo, `${program} --headless -c 'luafile ${repo.write('../drive.lua', IN_NEOVIM)}' -c wq`);
}

function linesForNeovimOnPath() {
  const minor = Number(/v0\.(\d+)/.exec(folder().must('nvim', ['--version']))?.[1] ?? 99);
  return minor < 11 ? OLD_LUA : NEW_LUA;
}

test('the Neovim on PATH shows a fault and applies its fix', () => expectNeovim('nvim', linesForNeovimOnPath()));

test('and does with the package in a subfolder', () => {
  const root = project('web').at('..');
  root.env.npm_config_offline = 'true';
  expectNeovim('nvim', linesForNeovimOnPath().replace("'npx',", "'npx', '--prefix=web',"), root);
});

test.runIf(existsSync(newer('nvim')))('so does a new Neovim', () => expectNeovim(newer('nvim'), NEW_LUA));

test('so does Emacs', async () => {
  const repo = project();
  const drive = `(defun save-when-clean ()
      (if (flymake-diagnostics) (run-at-time 0.1 nil #'save-when-clean) (save-buffer) (kill-emacs)))
    (defun mend ()
      (if (not (flymake-diagnostics)) (run-at-time 0.1 nil #'mend)
        (write-region (flymake-diagnostic-text (car (flymake-diagnostics))) nil "${repo.path('../shown')}")
        (goto-char 1)
        (message "Ready to mend")))
    (global-set-key (kbd "C-c m") #'mend-now)
    (defun mend-now () (interactive) (mend))
    (global-set-key (kbd "C-c s") (lambda () (interactive) (save-when-clean)))`;
  repo.write('../home/.emacs.d/init.el', `${codeBlocks(PAGE, 'elisp')[0]}(setq inhibit-startup-screen t)\n${drive}`);
  const terminal = shellInTerminal(repo, 'git commit -v', { env: { GIT_EDITOR: 'emacs -nw' } });
  await terminal.answer(
    ['Connected!', 'feta: größe\x03m'],
    ['Ready to mend', `\x1bxeglot-code-actions${ENTER}`],
    ['Pick an action', ENTER],
    ['', '\x03s'],
  );
  expect((await terminal.end()).status).toBe(0);
  expect(repo.read('../shown')).toContain(SHOWN);
  expect(repo.git('log', '--format=%B')).toBe('feat: größe');
});

test.runIf(existsSync(newer('hx')))('so does Helix', async () => {
  const repo = project();
  repo.write('../home/.config/helix/languages.toml', codeBlocks(PAGE, 'toml')[0]);
  const terminal = shellInTerminal(repo, 'git commit -v -e -m "feta: größe"', { env: { GIT_EDITOR: newer('hx') } });
  await terminal.answer(['type.values', ' a'], ['Write', `${ENTER}:wq${ENTER}`]);
  expect((await terminal.end()).status).toBe(0);
  expect(repo.git('log', '--format=%B')).toBe('feat: größe');
});
