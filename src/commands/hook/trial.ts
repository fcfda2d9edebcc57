// `hook status --try`: git runs the real hook on a bad message and a good one. No ref moves, and nothing is staged.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Git } from '../../adapters/git/git';
import { identity, ownAddress } from '../../adapters/git/settings';
import { isExecutable, isTaken, withSlashes } from '../../adapters/io/files';
import { namesIn } from '../../adapters/io/folders';
import { hasFailed } from '../../core/check/check';
import { PARSE_ERROR_CODES } from '../../core/parse/syntax';
import type { Policy } from '../../core/policy/policy';
import { firstLine } from '../../core/text/lines';
import { clip, quote } from '../../core/text/phrases';
import type { HookLocation } from './location';
import { tryProgram } from './reach';
import { BAD, goodMessage, verdictOn } from './trial-messages';

interface Outcome {
  /** Null if the hook did not end in time. */
  status: number | null;
  output: string;
  /** True if ccval saved the message as a draft. It saves every message that it rejects, so this shows that it ran. */
  wasSaved?: boolean;
}

const STAND_IN = { name: 'ccval', email: 'ccval@example.invalid' };

function runCommitHook(git: Git, { root, entry }: HookLocation, message: string): Outcome {
  const gitDirectory = git.output(['rev-parse', '--absolute-git-dir']).trimEnd();
  // Write the trial message to COMMIT_EDITMSG, because a hook may ignore its argument and read that file. The user's
  // own file is moved aside, and restored afterwards.
  const file = join(gitDirectory, 'COMMIT_EDITMSG');
  const aside = `${file}.before-trial`;
  const drafts = join(gitDirectory, 'ccval', 'drafts');
  const earlier = new Set(namesIn(drafts));
  const newDrafts = (): string[] => namesIn(drafts).filter((name) => !earlier.has(name));
  // If the backup already exists, an earlier trial was killed. That backup holds the user's message, so keep it.
  if (isTaken(file) && !isTaken(aside)) renameSync(file, aside);
  try {
    writeFileSync(file, `${message}\n`);
    const path = withSlashes(relative(root, file));
    const direct = isExecutable(entry) ? [withSlashes(entry), path] : ['true'];
    const command = git.isAtLeast(2, 36)
      ? ['git', 'hook', 'run', '--ignore-missing', 'commit-msg', '--', path]
      : direct;
    const variables = {
      GIT_INDEX_FILE: withSlashes(join(gitDirectory, 'index')),
      GIT_EDITOR: ':',
      ...authorIfNone(git),
    };
    const { status, output, errors } = tryProgram(command, root, variables);
    return { status, output: output + errors, wasSaved: newDrafts().length > 0 };
  } finally {
    for (const name of newDrafts()) rmSync(join(drafts, name), { force: true });
    if (isTaken(aside)) renameSync(aside, file);
    else rmSync(file, { force: true });
  }
}

function authorIfNone(git: Git): NodeJS.ProcessEnv {
  if (ownAddress(git) !== undefined) return {};
  const { name, email } = STAND_IN;
  return { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email };
}

/** Triggers the pre-push hook with a dry-run push of a throwaway commit from this repository to itself. */
function runPushHook(git: Git, { root }: HookLocation, message: string): Outcome {
  const tree = git.output(['mktree'], '').trim();
  const sha = git.bytes(['commit-tree', '--no-gpg-sign', tree], `${message}\n`, authorIfNone(git)).toString().trim();
  const { status, output, errors } = tryProgram(
    ['git', 'push', '--dry-run', '.', `${sha}:refs/heads/ccval-trial`],
    root,
  );
  return { status, output: output + errors };
}

const isFromCcval = ({ wasSaved, output }: Outcome): boolean =>
  wasSaved === true || [...PARSE_ERROR_CODES, 'type.required'].some((code) => output.includes(code));

function excerpt({ output }: Outcome): string[] {
  const lines = output.split('\n').filter((line) => line.trim() !== '' && !line.includes('/drafts/'));
  return lines.slice(0, 6).map((line) => `  ${clip(line, 200)}`);
}

/** Returns whether the trial showed that ccval checks each message, and what to tell the user. */
export function tryHook(location: HookLocation, policy: Policy): { works: boolean; lines: string[] } {
  const git = new Git({ directory: location.root });
  const run = (message: string): Outcome =>
    (location.hook === 'pre-push' ? runPushHook : runCommitHook)(git, location, message);
  const no = (...lines: string[]): { works: false; lines: string[] } => ({ works: false, lines });
  const subject = `the ${location.hook} hook`;
  const bad = run(BAD);
  if (bad.status === null) return no(`cannot tell: ${subject} did not end in time`);
  if (bad.status === 0 && !(policy.onlyWarns && isFromCcval(bad))) {
    const isAllowed = !hasFailed(verdictOn(BAD, { ...policy, onlyWarns: false }));
    const verdict = isAllowed ? 'cannot tell, because the config allows any text' : 'ccval stops no bad message';
    return no(`${verdict}: ${subject} took ${quote(BAD)}`, ...excerpt(bad));
  }
  if (!isFromCcval(bad)) return no(`cannot tell: ${subject} failed, but not with an error of ccval's`, ...excerpt(bad));

  const refused = `${bad.status === 0 ? 'warned of' : 'refused'} ${quote(BAD)}`;
  const good = goodMessage(policy, [], ownAddress(git) === undefined ? undefined : identity(git, 'COMMITTER'));
  if (!good)
    return {
      works: true,
      lines: [`git ran ${subject}, and ccval ${refused}`, 'ccval could not make up a message that the config takes.'],
    };
  const outcome = run(good);
  const shown = quote(firstLine(good));
  if (outcome.status !== 0) return no(`ccval ${refused}, but ${subject} also refused ${shown}:`, ...excerpt(outcome));
  return { works: true, lines: [`git ran ${subject}: ccval ${refused}, and took ${shown}`] };
}
