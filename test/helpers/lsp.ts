import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { spawn } from './child';

export const PATIENCE = { timeout: 30_000, interval: 5 };
export const at = (line, character) => ({ line, character });

export function applyTextEdits(text, edits) {
  const lines = text.split('\n');
  const offsetOf = ({ line, character }) => lines.slice(0, line).reduce((sum, one) => sum + one.length + 1, character);
  return edits.reduceRight(
    (edited, { range, newText }) =>
      edited.slice(0, offsetOf(range.start)) + newText + edited.slice(offsetOf(range.end)),
    text,
  );
}

/** The built server, and as much of an editor as it takes to talk to it. */
export async function startServer(repo, { flags = [], env } = {}) {
  const [program, ...args] = [...repo.command, '--lsp', '--stdio', ...flags];
  const child = spawn(program, args, {
    cwd: repo.dir,
    env: { ...repo.env, ...env },
  });
  const ended = once(child, 'close');
  const connection = createMessageConnection(child.stdout, child.stdin);
  const [published, faults] = [new Map(), []];
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  connection.onNotification('textDocument/publishDiagnostics', (params) => published.set(params.uri, params));
  connection.onError(([error]) => faults.push(error));
  connection.listen();
  onTestFinished(async () => {
    child.kill();
    await ended;
    expect(faults).toEqual([]);
  });
  await connection.sendRequest('initialize', { rootUri: pathToFileURL(repo.dir).href, capabilities: {} });

  let version = 0;
  const open = (text, name = '.git/COMMIT_EDITMSG', languageId = 'gitcommit') => {
    const uri = /^[\w-]+:/.test(name) ? name : pathToFileURL(repo.path(name)).href;
    const notify = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
    let own = ++version;
    notify('didOpen', { textDocument: { uri, languageId, version: own, text } });
    const message = {
      uri,
      ask,
      change(...contentChanges) {
        own = ++version;
        notify('didChange', { textDocument: { uri, version: own }, contentChanges });
        return message;
      },
      close: () => notify('didClose', { textDocument: { uri } }),
      async diagnostics() {
        await vi.waitFor(() => expect(published.get(uri)?.version, log).toBe(own), PATIENCE);
        return published.get(uri).diagnostics;
      },
      codes: async () => (await message.diagnostics()).map(({ code }) => code),
      /** With no keystroke. */
      comesTo: (codes) => vi.waitFor(async () => expect(await message.codes()).toEqual(codes), PATIENCE),
      actions: (only, range = { start: at(0, 0), end: at(999, 0) }) =>
        ask('codeAction', { range, context: { diagnostics: [], only } }),
    };
    return message;
  };
  return { open, connection, published, child, ended, log: () => log };
}
