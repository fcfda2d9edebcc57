import { statSync } from 'node:fs';
import { join } from 'node:path';
import { currentBranch } from '../../adapters/git/branches';
import type { Repository } from '../../adapters/git/repository';
import { AUTO_COMMENTS, readCommitSettings } from '../../adapters/git/settings';
import { decode } from '../../adapters/io/decode';
import { readIfPresent, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { readInvocation } from '../../adapters/pending-commit/invocation';
import type { Command } from '../../core/advice/command';
import { editComposed } from '../../core/advice/compose';
import { AS_STORED, cleanUp, findScissors } from '../../core/check/cleanup';
import { once } from '../../core/once';
import type { Policy } from '../../core/policy/policy';
import { answerHintsFor, factsFor, filesFor } from './answer-hints';
import { Writer } from './answers';
import { Draft } from './draft';
import { interview } from './interview';
import type { Prompts } from './prompts';
import { answersFrom } from './read-answers';

export interface Composer {
  repository: Repository;
  policy: Policy;
  prompts: Prompts;
}

export interface ComposeOutcome {
  end: 'done' | 'cancelled' | 'refused';
  /** What to tell the user. */
  lines: string[];
}

export const CANCELLED = 'cancelled, and nothing was committed';

/**
 * Asks for a message until one passes, then runs `git commit` with the message and `args`. `again` builds the ccval
 * command for a retry with other arguments.
 */
export async function composeCommit(
  { repository, policy, prompts }: Composer,
  args: readonly string[],
  again: (args: readonly string[]) => Command,
): Promise<ComposeOutcome> {
  const files = await filesFor(repository, args, again);
  const given = readInvocation(['commit', ...args]).commit ?? [];
  const isOn = (option: string): boolean =>
    given.findLast(({ name }) => name === option || name === `no-${option}`)?.name === option;
  const present = isOn('amend') ? presentMessage(repository) : undefined;
  const draft = new Draft(repository, isOn('amend'));
  const told = await interview({
    writer: new Writer(policy, {
      ...factsFor(repository, args, files),
      branch: once(() => currentBranch(repository.git)),
    }),
    prompts,
    answerHints: answerHintsFor(repository, files, policy),
    draft,
    start: present === undefined ? undefined : answersFrom(present, policy.grammar),
  });

  const path = withSlashes(draft.path);
  const repeated = given.flatMap(({ name, words }) => (name === 'edit' || name === 'no-edit' ? [] : words));
  const saved = [
    'Your message is saved, and the next run offers it. Or, to edit it and commit:',
    `  ${typed(editComposed(path, repeated))}`,
  ];
  if (!('text' in told)) return { end: 'cancelled', lines: [CANCELLED, ...(told.isSaved ? saved : [])] };

  draft.save(told.text);
  const editedText = watchEditor(repository);
  // Let Ctrl-C stop only git, its editor or a hook. This process must stay alive to save the edited text.
  process.on('SIGINT', () => undefined);
  // A line of the message may start with "#". Scissors mode keeps that line, and still drops the text that git adds.
  if (repository.git.interact(['-c', 'commit.cleanup=scissors', 'commit', '--file', path, ...args])) {
    draft.remove();
    return { end: 'done', lines: [] };
  }
  const edited = isOn('edit') ? editedText() : '';
  if (edited) draft.save(edited);
  return { end: 'refused', lines: ['git made no commit', ...saved] };
}

function presentMessage({ git }: Repository): string {
  return git.output(['log', '-1', '--no-show-signature', '--encoding=UTF-8', '--format=%B']);
}

/**
 * Returns a function that gives the text saved in git's editor since this call, or '' if the file is unchanged. Git
 * does not write the file if the pre-commit hook fails.
 */
function watchEditor(repository: Repository): () => string {
  const file = join(repository.gitDirectory(), 'COMMIT_EDITMSG');
  const version = (): string => `${statSync(file, { throwIfNoEntry: false })?.mtimeMs} ${readIfPresent(file)}`;
  const before = version();
  return () => {
    const bytes = readIfPresent(file);
    if (!bytes || version() === before) return '';
    const settings = readCommitSettings(repository.git);
    const { text } = decode(bytes, () => settings.encoding);
    const comment = [settings.comment, ...AUTO_COMMENTS].find((mark) => findScissors(text, mark) !== -1) ?? '#';
    return cleanUp(text, { ...AS_STORED, mode: 'scissors', comment }).text;
  };
}
