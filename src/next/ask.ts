// From a command line to the commits that the next version is worked out from.
import { CcvalError } from '../errors';
import type { Repository } from '../git/repository';
import type { Range } from '../history/range';
import { mustResolve } from '../history/selection';
import { commitsBetween, type Question } from './question';

type Subject = Omit<Question, 'mayRunCode'>;

/** The branch that a revision names, if it is one. */
export function branchesNamed(repository: Repository, revision: string | undefined): string[] {
  const name = revision === 'HEAD' ? repository.currentBranch() : revision?.replace(`${repository.remoteName}/`, '');
  return name && (revision === 'HEAD' || repository.findBranch(name)) ? [name] : [];
}

export function askAboutHead(repository: Repository): Subject {
  return {
    repository,
    tips: mustResolve(repository, 'HEAD'),
    branches: branchesNamed(repository, 'HEAD'),
    isRange: false,
  };
}

export function askAboutRange(repository: Repository, { from, dots, to }: Range): Subject {
  if (from === undefined || dots !== '..') {
    throw new CcvalError(
      'usage',
      '--next-version takes a range of the form A..B',
      'it counts from the release at or before A',
    );
  }
  const [base = '', head = ''] = mustResolve(repository, from, to);
  return {
    repository,
    tips: [base],
    counted: () => commitsBetween(repository, [head], [base]),
    branches: [to, from].flatMap((side) => branchesNamed(repository, side)),
    isRange: true,
  };
}
