// Selects the commits that a push would send to a remote.

import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { remoteDefaultBranches } from '../git/branches';
import { readLogArguments } from '../git/log-arguments';
import { NO_COMMIT, type Repository } from '../git/repository';
import type { Input } from '../io/streams';
import { publishedByOthers } from './inherited';
import type { Selection } from './selection';

interface RefUpdate {
  tip: string;
  remoteRef: string;
  remoteTip: string;
}

/** `<local ref> <local hash> <remote ref> <remote hash>`. The local ref is as the user typed it, and may hold spaces. */
const LINE = /^.+ ([\da-f]{40,64}) (\S+) ([\da-f]{40,64})$/;
/** Matches the refs whose commits people write, and not notes or other tools' refs. Gerrit pushes to `refs/for/`. */
const HOLDS_CHANGES = /^refs\/(?:heads|tags|for)\//;

function readUpdates(env: NodeJS.ProcessEnv, stdin: Input): RefUpdate[] {
  // pre-commit consumes git's stdin, and passes one of the updates in environment variables.
  const tip = env.PRE_COMMIT_TO_REF || env.PRE_COMMIT_LOCAL_BRANCH;
  if (tip)
    return [
      { tip, remoteRef: env.PRE_COMMIT_REMOTE_BRANCH || 'refs/heads/', remoteTip: env.PRE_COMMIT_FROM_REF ?? '' },
    ];
  const hint = 'run it from a pre-push hook; beside --install-hook, the flag installs one';
  if (stdin.isTerminal()) throw new CcvalError('usage', "--pre-push reads git's lines on stdin", hint);
  const lines = stdin.read().toString().split(/\r?\n/).filter(Boolean);
  return lines.map((line) => {
    const [, tip, remoteRef, remoteTip] = LINE.exec(line) ?? [];
    if (tip && remoteRef && remoteTip) return { tip, remoteRef, remoteTip };
    throw new CcvalError('usage', `${quote(line)} is not a line that git gives a pre-push hook`, hint);
  });
}

/** Returns the names of the push's remote. Git passes a URL in place of a name if the user pushed to a URL. */
function remotesMeant(repository: Repository, given: string | undefined): string[] {
  const remotes = repository.git
    .lines(['remote', '--verbose'])
    .map((line) => line.replace(/ \(\w+\).*$/, '').split('\t'));
  return [...new Set(remotes.flatMap(([name = '', url]) => (!given || given === name || given === url ? name : [])))];
}

/**
 * Handles a pushed `tip` that does not resolve to a commit. Returns [] if it is a tag on a file or a folder.
 * Otherwise git cannot read the object, so this throws and the push is stopped.
 */
function noCommitsIn({ git }: Repository, tip: string): [] {
  if (/^(?:blob|tree)\n/.test(git.output(['cat-file', '--batch-check=%(objecttype)'], `${tip}^{}\n`))) return [];
  throw new CcvalError('git', `cannot read ${quote(tip)}, which is being pushed`, 'check the repository with git fsck');
}

export function selectForPush(
  repository: Repository,
  given: string | undefined,
  env: NodeJS.ProcessEnv,
  stdin: Input,
): Selection {
  const updates = readUpdates(env, stdin);
  const commitsAmong = (revisions: string[]): string[] =>
    repository
      .resolveAll(revisions.filter((revision) => revision && !NO_COMMIT.test(revision)))
      .flatMap((sha) => sha ?? []);
  const pushed = updates.flatMap(({ tip, remoteRef }) =>
    HOLDS_CHANGES.test(remoteRef) && !NO_COMMIT.test(tip) ? tip : [],
  );
  const tips = repository
    .resolveAll(pushed)
    .flatMap((sha, index) => sha ?? noCommitsIn(repository, pushed[index] ?? ''));
  const label = 'this push';
  if (tips.length === 0) return { label, log: null };

  const tracking = remotesMeant(repository, given ?? env.PRE_COMMIT_REMOTE_NAME).map((name) => `refs/remotes/${name}/`);
  const known = [
    ...commitsAmong(updates.map(({ remoteTip }) => remoteTip)),
    ...(tracking.length > 0 ? repository.git.lines(['for-each-ref', '--format=%(objectname)', ...tracking]) : []),
    // Exclude every remote's default branch. A push to a new fork sends the whole history, which we must not check.
    ...commitsAmong(remoteDefaultBranches(repository).map(({ sha }) => sha)),
  ];
  const lines = [...tips, ...new Set(known.map((sha) => `^${sha}`))];
  const log = readLogArguments(['--stdin', '--'], () => lines.join('\n'));
  return { label, log, excluded: publishedByOthers(repository, tips, known) };
}
