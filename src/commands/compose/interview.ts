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
  /** The initial answers, used unless the author resumes a draft. */
  start?: Answers;
}

/**
 * Asks the questions and returns the message that the author confirmed.
 * After a cancel, it returns whether a draft was saved.
 */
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
    // Save the answers whatever stopped the questions: a cancel, or an error such as a custom rule that throws.
    const body = [prompts.takePastedLines(), answers.body].filter(Boolean).join('\n\n');
    const text = writer.draftOf({ ...answers, body });
    if (text !== untouched) draft.save(text);
    if (error instanceof Cancelled) return { isSaved: text !== untouched };
    throw error;
  } finally {
    prompts.close();
  }
}

/**
 * Asks all questions, then checks the whole message. If it fails or the author declines, the questions repeat with the
 * earlier answers filled in.
 */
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
