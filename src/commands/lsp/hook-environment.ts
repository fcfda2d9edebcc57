// Gives this process the folder, the variables and the flags that the hook will have.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Git } from '../../adapters/git/git';
import { ownAddress } from '../../adapters/git/settings';
import { isInside, readIfPresent } from '../../adapters/io/files';
import { readInvocation } from '../../adapters/pending-commit/invocation';
import { PendingCommit } from '../../adapters/pending-commit/pending';
import type { Files } from '../../core/fields/facts';
import { locateHook, readBlock } from '../hook/location';
import { MESSAGE_NAME, type Place } from './place';
import { findWaitingGit } from './waiting-git';

export interface HookInputs {
  git: Git;
  /** The file that the hook will be given. */
  path: string;
  /** Absent outside a repository. */
  pending?: PendingCommit;
  /** Those of the installed hook. */
  flags: string[];
}

interface Checkout {
  root: string;
  gitDirectory: string;
}

/** What git sets for one commit. An editor keeps them, though it may go on to another. */
const OF_ONE_COMMIT = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|AUTHOR_\w+|CONFIG_PARAMETERS)$/;
/** With reftable, HEAD and its log never change as files: each update of a ref rewrites the list of tables. */
const GIT_STATE = ['index', 'HEAD', 'logs/HEAD', 'reftable/tables.list', 'MERGE_HEAD', 'COMMIT_EDITMSG'];
const NO_CHECKOUT = /not a git repository|must be run in a work tree|cannot change to|cannot use bare repository/;

/** Asks each thing once, so that a keystroke starts no git. The checker is replaced when the answers may have changed. */
class RememberingGit extends Git {
  private readonly answers = new Map<string, ReturnType<Git['attempt']>>();

  override attempt(...question: Parameters<Git['attempt']>): ReturnType<Git['attempt']> {
    const key = JSON.stringify(question);
    const answer = this.answers.get(key) ?? super.attempt(...question);
    this.answers.set(key, answer);
    return answer;
  }
}

/** Git has prepared an index of its own, for `-a` or for paths, and has not said which. */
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
  // The folder is a git directory. That of a linked worktree names the worktree, and a submodule's config does.
  const link = readIfPresent(join(folder, 'gitdir'))?.toString().trimEnd();
  for (const candidate of [gitsFolder, dirname(link ? resolve(folder, link) : folder), folder, workspace]) {
    const checkout = checkoutAt(candidate);
    if (checkout?.gitDirectory === realpathSync(folder)) return checkout;
  }
  return undefined;
}

/** `watch` is told of each file whose change would make the result out of date. */
export function enterHookEnvironment(place: Place, watch: (path: string) => void): HookInputs {
  const { env } = process;
  const waiting = place.path ? findWaitingGit(place.path) : undefined;
  const index = env.GIT_INDEX_FILE && resolve(env.GIT_INDEX_FILE);
  const isInherited = index && existsSync(index) && isInside(place.folder, index);
  if (waiting || (index && !isInherited)) {
    for (const name of Object.keys(env)) if (OF_ONE_COMMIT.test(name)) delete env[name];
  }
  Object.assign(env, waiting?.variables);
  // By this a hook knows that no editor preceded it.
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
  // A work tree that only git's variables name has no hook of ccval's installing.
  const hook = existsSync('.git') ? locateHook(root, 'commit-msg') : undefined;
  if (hook) for (const path of [hook.file, join(dirname(hook.home), 'config')]) watch(path);
  const block = hook && readBlock(hook.file);
  if (block?.project && existsSync(block.project)) {
    if (env.GIT_DIR) Object.assign(env, { GIT_DIR: gitDirectory, GIT_WORK_TREE: root });
    process.chdir(block.project);
  }

  const git = new RememberingGit();
  // Git will ask for an identity itself, and the message can be judged without one.
  if (ownAddress(git) === undefined) Object.assign(env, { GIT_AUTHOR_NAME: '', GIT_AUTHOR_EMAIL: '' });
  const invocation = place.isBox ? readInvocation(['commit', '--file', '-']) : waiting?.invocation;
  const hasOtherIndex = !invocation && !isInherited && existsSync(join(gitDirectory, 'index.lock'));
  const pending = new (hasOtherIndex ? CommitOfUnknownFiles : PendingCommit)(git, gitDirectory, () => invocation);
  return { git, path: join(gitDirectory, 'COMMIT_EDITMSG'), pending, flags: block?.flags ?? [] };
}
