import { fold } from '../../adapters/report/cells';
import { visible } from '../../adapters/report/escape';
import { renderVerdict } from '../../adapters/report/render';
import { hasFailed } from '../../core/check/check';
import { type Answers, noAnswers, type Writer } from './answers';
import type { Draft } from './draft';
import { Cancelled, type Prompts } from './prompts';
import { type AnswerHints, Questions } from './questions';
import { answersFrom } from './read-answers';

export interface Interview {
  writer: Writer;
  prompts: Prompts;
  answerHints: AnswerHints;
  draft: Draft;
  /** The answers to begin with, unless the author takes up a draft. */
  start?: Answers;
}

/** The message that the author agreed to. After a cancel there is none, but perhaps a draft. */
export async function interview({
  writer,
  prompts,
  answerHints,
  draft,
  start,
}: Interview): Promise<{ text: string } | { isSaved: boolean }> {
  const answers = start ?? noAnswers();
  let untouched: string | undefined = writer.draftOf(answers);
  prompts.open();
  try {
    const earlier = draft.earlier();
    if (earlier) {
      showMessage(prompts, earlier.text);
      if (await prompts.confirm('Go on with this draft?', earlier.fits)) {
        Object.assign(answers, answersFrom(earlier.text, writer.policy.grammar));
        draft.path = earlier.path;
        untouched = undefined;
      } else draft.forget();
    }
    return { text: await settle(new Questions(answers, writer, prompts, answerHints), writer, answers, prompts) };
  } catch (error) {
    // Whatever stopped the questions, such as a custom rule that throws.
    const body = [prompts.takePastedLines(), answers.body].filter(Boolean).join('\n\n');
    const text = writer.draftOf({ ...answers, body });
    if (text !== untouched) draft.save(text);
    if (error instanceof Cancelled) return { isSaved: text !== untouched };
    throw error;
  } finally {
    prompts.close();
  }
}

/** A rule on the whole message can only be met here. The questions then come again, with their answers. */
async function settle(questions: Questions, writer: Writer, answers: Answers, prompts: Prompts): Promise<string> {
  for (;;) {
    await questions.askAll();
    const verdict = writer.write(answers);
    const { text } = verdict.cleaned;
    showMessage(prompts, text);
    if (verdict.problems.length > 0)
      prompts.show(renderVerdict(verdict, verdict.explain(), prompts.style, false).slice(1));
    if (!hasFailed(verdict) && (await prompts.confirm('Commit it? No goes back.', true))) return text;
  }
}

function showMessage(prompts: Prompts, text: string): void {
  const { width, colors } = prompts.style;
  const lines = text.trimEnd().split('\n');
  prompts.show(lines.flatMap((line) => fold(visible(line), width).map(colors.green)));
}
