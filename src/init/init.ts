import { dirname, join, resolve } from 'node:path';
import type { Command } from '../advice/command';
import { checkRecent, firstInstall } from '../advice/setup';
import { checkMessage, hasFailed, type Message } from '../check/check';
import { findConfig } from '../config/discover';
import { CcvalError } from '../errors';
import { Git, NoRepository } from '../git/git';
import { Repository } from '../git/repository';
import { readHistory } from '../history/history';
import { selectByArguments } from '../history/selection';
import { ccvalCommand } from '../hook/runtime';
import { shownPath } from '../io/files';
import { typed } from '../io/typed-word';
import { toCommit } from '../parse/commit';
import { resolveConfig } from '../policy/merge';
import { compilePolicy, type Policy } from '../policy/policy';
import { plural } from '../text/phrases';
import { adoptCommitlint } from './commitlint/adopt';
import { listCallers } from './commitlint/callers';
import { findCommitlintConfig } from './commitlint/config';
import { create, FILE_NAME, policyAt, schemaPath } from './config-file';
import { adoptReleaseTool } from './release-tool';
import { starterFile } from './starter';

const RECENT = 200;

/** Writes a first config, and returns what to tell the user, a line at a time. `given` is a commitlint config. */
export async function initConfig(cwd: string, given?: string): Promise<string[]> {
  const existing = findConfig(cwd);
  if (existing) {
    const hint = 'edit it, or remove it and run --init again';
    throw new CcvalError('config', `${shownPath(existing)} exists already, and was left as it is`, hint);
  }
  const recent = await recentMessages();
  if (given) return fromCommitlint(resolve(cwd, given), cwd, recent);
  const found = findCommitlintConfig(cwd);
  return found ? fromCommitlint(found, dirname(found), recent) : fromPreset(cwd, recent);
}

async function fromPreset(folder: string, recent: Message[]): Promise<string[]> {
  const path = join(folder, FILE_NAME);
  const release = await adoptReleaseTool(folder, false);
  const grammarOnly = compilePolicy(resolveConfig([{ grammar: 'spec' }]));
  const parsed = recent.flatMap((message) => checkMessage(message, grammarOnly).syntax ?? []);
  create(path, starterFile(parsed.map(toCommit), release.keys, schemaPath(folder)));
  return [
    `wrote ${shownPath(path)}, starting from the "conventional" preset`,
    ...(parsed.length > 0 ? ['Its comments offer the types and scopes that recent commits use.'] : []),
    ...release.notes,
    ...outlook(await policyAt(path), recent, false),
  ];
}

async function fromCommitlint(source: string, folder: string, recent: Message[]): Promise<string[]> {
  const { lines, policy, isPartial } = await adoptCommitlint(source, folder, recent);
  return [...lines, ...listCallers(folder), ...outlook(policy, recent, isPartial)];
}

async function recentMessages(): Promise<Message[]> {
  const messages: Message[] = [];
  try {
    const repository = new Repository(new Git());
    if (!repository.resolve('HEAD')) return [];
    // As many as there are, so that a shallow clone is no error here.
    const [count] = repository.git.lines(['rev-list', '--count', `--max-count=${RECENT}`, 'HEAD', '--']);
    for await (const batch of readHistory(repository, selectByArguments(repository, [`-${count}`]))) {
      messages.push(...batch);
    }
  } catch (error) {
    if (!(error instanceof NoRepository)) throw error;
  }
  return messages;
}

function outlook(policy: Policy, recent: Message[], isPartial: boolean): string[] {
  const failed = recent.filter((message) => hasFailed(checkMessage(message, policy))).length;
  const ccval = ccvalCommand(process.cwd());
  const step = (command: Command, purpose: string): string[] => [`To ${purpose}:`, `  ${typed(command)}`];
  return [
    recent.length === 0
      ? 'There are no commits to try it on yet.'
      : `${recent.length - failed} of the last ${plural(recent.length, 'commit')} pass${isPartial ? ', with those rules missing' : ''}.`,
    ...(failed > 0 ? step(checkRecent(ccval, recent.length), 'see why the others fail') : []),
    ...step(firstInstall(ccval), 'check each new commit'),
  ];
}
