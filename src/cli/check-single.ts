import { checkMessage, isTooLarge, type Verdict } from '../check/check';
import type { Git } from '../git/git';
import { saveDraft } from '../message/drafts';
import type { SingleInput } from '../message/single';
import { withdrawIfGitExcuses } from '../message/verdict';
import { compilePolicy } from '../rules/policy';
import { applyFixes } from './apply-fixes';
import { loadRequestedConfig } from './config';
import { EXIT, exitForFailure } from './exit';
import type { Options } from './options';
import { RunReport } from './run-report';
import type { Terminal } from './terminal';

export async function checkSingle(input: SingleInput, git: Git, options: Options, terminal: Terminal): Promise<number> {
  const { source } = input.message;
  if (!input.inHook || source.kind !== 'file') return judge(input, git, options, terminal);
  // Under a hook manager there is no script of ours to look at this.
  if (process.env.CCVAL === '0') return EXIT.passed;

  // A broken config stops the commit as surely as a bad message does.
  const exitCode = await judge(input, git, options, terminal).catch((error) => exitForFailure(error, terminal));
  if (exitCode !== EXIT.passed) terminal.stderr.write(`\n${saveDraft(source.path, input).join('\n')}\n`);
  return exitCode;
}

async function judge(input: SingleInput, git: Git, options: Options, terminal: Terminal): Promise<number> {
  const policy = compilePolicy((await loadRequestedConfig(options)).config);
  const verdictOnInput = (): Verdict => withdrawIfGitExcuses(checkMessage(input.message, policy), input, policy, git);

  let verdict = verdictOnInput();
  const isFile = input.message.source.kind === 'file';
  if (options.fix && !isTooLarge(verdict) && !(isFile && verdict.status === 'skipped')) {
    const text = await applyFixes(input, policy, options, terminal);
    if (text !== input.message.text) {
      input.message.text = text;
      verdict = verdictOnInput();
    }
    if (!isFile) verdict.fixed = text;
  }
  // The check is the library's too, which has no flags to name.
  const ending = verdict.diagnostics.find(({ code }) => code === 'missing-final-newline');
  if (ending?.hint === 'add one') ending.hint += ', or give the text with --message, which supplies it';

  const report = new RunReport(options, terminal, options.format ?? 'text');
  report.add(verdict);
  return report.finish();
}
