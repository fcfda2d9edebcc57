import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { shellWord } from '../../src/core/text/phrases';
import { spawn } from './child';

export const [ENTER, CTRL_C, CTRL_D, CTRL_U] = ['\r', '\x03', '\x04', '\x15'];

/** What a terminal sends for a paste, with and without the marks around it. */
export const PASTES = {
  bracketed: (text) => `\x1b[200~${text.replaceAll('\n', '\r')}\x1b[201~`,
  plain: (text) => text.replaceAll('\n', '\r'),
};

/** The composer's questions under the `conventional` preset, answered with `fix: trim`. */
export const PLAIN = [
  ['Type', `fix${ENTER}`],
  ['Scope', ENTER],
  ['Description', `trim${ENTER}`],
  ['Body', ENTER],
  ['breaking change?', 'n'],
  ['Commit it?', ENTER],
];

/** Runs the CLI in a real pseudo-terminal. */
export function inTerminal(repo, args, options) {
  return shellInTerminal(repo, `exec ${[...repo.command, ...args].map(shellWord).join(' ')}`, options);
}

export function shellInTerminal(repo, line, { columns = 80, env } = {}) {
  const command = `stty cols ${columns} rows 40; ${line}`;
  const child = spawn('script', ['-qefc', command, '/dev/null'], {
    cwd: repo.dir,
    env: { ...repo.env, TERM: 'xterm', LANG: 'C.UTF-8', ...env },
  });
  onTestFinished(() => child.kill());
  const closed = once(child, 'close');
  let [output, seen] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
  });
  const screen = () => stripVTControlCharacters(output).replaceAll('\r', '');
  return {
    /** Each step is a text to wait for, then the keys to press. */
    async answer(...steps) {
      for (const [awaited, keys] of steps) {
        await vi.waitFor(() => expect(screen().slice(seen)).toContain(awaited), { timeout: 30_000, interval: 20 });
        seen = screen().length;
        child.stdin.write(keys);
      }
    },
    /** As closing its window does. */
    hangUp: () => child.kill('SIGKILL'),
    async end() {
      const [status] = await closed;
      return { status, screen: screen() };
    },
  };
}
