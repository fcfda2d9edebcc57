// Warns of cases in which an installed hook will not run: in a teammate's clone, or for a commit made with jj.
import { join, relative } from 'node:path';
import { Git } from '../../adapters/git/git';
import { isFalse } from '../../adapters/git/settings';
import { exists, shownPath, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { advised } from '../../core/advice/command';
import { type HookLocation, isRunAsProgram } from './location';

/** Under `core.fileMode=false`, as on Windows, git commits a new file as not executable, whatever its mode on disk. */
function noteOnMode(location: HookLocation): string[] {
  const { root, file, mayBeCommitted, isInWorkTree } = location;
  if (!mayBeCommitted || !isInWorkTree || !isRunAsProgram(location) || !exists(file)) return [];
  const git = new Git({ directory: root });
  const path = withSlashes(relative(root, file));
  if (!isFalse(git.query(['config', '--bool', 'core.fileMode'])?.trim()) || git.query(['check-ignore', '--', path]))
    return [];
  if (git.output(['ls-files', '--stage', '--', `:(literal)${path}`]).startsWith('100755')) return [];
  return [
    `Git would commit ${path} as not executable, and then ignore it on macOS and Linux. To prevent that:`,
    `  ${typed(advised('addAsExecutable', ['git', 'add', '--chmod=+x', withSlashes(shownPath(file))]))}`,
  ];
}

export function notesOnHook(location: HookLocation): string[] {
  const jujutsu =
    'This is also a Jujutsu repository. jj runs no git hooks, so only CI can check the commits that it makes.';
  return [...noteOnMode(location), ...(exists(join(location.root, '.jj')) ? [jujutsu] : [])];
}
