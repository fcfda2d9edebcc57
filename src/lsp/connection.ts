// vscode-jsonrpc frames the messages. The build leaves out the rest of it, for its size.
import type { Message, RequestMessage } from 'vscode-jsonrpc';
import { messageOf } from '../errors';
import { jsonRpc } from '../lazy';

/** By method. What the handler of a request returns is its result. */
export type Handlers = Record<string, (params: never) => unknown>;

const ERRORS = { unreadable: -32700, noSuchMethod: -32601, badParams: -32602 };

export function send(message: object): void {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

export function listen(handlers: Handlers, onClose: () => void): void {
  const dispatch = async (message: Message | null): Promise<void> => {
    const { id, method, params }: Partial<RequestMessage> = message ?? {};
    if (method === undefined) return;
    const handler = Object.hasOwn(handlers, method) ? handlers[method] : undefined;
    let outcome: object = { error: { code: ERRORS.noSuchMethod, message: `ccval has no ${method}` } };
    try {
      if (handler) outcome = { result: (await handler(params as never)) ?? null };
    } catch (error) {
      outcome = { error: { code: ERRORS.badParams, message: messageOf(error) } };
    }
    if (id !== undefined) send({ id, ...outcome });
  };

  const reader = new (jsonRpc().StreamMessageReader)(process.stdin);
  reader.onError(({ message }) => send({ id: null, error: { code: ERRORS.unreadable, message } }));
  // It tells of the end before it has handed over the last messages.
  reader.onClose(() => setTimeout(onClose, 100));
  process.stdout.on('error', onClose);
  reader.listen(dispatch);
}
