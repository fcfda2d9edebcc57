import { currentBranch } from '../../adapters/git/branches';
import type { Repository } from '../../adapters/git/repository';
import { currentAuthor, identity } from '../../adapters/git/settings';
import { filesToCommit } from '../../adapters/git/staged';
import { typed } from '../../adapters/io/typed-word';
import { MESSAGE_OPTIONS, readInvocation } from '../../adapters/pending-commit/invocation';
import { isMerging } from '../../adapters/pending-commit/pending';
import type { Command } from '../../core/advice/command';
import { CcvalError } from '../../core/errors';
import type { Facts } from '../../core/fields/facts';
import { once } from '../../core/once';
import type { Policy } from '../../core/policy/policy';
import { matchesGlobs } from '../../core/text/globs';
import { byUse } from '../../core/text/phrases';
import { keysIn, ticketIn } from '../../core/text/tickets';
import type { AnswerHints } from './questions';

const RECENT = 200;

/**
 * Returns the files that `git commit` will include with these arguments. It throws if the commit could not be made, so
 * that the user answers no questions in vain.
 */
export async function filesFor(
  repository: Repository,
  args: readonly string[],
  again: (args: readonly string[]) => Command,
): Promise<string[]> {
  const given = readInvocation(['commit', ...args]).commit ?? [];
  const own = given.find(({ name }) => MESSAGE_OPTIONS.includes(name) && name !== 'trailer');
  if (own)
    throw new CcvalError('usage', `--commit writes the message, so git cannot have ${own.words[0]}`, 'leave it out');

  const has = (pattern: RegExp): boolean =>
    given.some(({ name, words }) => pattern.test(name) || pattern.test(words[0] ?? ''));
  const paths = given.flatMap(({ name, words: [first = '', ...rest] }) =>
    first === '--' ? rest : name || first.startsWith('-') ? [] : first,
  );
  const takesAll = has(/^(?:all|-a|-p|--patch|--interactive|pathspec-from-file)$/);
  const files = await filesToCommit({ takesAll, paths, keepsStaged: has(/^(?:-i|--include)$/) });
  if (has(/^amend$/) && !repository.resolve('HEAD'))
    throw new CcvalError('git', 'there is no commit to amend', 'leave out --amend');
  if (files.length > 0 || has(/^(?:amend|allow-empty)$/) || isMerging(repository.gitDirectory())) return files;
  const wouldAllHelp =
    !takesAll && paths.length === 0 && (await filesToCommit({ takesAll: true, paths, keepsStaged: false })).length > 0;
  const hint = wouldAllHelp
    ? `stage your changes, or take those of every tracked file:\n  ${typed(again(['-a', ...args]))}`
    : 'stage your changes first';
  throw new CcvalError('git', 'nothing is staged', hint);
}

/**
 * Returns the facts that are known about the planned commit. Facts that only git can work out are left for the hook.
 */
export function factsFor(
  repository: Repository,
  args: readonly string[],
  files: readonly string[],
): Omit<Facts, 'source'> {
  const { git } = repository;
  const given = readInvocation(['commit', ...args]).commit ?? [];
  const words = given.flatMap((argument) => argument.words).join('\n');
  const isAmending = given.some(({ name }) => name === 'amend');
  const areFilesKnown = !isAmending && !/^(?:-p|--patch|--interactive|--pathspec-from-file.*)$/m.test(words);
  const author = /^--author[=\n](.*)/m.exec(words)?.[1];
  const usualAuthor = (): string =>
    isAmending && !/^--reset-author$/m.test(words)
      ? git.output(['log', '-1', '--no-show-signature', '--format=%an <%ae>']).trimEnd()
      : currentAuthor(git);
  return {
    author: author ?? usualAuthor(),
    committer: once(() => identity(git, 'COMMITTER')),
    possibleFiles: () => (areFilesKnown && !isMerging(repository.gitDirectory()) ? [files] : []),
    isFinal: true,
  };
}

export function answerHintsFor(repository: Repository, files: readonly string[], policy: Policy): AnswerHints {
  const { git } = repository;
  const headers = repository.resolve('HEAD')
    ? git.lines(['log', `-${RECENT}`, '--no-show-signature', '--format=%s'])
    : [];
  const names = files.map((file) =>
    file
      .toLowerCase()
      .split('/')
      .map((step) => step.replace(/(?<=.)\..*/, '')),
  );
  const paths = new Map(Object.entries(policy.baseRules.given.scope?.paths ?? {}));
  return {
    ticket: ticketIn(currentBranch(git) ?? '', keysIn(policy.grammar.prefix?.patterns ?? [])) ?? '',
    recentScopes: byUse(headers.flatMap((header) => /\w\(([^()]+)\)!?: /.exec(header)?.[1]?.split(/, ?/) ?? [])),
    fit(scope): number {
      const globs = paths.get(scope);
      if (globs) return files.filter(matchesGlobs([globs].flat())).length;
      return names.filter((steps) => steps.includes(scope.toLowerCase().replace(/^.*\//, ''))).length;
    },
  };
}
