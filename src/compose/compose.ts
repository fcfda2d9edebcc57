import { rmSync } from 'node:fs';
import { hasFailed } from '../check/check';
import type { Repository } from '../git/repository';
import { withSlashes } from '../io/files';
import { typedWord } from '../io/typed-word';
import { newDraftPath, writeDraft } from '../message/drafts';
import { fold } from '../report/cells';
import { visible } from '../report/escape';
import { renderVerdict } from '../report/render';
import type { Policy } from '../rules/policy';
import { type Answers, noAnswers, Writer } from './answers';
import { Cancelled, type Prompts } from './prompts';
import { Questions } from './questions';
import { factsFor, filesFor, surroundingsOf } from './surroundings';

export interface ComposeOutcome {
  end: 'committed' | 'cancelled' | 'refused';
  /** What to tell the user. */
  lines: string[];
}

/** Asks for a message until one passes, then runs `git commit` with it and `args`. */
export async function composeCommit(
  repository: Repository,
  policy: Policy,
  prompts: Prompts,
  args: readonly string[],
): Promise<ComposeOutcome> {
  const { git } = repository;
  const files = await filesFor(repository, args);
  const writer = new Writer(policy, factsFor(repository, args, files));
  const answers = noAnswers();
  const questions = new Questions(answers, writer, prompts, surroundingsOf(repository, files, policy));

  const draft = newDraftPath(repository.gitDirectory());
  // A line may start with "#". This mode keeps it, and still drops what git adds for an editor.
  const commit = (...flags: string[]): string[] => [
    '-c',
    'commit.cleanup=scissors',
    'commit',
    ...flags,
    '--file',
    withSlashes(draft),
    ...args,
  ];
  const saved = ['Your message is saved. To edit it and commit:', `  git ${commit('--edit').map(typedWord).join(' ')}`];
  try {
    writeDraft(draft, await settle(questions, writer, answers, prompts));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    if (answers.type) writeDraft(draft, writer.write(answers).cleaned.text);
    return { end: 'cancelled', lines: ['cancelled, and nothing was committed', ...(answers.type ? saved : [])] };
  }
  if (!git.interact(commit())) return { end: 'refused', lines: ['git made no commit', ...saved] };
  rmSync(draft, { force: true });
  return { end: 'committed', lines: [] };
}

/** A rule on the whole message can only be met here. The questions then come again, with their answers. */
async function settle(questions: Questions, writer: Writer, answers: Answers, prompts: Prompts): Promise<string> {
  for (;;) {
    await questions.askAll();
    const verdict = writer.write(answers);
    const { style } = prompts;
    const { text } = verdict.cleaned;
    prompts.show(
      text
        .trimEnd()
        .split('\n')
        .flatMap((line) => fold(visible(line), style.width).map(style.colors.green)),
    );
    if (verdict.diagnostics.length > 0)
      prompts.show(renderVerdict(verdict, verdict.diagnostics, style, false).slice(1));
    if (!hasFailed(verdict) && (await prompts.confirm('Commit it? No goes back.', true))) return text;
  }
}
