import type { ChildProcess } from 'node:child_process';
import { forkSelf } from '../../adapters/project/own-build';
import { type Assignment, CHECKER_VARIABLE, type Reply, type Request } from './questions';
import { haveChanged, type Stamps } from './stamps';

const PATIENCE_SECONDS = 30;
/**
 * The child process that checks a document is stopped after this many idle seconds. Its replacement reads everything
 * again, and so sees changes that we do not watch for, such as a new workspace package.
 */
const REST_SECONDS = 20;

/**
 * Manages the child process that checks one document. It starts a new one if the old one may have read outdated files.
 */
export class CheckerProcess {
  private child?: ChildProcess;
  private stamps: Stamps = {};
  private timer?: NodeJS.Timeout;
  private last: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly assignment: Assignment) {}

  get isStale(): boolean {
    return haveChanged(this.stamps);
  }

  /** Sends a request to the checker. Requests are queued, and run one at a time. */
  ask(request: Request): Promise<Reply> {
    const reply = this.last.then(() => (this.isClosed ? {} : this.send(request)));
    this.last = reply;
    return reply;
  }

  close(): void {
    this.isClosed = true;
    this.stop();
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private start(): ChildProcess {
    this.stamps = {};
    const env = { ...process.env, [CHECKER_VARIABLE]: JSON.stringify(this.assignment) };
    // Send the child's stdout and stderr to our stderr, which is the editor's log.
    const child = forkSelf(['--lsp'], { env, stdio: ['ignore', 2, 2, 'ipc'] });
    return child.on('error', () => undefined);
  }

  private send(request: Request): Promise<Reply> {
    if (this.isStale || !this.child?.connected) this.stop();
    this.child ??= this.start();
    const { child } = this;
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        child.off('message', take).off('close', end);
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.stop(), REST_SECONDS * 1000);
        resolve(reply);
      };
      const take = (reply: Reply | null): void => {
        // Ignore anything that is not a reply, because a JS config can also call `process.send`.
        if (!reply?.stamps) return;
        this.stamps = reply.stamps;
        settle(reply);
      };
      const giveUp = (what: string): void => {
        this.stop();
        settle({ failure: { code: 'config', message: `the check ${what}\nif the config is a script, look there` } });
      };
      const end = (): void => giveUp('ended with no verdict');
      clearTimeout(this.timer);
      this.timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000, `gave no answer in ${PATIENCE_SECONDS} seconds`);
      child.on('message', take).on('close', end).send(request);
    });
  }
}
