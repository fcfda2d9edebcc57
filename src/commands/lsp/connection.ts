// The JSON-RPC connection to the editor. We use vscode-jsonrpc only to read and write messages.
// The build drops the rest of that package to save size.
import type { Message, RequestMessage } from 'vscode-jsonrpc';
import { messageOf } from '../../core/errors';
import { jsonRpc } from '../../core/lazy';
import { once } from '../../core/once';

/** The handler for each method. A request's result is whatever its handler returns. */
export type Handlers = Record<string, (params: never) => unknown>;

const ERRORS = { unreadable: -32700, invalid: -32600, noSuchMethod: -32601, badParams: -32602, tooEarly: -32002 };

/** The phases of a session, in order. `initialize` and `shutdown` each move the session to the next phase. */
type Phase = 'new' | 'running' | 'shut down';

/** Returns the protocol error for a method that is not allowed in this phase, or undefined if it is allowed. */
function outOfTurn(method: string, phase: Phase): { code: number; message: string } | undefined {
  if (method === 'exit') return undefined;
  if (phase === 'shut down') return { code: ERRORS.invalid, message: 'the server has been shut down' };
  if (method === 'initialize') {
    return phase === 'new' ? undefined : { code: ERRORS.invalid, message: 'the server is initialized already' };
  }
  return phase === 'new' ? { code: ERRORS.tooEarly, message: 'the server is not initialized yet' } : undefined;
}

export function send(message: object): void {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

export function listen(handlers: Handlers, onClose: () => void): void {
  let phase: Phase = 'new';
  const dispatch = async (message: Message | null): Promise<void> => {
    const { id, method, params }: Partial<RequestMessage> = message ?? {};
    if (method === undefined) return;
    const refusal = outOfTurn(method, phase);
    if (refusal) {
      if (id !== undefined) send({ id, error: refusal });
      return;
    }
    if (method === 'initialize') phase = 'running';
    if (method === 'shutdown') phase = 'shut down';
    const handler = Object.hasOwn(handlers, method) ? handlers[method] : undefined;
    let outcome: object = { error: { code: ERRORS.noSuchMethod, message: `ccval has no ${method}` } };
    try {
      if (handler) outcome = { result: (await handler(params as never)) ?? null };
    } catch (error) {
      outcome = { error: { code: ERRORS.badParams, message: messageOf(error) } };
      // A notification gets no answer, so its failure goes to the editor's log. Type 1 is an error.
      if (id === undefined)
        send({ method: 'window/logMessage', params: { type: 1, message: `${method}: ${messageOf(error)}` } });
    }
    if (id !== undefined) send({ id, ...outcome });
  };

  const reader = new (jsonRpc().StreamMessageReader)(process.stdin);
  reader.onError(({ message }) => send({ id: null, error: { code: ERRORS.unreadable, message } }));
  // The reader reports the end of input before it has delivered the last messages, so wait briefly.
  const closeSoon = once(() => setTimeout(onClose, 100));
  reader.onClose(closeSoon);
  // Listen for `end` too, because stdin emits no `close` if it is a file or /dev/null.
  process.stdin.on('end', closeSoon);
  process.stdout.on('error', onClose);
  reader.listen(dispatch);
}
