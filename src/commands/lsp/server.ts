import type * as Lsp from 'vscode-languageserver-protocol';
import { version } from '../../../package.json';
import { type Handlers, listen, send } from './connection';
import { FIX_ALL } from './findings';
import { OpenMessage } from './open-message';
import { pathOf, placeOf } from './place';

const CAPABILITIES: Lsp.ServerCapabilities = {
  // `change: 2` selects incremental sync.
  textDocumentSync: { openClose: true, change: 2 },
  codeActionProvider: { codeActionKinds: ['quickfix', FIX_ALL] },
  completionProvider: { triggerCharacters: ['('] },
  documentFormattingProvider: true,
};

/** Serves one editor on stdio. When the editor disconnects, it resolves to whether the editor sent `shutdown` first. */
export function serve(flags: string[]): Promise<boolean> {
  const open = new Map<string, OpenMessage>();
  let workspace = process.cwd();
  let wasShutDown = false;

  const close = (uri: string): void => {
    open.get(uri)?.close();
    open.delete(uri);
  };

  const handlers: Handlers = {
    initialize(params?: Lsp.InitializeParams): Lsp.InitializeResult {
      workspace = pathOf(params?.workspaceFolders?.[0]?.uri ?? params?.rootUri) ?? workspace;
      return { capabilities: CAPABILITIES, serverInfo: { name: 'ccval', version } };
    },
    shutdown(): void {
      wasShutDown = true;
      for (const message of open.values()) message.stop();
    },
    'textDocument/didOpen'({ textDocument }: Lsp.DidOpenTextDocumentParams): void {
      const { uri, languageId, text } = textDocument;
      close(uri);
      const place = placeOf(uri, languageId, workspace);
      const publish = (diagnostics: Lsp.Diagnostic[], version?: number): void =>
        send({ method: 'textDocument/publishDiagnostics', params: { uri, version, diagnostics } });
      if (place) open.set(uri, new OpenMessage(text, textDocument.version, { place, flags }, publish));
    },
    'textDocument/didChange': ({ textDocument, contentChanges }: Lsp.DidChangeTextDocumentParams) =>
      open.get(textDocument.uri)?.change(contentChanges, textDocument.version),
    'textDocument/didClose': ({ textDocument }: Lsp.DidCloseTextDocumentParams) => close(textDocument.uri),

    async 'textDocument/codeAction'({
      textDocument: { uri },
      range,
      context,
    }: Lsp.CodeActionParams): Promise<Lsp.CodeAction[]> {
      const actions = (await open.get(uri)?.answer({ kind: 'actions', uri, range })) ?? [];
      return actions.filter(({ kind }) => context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
    },
    'textDocument/completion': ({ textDocument, position }: Lsp.CompletionParams) =>
      open.get(textDocument.uri)?.answer({ kind: 'completions', position }) ?? [],
    'textDocument/formatting': ({ textDocument }: Lsp.DocumentFormattingParams) =>
      open.get(textDocument.uri)?.answer({ kind: 'wraps' }) ?? [],
  };

  return new Promise((resolve) => {
    const exit = (): void => {
      for (const message of open.values()) message.stop();
      resolve(wasShutDown);
    };
    for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, exit);
    listen({ ...handlers, exit }, exit);
  });
}
