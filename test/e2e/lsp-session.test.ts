import { expect, test } from 'vitest';
import { findLauncher } from '../../editors/vscode/src/launcher';
import { folder, hookedRepository } from '../helpers/sandbox';
import { IS_EXECUTABLE } from '../helpers/via';

test('the server refuses what comes out of turn, and takes --clientProcessId', () => {
  const opening = { textDocument: { uri: 'file:///COMMIT_EDITMSG', languageId: 'gitcommit', version: 1, text: '' } };
  const input = [
    { id: 1, method: 'shutdown' },
    { method: 'textDocument/didOpen', params: opening },
    { id: 2, method: 'initialize' },
    { id: 3, method: 'initialize' },
    { method: 'textDocument/didClose' },
    { id: 4, method: 'shutdown' },
    { id: 5, method: 'textDocument/completion' },
    { method: 'exit' },
  ]
    .map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }))
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`)
    .join('');
  const place = folder();
  const { status, stdout } = place.ccval(['--lsp', `--clientProcessId=${process.pid}`], { input, via: 'cli' });
  const sent = stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  const answers = Object.fromEntries(sent.map(({ id, method, error }) => [id ?? method, error?.code ?? 'sent']));
  expect(answers).toEqual({ 1: -32002, 2: 'sent', 3: -32600, 4: 'sent', 5: -32600, 'window/logMessage': 'sent' });
  expect(status).toBe(0);
  expect(place.ccval(['--clientProcessId=1', '-m', 'fix: x']).status).toBe(4);
});

test('the VS Code extension finds the ccval that installed the hook from a linked worktree', () => {
  const repo = hookedRepository();
  repo.store('chore: root');
  repo.git('worktree', 'add', '--quiet', '../linked');
  const saved = IS_EXECUTABLE ? repo.cli : repo.path('.git/ccval/runtime/bin/ccval.js');
  expect([findLauncher([repo.dir]), findLauncher([repo.path('../linked')])]).toEqual([saved, saved]);
});
