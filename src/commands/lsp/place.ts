import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where a message is being written. */
export interface Place {
  /** The message's file, if it has one. */
  path?: string;
  /** The folder of the message's file, or else the project's folder. */
  folder: string;
  /** The folder that the editor has open. */
  workspace: string;
  /** True for VS Code's Source Control box, whose text goes to `git commit --file -`. */
  isBox: boolean;
}

const LANGUAGES = ['gitcommit', 'git-commit', 'scminput'];
export const MESSAGE_NAME: RegExp = /^(?:COMMIT_EDITMSG|MERGE_MSG|SQUASH_MSG)$/;
/** Files that editors treat as commit messages, but that no commit-msg hook checks. */
const OTHER_NAME = /^(?:(?:TAG|NOTES|PULLREQ)_EDITMSG|(?:EDIT|BRANCH)_DESCRIPTION)$/;

export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    // The server runs on the remote machine, so a `vscode-remote:` URI names a local file.
    return fileURLToPath((uri ?? '').replace(/^vscode-remote:\/\/[^/]*/, 'file://'));
  } catch {
    return undefined;
  }
}

/**
 * Returns the repository's root from a URI like `vscode-scm:git/scm0/input?rootUri=…`, which a client may escape twice.
 */
function rootOfBox(uri: string): string | undefined {
  const query = new URLSearchParams(uri.split('?')[1]);
  return pathOf(query.get('rootUri') ?? new URLSearchParams([...query.keys()][0]).get('rootUri'));
}

/** Returns where a document's message is being written, or undefined if the document is not a commit message. */
export function placeOf(uri: string, language: string, workspace: string): Place | undefined {
  const path = pathOf(uri);
  const name = basename(path ?? '');
  if (OTHER_NAME.test(name) || !(MESSAGE_NAME.test(name) || LANGUAGES.includes(language))) return undefined;
  const folder = path ? dirname(path) : (rootOfBox(uri) ?? workspace);
  return { path, folder, workspace, isBox: language === 'scminput' };
}
