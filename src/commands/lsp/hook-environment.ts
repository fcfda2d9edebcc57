// Gives this process the folder, the variables and the flags that the hook will have.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Git } from '../../adapters/git/git';
import { ownAddress } from '../../adapters/git/settings';
import { isInside, readIfPresent } from '../../adapters/io/files';
import { readInvocation } from '../../adapters/pending-commit/invocation';
import { PendingCommit } from '../../adapters/pending-commit/pending';
import type { Files } from '../../core/fields/facts';
import { flagsForCheck } from '../hook/block-settings';
import { locateHook, readBlock } from '../hook/location';
import { MESSAGE_NAME, type Place } from './place';
import { findWaitingGit } from './waiting-git';

export interface HookInputs {
  git: Git;
  /** The file that the hook will be given. */
  path: string;
  /** The commit being made. Absent outside a repository. */
  pending?: PendingCommit;
  /** The flags of the installed hook. */
  flags: string[];
}

interface Checkout {
  root: string;
  gitDirectory: string;
}

/**
 * Matches the variables that git sets for one commit.
 * An editor that stays open keeps their old values, which are wrong for the next commit that it opens.
 */
const OF_ONE_COMMIT = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|AUTHOR_\w+|CONFIG_PARAMETERS)$/;
/**
 * The files whose change means that git's state has changed. With reftable, the HEAD files never change, but every ref
 * update rewrites tables.list.
 */
const GIT_STATE = ['index', 'HEAD', 'logs/HEAD', 'reftable/tables.list', 'MERGE_HEAD', 'COMMIT_EDITMSG'];
const NO_CHECKOUT = /not a git repository|must be run in a work tree|cannot change to|cannot use bare repository/;

/**
 * Caches git's output, so that a keystroke does not start git. The cache is never cleared.
 * When git's state changes, the language server replaces this whole process.
 */
class RememberingGit extends Git {
  private readonly answers = new Map<string, ReturnType<Git['attempt']>>();

  override attempt(...question: Parameters<Git['attempt']>): ReturnType<Git['attempt']> {
    const key = JSON.stringify(question);
    const answer = this.answers.get(key) ?? super.attempt(...question);
    this.answers.set(key, answer);
    return answer;
  }
}

/**
 * A commit made with `git commit -a` or `git commit <paths>`.
 * Git lists its files in a temporary index that we cannot find, so we report no files.
 */
class CommitOfUnknownFiles extends PendingCommit {
  override possibleFiles(): Files[] {
    return [];
  }
}

function checkoutAt(folder: string): Checkout | undefined {
  const args = ['-C', folder, 'rev-parse', '--show-toplevel', '--absolute-git-dir'];
  const [root, gitDirectory] = new Git().outputUnless(NO_CHECKOUT, args)?.split('\n') ?? [];
  return root && gitDirectory ? { root, gitDirectory: realpathSync(gitDirectory) } : undefined;
}

function findCheckout({ path, folder, workspace }: Place, gitsFolder: string): Checkout | undefined {
  if (!path || !MESSAGE_NAME.test(basename(path)) || !existsSync(join(folder, 'HEAD'))) {
    return checkoutAt(folder) ?? checkoutAt(workspace);
  }
  // The folder is a git directory, so find its work tree. For a linked worktree, the file `gitdir` has the path.
  // For a submodule, git's config has it.
  const link = readIfPresent(join(folder, 'gitdir'))?.toString().trimEnd();
  for (const candidate of [gitsFolder, dirname(link ? resolve(folder, link) : folder), folder, workspace]) {
    const checkout = checkoutAt(candidate);
    if (checkout?.gitDirectory === realpathSync(folder)) return checkout;
  }
  return undefined;
}

/**
 * Sets this process's folder and environment to the hook's.
 * `watch` is called with each file that the result depends on.
 */
export function enterHookEnvironment(place: Place, watch: (path: string) => void): HookInputs {
  const { env } = process;
  const waiting = place.path ? findWaitingGit(place.path) : undefined;
  const index = env.GIT_INDEX_FILE && resolve(env.GIT_INDEX_FILE);
  const isInherited = index && existsSync(index) && isInside(place.folder, index);
  if (waiting || (index && !isInherited)) {
    for (const name of Object.keys(env)) if (OF_ONE_COMMIT.test(name)) delete env[name];
  }
  Object.assign(env, waiting?.variables);
  // Git sets GIT_EDITOR to ":" to tell a hook that no editor was opened.
  if (place.isBox) env.GIT_EDITOR = ':';
  else delete env.GIT_EDITOR;

  const checkout = findCheckout(place, waiting?.folder ?? process.cwd());
  if (!checkout) {
    delete env.GIT_INDEX_FILE;
    process.chdir([place.folder, place.workspace].find(existsSync) ?? '.');
    return { git: new RememberingGit(), path: resolve('COMMIT_EDITMSG'), flags: [] };
  }

  const { root, gitDirectory } = checkout;
  process.chdir(root);
  if (env.GIT_INDEX_FILE) env.GIT_INDEX_FILE = resolve(env.GIT_INDEX_FILE);
  for (const name of GIT_STATE) watch(join(gitDirectory, name));
  watch(join(root, '.mailmap'));
  // Look for the hook only if the work tree has a `.git`.
  // ccval cannot install a hook in a work tree without one, such as a tree that only GIT_WORK_TREE names.
  const hook = existsSync('.git') ? locateHook(root, 'commit-msg') : undefined;
  if (hook) for (const path of [hook.file, join(dirname(hook.home), 'config')]) watch(path);
  const block = hook && readBlock(hook.file);
  if (block?.project && existsSync(block.project)) {
    if (env.GIT_DIR) Object.assign(env, { GIT_DIR: gitDirectory, GIT_WORK_TREE: root });
    process.chdir(block.project);
  }

  const git = new RememberingGit();
  // Check the message even if the user has no git identity. Git will ask for one itself.
  if (ownAddress(git) === undefined) Object.assign(env, { GIT_AUTHOR_NAME: '', GIT_AUTHOR_EMAIL: '' });
  const invocation = place.isBox ? readInvocation(['commit', '--file', '-']) : waiting?.invocation;
  const hasOtherIndex = !invocation && !isInherited && existsSync(join(gitDirectory, 'index.lock'));
  const pending = new (hasOtherIndex ? CommitOfUnknownFiles : PendingCommit)(git, gitDirectory, () => invocation);
  return { git, path: join(gitDirectory, 'COMMIT_EDITMSG'), pending, flags: flagsForCheck(block?.flags ?? []) };
}
