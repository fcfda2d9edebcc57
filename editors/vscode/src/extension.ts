import { resolve } from 'node:path';
import { type ExtensionContext, type LogOutputChannel, type TextDocument, Uri, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { findLauncher, findOnPath, isInside, rootOfFile, serverCommand } from './launcher';

/** One language client for each open message, because each repository has its own ccval. */
const clients = new Map<TextDocument, LanguageClient>();

function rootOf({ uri, languageId }: TextDocument): string | undefined {
  if (languageId === 'git-commit' && uri.scheme === 'file') return rootOfFile(uri.fsPath);
  // The Source Control box of a git repository has the URI `vscode-scm:git/scm0/input?rootUri=…`.
  const isGitsBox = languageId === 'scminput' && uri.path.startsWith('git/');
  const root = isGitsBox && new URLSearchParams(uri.query).get('rootUri');
  return root ? Uri.parse(root).with({ scheme: 'file', authority: '' }).fsPath : undefined;
}

function start(document: TextDocument, log: LogOutputChannel): void {
  const root = workspace.isTrusted && !clients.has(document) && rootOf(document);
  if (!root) return;
  // A trusted window may open a message from an unrelated repository, whose code we must not run.
  const folders = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => uri.fsPath)
    .filter((folder) => isInside(folder, root) || isInside(root, folder));
  if (folders.length === 0) return;
  const chosen = workspace.getConfiguration('ccval', Uri.file(root)).get<string>('path');
  const launcher = chosen ? resolve(root, chosen) : (findLauncher([root, ...folders]) ?? findOnPath(process.env));
  if (!launcher) {
    log.info(`${root} has no copy of ccval; install it there or on PATH, or set ccval.path`);
    return;
  }

  const { uri, languageId } = document;
  const pattern = uri.fsPath.replaceAll('\\', '/').replace(/[[\]{}*?]/g, '?');
  const client = new LanguageClient(
    'ccval',
    {
      ...serverCommand(launcher),
      options: { cwd: root, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    },
    { documentSelector: [{ scheme: uri.scheme, language: languageId, pattern }], outputChannel: log },
  );
  clients.set(document, client);
  client.start().catch((error: Error) => log.error(`${launcher} --lsp did not start: ${error.message}`));
}

async function stop(document: TextDocument): Promise<void> {
  const client = clients.get(document);
  clients.delete(document);
  // Wait for the start first, because the client refuses to stop a server that has not started.
  await client?.start().then(
    () => client.dispose(),
    () => undefined,
  );
}

export function activate({ subscriptions }: ExtensionContext): void {
  const log = window.createOutputChannel('ccval', { log: true });
  subscriptions.push(
    log,
    workspace.onDidOpenTextDocument((document) => start(document, log)),
    workspace.onDidCloseTextDocument(stop),
  );
  for (const document of workspace.textDocuments) start(document, log);
}

export async function deactivate(): Promise<void> {
  await Promise.all([...clients.keys()].map(stop));
}
