// The child process that checks a document. A JS config may print, exit or hang, and Node cannot unload a module, so
// the server never loads a config itself.

import { checkSingleMessage, readSingle } from '../../adapters/pending-commit/single';
import type { OnRead } from '../../adapters/project/store';
import type { CleanupMode } from '../../core/check/cleanup';
import { CcvalError, messageOf } from '../../core/errors';
import type { ResolvedConfig } from '../../core/policy/config';
import { compilePolicy } from '../../core/policy/policy';
import { completionsAt } from './completions';
import { actionsIn, type CheckedDocument, diagnosticsIn, wrapsIn } from './findings';
import { enterHookEnvironment } from './hook-environment';
import { type Assignment, CHECKER_VARIABLE, type Question, type Reply, type Request } from './questions';
import { addStamp, type Stamps, stampingReads } from './stamps';

/** Reads the config as the command line does with these flags. */
type Load = (flags: string[], onRead: OnRead) => Promise<{ config: ResolvedConfig; cleanup?: CleanupMode }>;

export function isChecker(): boolean {
  return process.send !== undefined && CHECKER_VARIABLE in process.env;
}

function answer(question: Question, checked: CheckedDocument): Reply['items'] {
  switch (question.kind) {
    case 'diagnostics':
      return diagnosticsIn(checked);
    case 'actions':
      return actionsIn(checked, question.uri, question.range);
    case 'completions':
      return completionsAt(checked, question.position);
    case 'wraps':
      return wrapsIn(checked);
  }
}

async function prepare({ place, flags }: Assignment, load: Load, stamps: Stamps): Promise<(request: Request) => Reply> {
  const hook = enterHookEnvironment(place, (path) => addStamp(stamps, path));
  const { config, cleanup } = await stampingReads(stamps, (onRead) =>
    load(flags.length > 0 ? flags : hook.flags, onRead),
  );
  const policy = compilePolicy(config);
  const { git, path, pending } = hook;
  return ({ question, text, isPartial }) => {
    const input = readSingle({ kind: 'file', path }, git, cleanup, { bytes: Buffer.from(text), pending });
    if (isPartial && input.remainder().length === 0) return { needsWhole: true };
    return { items: answer(question, { message: input.message, policy, verdict: checkSingleMessage(input, policy) }) };
  };
}

function failed(error: unknown): Reply {
  const { kind = 'internal', hint = '' } = error instanceof CcvalError ? error : {};
  return { failure: { code: kind, message: `${messageOf(error)}\n${hint}`.trimEnd() } };
}

/** Answers the server's requests about one document, until the server disconnects. */
export function runChecker(load: Load): Promise<void> {
  const assignment: Assignment = JSON.parse(process.env[CHECKER_VARIABLE] ?? '');
  delete process.env[CHECKER_VARIABLE];
  const stamps: Stamps = {};
  let prepared: ReturnType<typeof prepare> | undefined;
  process.on('message', async (request: Request) => {
    prepared ??= prepare(assignment, load, stamps);
    const reply = await prepared.then((replyTo) => replyTo(request)).catch(failed);
    process.send?.({ ...reply, stamps } satisfies Reply);
  });
  return new Promise((resolve) => process.on('disconnect', resolve));
}
