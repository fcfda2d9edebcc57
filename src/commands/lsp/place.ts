import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where a message is being written. */
export interface Place {
  /** Its file, if it has one. */
  path?: string;
  /** The folder of that file, or else of the project. */
  folder: string;
  /** The folder that the editor has open. */
  workspace: string;
  /** It is VS Code's Source Control box, whose text goes to `git commit --file -`. */
  isBox: boolean;
}

const LANGUAGES = ['gitcommit', 'git-commit', 'scminput'];
export const MESSAGE_NAME: RegExp = /^(?:COMMIT_EDITMSG|MERGE_MSG|SQUASH_MSG)$/;
/** Editors give these the language of a commit message, but no hook judges them. */
const OTHER_NAME = /^(?:(?:TAG|NOTES|PULLREQ)_EDITMSG|(?:EDIT|BRANCH)_DESCRIPTION)$/;

export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    // The server runs on the remote machine, so a path there is a path here.
    return fileURLToPath((uri ?? '').replace(/^vscode-remote:\/\/[^/]*/, 'file://'));
  } catch {
    return undefined;
  }
}

/** `vscode-scm:git/scm0/input?rootUri=…`, which a client may have escaped once more. */
function rootOfBox(uri: string): string | undefined {
  const query = new URLSearchParams(uri.split('?')[1]);
  return pathOf(query.get('rootUri') ?? new URLSearchParams([...query.keys()][0]).get('rootUri'));
}

/** Undefined for a document that is no commit message. */
export function placeOf(uri: string, language: string, workspace: string): Place | undefined {
  const path = pathOf(uri);
  const name = basename(path ?? '');
  if (OTHER_NAME.test(name) || !(MESSAGE_NAME.test(name) || LANGUAGES.includes(language))) return undefined;
  const folder = path ? dirname(path) : (rootOfBox(uri) ?? workspace);
  return { path, folder, workspace, isBox: language === 'scminput' };
}
