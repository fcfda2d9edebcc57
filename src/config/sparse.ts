import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUp } from '../io/folders';

/**
 * Whether the repository may be bare or sparse. Told without starting git, which a commit must not wait for. Git sets
 * GIT_INDEX_FILE for a commit's hooks.
 */
export function mayLackFiles(repository?: string): boolean {
  const folders = [...foldersUp(process.cwd())];
  const gitFolder = process.env.GIT_DIR ?? join(folders.at(-1)?.path ?? '.', '.git');
  if (repository !== undefined || existsSync(join(gitFolder, 'info/sparse-checkout'))) return true;
  if (process.env.GIT_INDEX_FILE) return false;
  return (
    Boolean(process.env.GIT_DIR) || folders.some(({ names }) => names.includes('HEAD') && names.includes('objects'))
  );
}
