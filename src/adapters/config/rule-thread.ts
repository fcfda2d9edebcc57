// Runs an async custom rule in a worker thread, while the synchronous check blocks. The blocked main thread receives no
// events, so the worker sends everything over one port: its output, its answers and its own exit.

import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import { messageOf } from '../../core/errors';
import type { CustomRule } from '../../core/rules/custom';
import { readConfigFile } from '../project/config-files';
import { ruleThreadScript } from '../project/own-build';

const PATIENCE_SECONDS = 30;
const STREAMS = ['stdout', 'stderr'] as const;

interface Line {
  port: MessagePort;
  /** Counts the replies that were put on the port. */
  sent: Int32Array;
}

interface Question {
  id: string;
  args: Parameters<CustomRule>;
}

type Reply =
  | { kind: 'output'; stream: (typeof STREAMS)[number]; chunk: string | Uint8Array }
  | { kind: 'answer'; answer: unknown }
  | { kind: 'threw' | 'ended'; why: string };

const threads = new Map<string, Line & { worker: Worker }>();

function open(path: string): Line & { worker: Worker } {
  const { port1, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const data = { ccvalRules: path, port: port2, sent };
  const worker = new Worker(ruleThreadScript(), { workerData: data, transferList: [port2] });
  worker.unref();
  return { port: port1, sent, worker };
}

/**
 * Blocks until a reply arrives or the deadline passes. It reads the port after every wake-up, because the wake-up may
 * have been for an earlier reply.
 */
function nextReply({ port, sent }: Line, deadline: number): Reply {
  while (Date.now() < deadline) {
    const count = Atomics.load(sent, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    Atomics.wait(sent, 0, count, deadline - Date.now());
  }
  return { kind: 'ended', why: `it gave no answer in ${PATIENCE_SECONDS} seconds` };
}

/** Runs the rule `id` of the config at `path` in the worker thread, and returns the rule's answer. */
export function runInThread(path: string, id: string, ...[commit, context]: Parameters<CustomRule>): unknown {
  const thread = threads.get(path) ?? open(path);
  threads.set(path, thread);
  thread.port.postMessage({ id, args: [commit, { ...context }] } satisfies Question);
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  for (;;) {
    const reply = nextReply(thread, deadline);
    if (reply.kind === 'answer') return reply.answer;
    if (reply.kind === 'output') {
      process[reply.stream].write(reply.chunk);
      continue;
    }
    if (reply.kind === 'ended') {
      // Discard the thread, or a late answer would be mistaken for the answer to the next call.
      threads.delete(path);
      void thread.worker.terminate();
    }
    throw new Error(reply.why);
  }
}

function serve(path: string, { port, sent }: Line): void {
  const send = (reply: Reply): void => {
    port.postMessage(reply);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  for (const stream of STREAMS) {
    process[stream].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      send({ kind: 'output', stream, chunk });
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  }
  // Listen for both events, because Bun, unlike Node, does not report an unhandled rejection as an uncaught exception.
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.on(event, (error) => send({ kind: 'ended', why: messageOf(error) }));
  process.on('exit', (code) => send({ kind: 'ended', why: `it exited with code ${code} before it answered` }));

  let config: Promise<unknown> | undefined;
  port.on('message', async ({ id, args }: Question) => {
    try {
      config ??= readConfigFile(path);
      send({ kind: 'answer', answer: await Object(await config).rules[id](...args) });
    } catch (error) {
      send({ kind: 'threw', why: messageOf(error) });
    }
  });
}

if (workerData?.ccvalRules) serve(workerData.ccvalRules, workerData);
