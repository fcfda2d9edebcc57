import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { type Branch, currentBranch, defaultBranch, remoteBranches } from '../git/branches';
import { recordedParents } from '../git/changes';
import { noCommitsYet } from '../git/git';
import { type LogArguments, readLogArguments } from '../git/log-arguments';
import { NO_COMMIT, type Repository } from '../git/repository';
import type { Input } from '../io/streams';
import { depthAdvice } from './ci/providers';
import type { Range } from './range';

/** Which commits to check. */
export interface Selection {
  /** Names the commits in the summary line. */
  label: string;
  /** Why ccval chose these commits, if the user did not name them. */
  why?: string;
  /** The target branch of the commits, by the name that it has in the author's clone. */
  base?: string;
  /** Null if there is nothing to check, as when a branch is deleted. */
  log: LogArguments | null;
  /** Commits that `git log` lists, but that this run must not check. */
  excluded?: ReadonlySet<string>;
  /** Present if `log` has revision names that were not resolved. It throws if one of them is unknown. */
  checkNames?(): void;
}

export function abbreviate(revision: string): string {
  return revision.replace(/\b([\da-f]{7})[\da-f]{33,57}\b/g, '$1');
}

/** Selects the commits that `tip` reaches and `bases` do not. All the arguments are hashes. */
export function walk(tip: string, bases: readonly string[]): LogArguments {
  return readLogArguments([tip, ...bases.map((base) => `^${base}`), '--']);
}

export function unknownRevision(repository: Repository, revision: string): CcvalError {
  const message = `unknown revision ${quote(revision)}`;
  const remoteBranch = remoteBranches(repository.git).find(({ name }) => name === revision)?.shown;
  if (remoteBranch)
    return new CcvalError('git', `${message}: it exists here only as ${remoteBranch}`, `write ${remoteBranch} instead`);
  if (repository.isShallow)
    return new CcvalError('git', `${message} in this shallow clone`, depthAdvice(repository, process.env));
  if (repository.resolve('HEAD')) return new CcvalError('git', message, 'check its spelling, or fetch it first');
  const empty = noCommitsYet();
  return new CcvalError('git', `${message}: ${empty.message}`, empty.hint);
}

export function emptyRange(label: string): CcvalError {
  return new CcvalError('git', `${label} holds no commit, and --fail-on-empty is set`, 'check the range');
}

export function mustResolve(repository: Repository, ...revisions: string[]): string[] {
  return repository.resolveAll(revisions).map((sha, index) => {
    if (sha) return sha;
    throw unknownRevision(repository, revisions[index] ?? '');
  });
}

/** Selects the commits of `head` that are not on the default branch, or all of them if that branch is unknown. */
export function notOnDefaultBranch(
  repository: Repository,
  head: string,
  main: Branch | undefined,
  branch?: string,
): Selection {
  // On the first push of the default branch itself, every commit is already on that branch.
  const isOnMain =
    main && (branch === undefined ? main.sha === head : branch === main.name) && repository.contains(main.sha, head);
  if (!main || isOnMain) {
    const why = main ? `${main.name} is the default branch` : 'no default branch is here';
    return { label: `all of ${abbreviate(head)}`, why: `${why}, so the whole history is checked`, log: walk(head, []) };
  }
  return {
    label: `${main.shown}..${abbreviate(head)}`,
    why: `what is not yet on ${main.shown}`,
    base: main.shown,
    log: walk(head, [main.sha]),
  };
}

/** Selects the last commit or, if that is a merge, the commits that it brought in. */
export function lastChange(repository: Repository, head: string, because: string): Selection {
  const parent = repository.resolve(`${head}^`);
  const isCutOff = !parent && repository.shallowEdge.has(head) && recordedParents(repository.git, head).length < 2;
  return {
    label: parent ? `${abbreviate(parent)}..${abbreviate(head)}` : abbreviate(head),
    why: `the last commit or merge, because ${because}`,
    log: isCutOff ? readLogArguments(['--no-walk', head, '--']) : walk(head, parent ? [parent] : []),
  };
}

export function selectRange(repository: Repository, { text, from, dots, to }: Range): Selection {
  const label = abbreviate(text);
  if (from === undefined) {
    return { label, log: readLogArguments(['--no-walk', ...mustResolve(repository, to), '--']) };
  }
  if (NO_COMMIT.test(to)) return { label, why: 'the branch was deleted', log: null };
  if (!NO_COMMIT.test(from)) {
    return { label, log: readLogArguments([mustResolve(repository, from, to).join(dots), '--']) };
  }

  const [head = '', checkedOut] = [...mustResolve(repository, to), repository.resolve('HEAD')];
  const branch = head === checkedOut ? currentBranch(repository.git) : undefined;
  const fallback = notOnDefaultBranch(repository, head, defaultBranch(repository), branch);
  return { ...fallback, why: `a first push: ${fallback.why}` };
}

/** Like `selectRange`, but it leaves plain names for `git log` to resolve, which saves one call of git. */
export function selectRangeByName(repository: Repository, range: Range): Selection {
  const { text, from, dots, to } = range;
  const isPlain = (name: string): boolean => /^\w(?:[\w/~^-]|\.(?!\.))*$/.test(name) && !NO_COMMIT.test(name);
  if (from === undefined || !isPlain(from) || !isPlain(to) || repository.isShallow)
    return selectRange(repository, range);
  return {
    label: abbreviate(text),
    log: readLogArguments([`${from}^{commit}${dots}${to}^{commit}`, '--']),
    checkNames: () => mustResolve(repository, from, to),
  };
}

export function selectByArguments(repository: Repository, given: readonly string[], stdin?: Input): Selection {
  const log = readLogArguments(given, stdin && (() => stdin.read().toString()));
  // Git would refuse an unknown revision too, but ccval's error adds a hint.
  const isPath = (arg: string): boolean => existsSync(resolve(repository.git.options.directory ?? '.', arg));
  const ranges = log.revisions.filter((arg) => /^[^-:^].*\.\./.test(arg) && !isPath(arg));
  const sides = ranges.flatMap((range) => range.split(/\.\.\.?/).filter(Boolean));
  if (sides.length > 0) mustResolve(repository, ...sides);
  return { label: abbreviate(`git log ${given.join(' ')}`), log };
}
