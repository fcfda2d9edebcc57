// A check is synchronous. So a custom rule that returns a promise runs in a thread, which the check waits for.
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import { messageOf } from '../errors';
import type { CustomRule } from '../rules/custom';
import { readConfigFile } from './read';

const PATIENCE_SECONDS = 30;

interface Line {
  port: MessagePort;
  /** Set to 1 when an answer is on the port. */
  signal: Int32Array;
}

interface Question {
  id: string;
  args: Parameters<CustomRule>;
}

const lines = new Map<string, Line>();

function open(path: string): Line {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const data = { ccvalRules: path, port: port2, signal };
  new Worker(join(__dirname, 'rule-thread.js'), { workerData: data, transferList: [port2] }).unref();
  return { port: port1, signal };
}

/** What the rule `id` of the config at `path` comes to. */
export function runInThread(path: string, id: string, ...[commit, context]: Parameters<CustomRule>): unknown {
  const line = lines.get(path) ?? open(path);
  lines.set(path, line);
  Atomics.store(line.signal, 0, 0);
  line.port.postMessage({ id, args: [commit, { ...context }] } satisfies Question);
  if (Atomics.wait(line.signal, 0, 0, PATIENCE_SECONDS * 1000) === 'timed-out') {
    lines.delete(path);
    throw new Error(`it gave no answer in ${PATIENCE_SECONDS} seconds`);
  }
  const { answer, error } = Object(receiveMessageOnPort(line.port)?.message);
  if (error !== undefined) throw new Error(error);
  return answer;
}

function serve(path: string, { port, signal }: Line): void {
  let config: Promise<unknown> | undefined;
  port.on('message', async ({ id, args }: Question) => {
    try {
      config ??= readConfigFile(path);
      port.postMessage({ answer: await Object(await config).rules[id](...args) });
    } catch (error) {
      port.postMessage({ error: messageOf(error) });
    }
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
}

if (workerData?.ccvalRules) serve(workerData.ccvalRules, workerData);
