import { type Git, NoRepository } from './git';

/** Undefined on a detached HEAD, as in a rebase, and outside a repository. */
export function branchOf(git: Git): string | undefined {
  try {
    return git.query(['symbolic-ref', '--quiet', 'HEAD'])?.trim().replace('refs/heads/', '');
  } catch (error) {
    if (error instanceof NoRepository) return undefined;
    throw error;
  }
}
