import { CcvalError, messageOf } from '../../core/errors';
import { simpleGit } from '../../core/lazy';
import { firstLine } from '../../core/text/lines';
import { gitProgram } from './git';

export interface CommitContent {
  /** True if `git commit` has `-a`. */
  takesAll: boolean;
  paths: readonly string[];
  /** True if `git commit` has `-i`, which commits the paths in addition to what is staged. */
  keepsStaged: boolean;
}

/** The files that `git commit` would change, from the repository's root. */
export async function filesToCommit({ takesAll, paths, keepsStaged }: CommitContent): Promise<string[]> {
  try {
    const git = simpleGit().simpleGit({
      binary: gitProgram(),
      // simple-git would reject a path to git with a space or a bracket in it.
      // The path is safe, as we found it on PATH.
      unsafe: { allowUnsafeCustomBinary: true },
      // Keep the GIT_* variables, which select the repository, index and config that the user means.
      allowEnvironment: Object.keys(process.env).filter((name) => name.startsWith('GIT_')),
    });
    const changed = async (within: readonly string[], alsoUnstaged: boolean): Promise<string[]> => {
      const { files } = await git.status([
        '--untracked-files=no',
        '--no-renames',
        ...(within.length > 0 ? ['--', ...within] : []),
      ]);
      return files.filter(({ index }) => alsoUnstaged || index !== ' ').map(({ path }) => path);
    };
    const staged = paths.length === 0 || keepsStaged ? await changed([], takesAll) : [];
    return [...new Set([...staged, ...(paths.length > 0 ? await changed(paths, true) : [])])];
  } catch (error) {
    throw new CcvalError('git', `git status failed: ${firstLine(messageOf(error))}`, 'check the arguments after "--"');
  }
}
