// Works out from the command line which commits and branch the next version is computed for.

import { currentBranch, findBranch } from '../../adapters/git/branches';
import type { Repository } from '../../adapters/git/repository';
import { detectProvider } from '../../adapters/history/ci/providers';
import type { Range } from '../../adapters/history/range';
import { mustResolve } from '../../adapters/history/selection';
import { CcvalError } from '../../core/errors';
import { commitsBetween, type VersionRequest } from './request';

type Subject = Omit<VersionRequest, 'mayRunCode'>;

/** Returns the branch that a revision names, as a list that is empty if the revision is not a branch. */
export function branchesNamed(repository: Repository, revision: string | undefined): string[] {
  const name = revision === 'HEAD' ? currentBranch(repository.git) : revision?.replace(`${repository.remoteName}/`, '');
  return name && (revision === 'HEAD' || findBranch(repository, name)) ? [name] : [];
}

/** Returns the branch that CI is building, or undefined for a build of a pull request or a tag. */
function builtBranch(env: NodeJS.ProcessEnv): Pick<Subject, 'branches' | 'namedBy'> | undefined {
  const provider = detectProvider(env);
  if (!provider) return undefined;
  let branch: string | undefined;
  try {
    const event = provider.readEvent(env);
    if (event.kind === 'push' && !event.isTag) branch = event.branch;
  } catch (error) {
    if (!(error instanceof CcvalError)) throw error;
    // A container may have GitHub's variables without its event file.
    branch = /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? '')?.[1];
  }
  return branch ? { branches: [branch], namedBy: provider.name } : undefined;
}

function commitsAt(repository: Repository, ...revisions: string[]): string[] {
  if (revisions.includes('HEAD') && !repository.resolve('HEAD'))
    throw new CcvalError('git', 'there is no commit yet, and so no next version', 'make the first commit');
  return mustResolve(repository, ...revisions);
}

export function askAboutHead(repository: Repository, env: NodeJS.ProcessEnv): Subject {
  const branches = branchesNamed(repository, 'HEAD');
  return {
    repository,
    tips: commitsAt(repository, 'HEAD'),
    branches,
    ...(branches.length === 0 && builtBranch(env)),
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
  const [base = '', head = ''] = commitsAt(repository, from, to);
  return {
    repository,
    tips: [base],
    counted: () => commitsBetween(repository, [head], [base]),
    branches: [to, from].flatMap((side) => branchesNamed(repository, side)),
    isRange: true,
  };
}
