// Runs ccval's command lines in one resident process, because starting Node costs several times what most runs do.
// Tests call it synchronously, so the two sides signal through named pipes and pass their data in files.
import { once } from 'node:events';
import {
  closeSync,
  constants,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pause } from '../../src/adapters/io/bytes';
import { execFileSync, spawn, TIMEOUT } from './child';
import { COVERAGE_ENV } from './coverage-env';

const DIST = join(__dirname, '../../dist');

/** Returns both ends of a new pipe. Opening one end waits for the other, unless it is non-blocking. */
function openPipe(path) {
  execFileSync('mkfifo', [path]);
  const polled = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return { polled, writer: openSync(path, 'w') };
}

class Runner {
  home = mkdtempSync(join(tmpdir(), 'ccval-runner-'));
  isSpent = false;

  constructor() {
    const [requests, replies] = ['requests', 'replies'].map((name) => openPipe(this.path(name)));
    const requestReader = openSync(this.path('requests'), 'r');
    const child = spawn(process.execPath, [join(__dirname, 'runner-process.js'), this.home, DIST], {
      env: COVERAGE_ENV,
      stdio: ['ignore', 'ignore', 'inherit', requestReader, replies.writer],
      timeout: 0,
    });
    for (const descriptor of [requests.polled, requestReader, replies.writer]) closeSync(descriptor);
    Object.assign(this, { child, requests: requests.writer, replies: replies.polled, ended: once(child, 'exit') });
  }

  path(name) {
    return join(this.home, name);
  }

  /** The reply, or nothing if the process has ended or has taken too long. A blocking read could not time out. */
  awaitReply() {
    const reply = Buffer.alloc(2);
    for (const start = Date.now(); Date.now() - start < TIMEOUT; pause(1 + (Date.now() - start) / 10)) {
      try {
        return readSync(this.replies, reply) > 0 ? reply : undefined;
      } catch (error) {
        if (error.code !== 'EAGAIN') throw error;
      }
    }
    this.child.kill('SIGKILL');
  }

  run(args, { cwd, env, input }) {
    const files = { request: JSON.stringify({ args, cwd, env }), stdin: input, stdout: '', stderr: '' };
    for (const [name, content] of Object.entries(files)) {
      // ext4 writes a file to disk at once if it was truncated, which is slow.
      rmSync(this.path(name), { force: true });
      writeFileSync(this.path(name), content);
    }
    writeSync(this.requests, '.');
    const [status, isSpent = true] = this.awaitReply() ?? [];
    this.isSpent = Boolean(isSpent);
    const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(this.path(name), 'utf8'));
    if (status !== undefined) return { status, stdout, stderr };
    throw new Error(
      `"ccval ${args.join(' ')}" hung or ended the runner. If it should, pass { via: 'cli' }.\n${stderr}`,
    );
  }

  async stop() {
    closeSync(this.requests);
    await this.ended;
    closeSync(this.replies);
    rmSync(this.home, { recursive: true });
  }
}

const runners = [];

export function runInProcess(args, options) {
  if (runners.at(-1)?.isSpent ?? true) runners.push(new Runner());
  return runners.at(-1).run(args, options);
}

export async function stopRunners() {
  await Promise.all(runners.splice(0).map((runner) => runner.stop()));
}
