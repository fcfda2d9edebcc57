import { CcvalError } from '../errors';
import type { Repository } from '../git/repository';
import { filesToCommit } from '../git/staged';
import { MESSAGE_OPTIONS, readInvocation } from '../message/invocation';
import { isMerging } from '../message/pending';
import { byUse } from '../text/phrases';
import type { Surroundings } from './questions';

const RECENT = 200;

/** The files that `git commit` will take with these arguments. It refuses before any question that would be in vain. */
export async function filesFor(repository: Repository, args: readonly string[]): Promise<string[]> {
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
  if (files.length > 0 || has(/^(?:amend|allow-empty)$/) || isMerging(repository.gitDirectory())) return files;
  throw new CcvalError('git', 'nothing is staged', 'run "git add" first, or give git -a: --commit -- -a');
}

export function surroundingsOf(repository: Repository, files: readonly string[]): Surroundings {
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
  return {
    signer: git.output(['var', 'GIT_COMMITTER_IDENT']).replace(/>[^>]*$/, '>'),
    recentScopes: byUse(headers.flatMap((header) => /\w\(([^()]+)\)!?: /.exec(header)?.[1]?.split(/, ?/) ?? [])),
    fit: (scope) => names.filter((steps) => steps.includes(scope.toLowerCase().replace(/^.*\//, ''))).length,
  };
}
