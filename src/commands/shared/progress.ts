import type { Terminal } from '../../adapters/report/terminal';
import { plural } from '../../core/text/phrases';

const FIRST_DELAY_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Shows a count of commits on the last line of a terminal, once a run has taken half a second. */
export class Progress {
  private due = Date.now() + FIRST_DELAY_MS;
  private isShown = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly quiet: boolean,
  ) {}

  async show(count: number, done = 'checked'): Promise<void> {
    if (this.quiet || Date.now() < this.due || !this.terminal.stderr.isTerminal) return;
    this.due = Date.now() + INTERVAL_MS;
    this.isShown = true;
    await this.terminal.stderr.send(`${ERASE_LINE}${plural(count, 'commit')} ${done}…`);
  }

  async erase(): Promise<void> {
    if (this.isShown) await this.terminal.stderr.send(ERASE_LINE);
    this.isShown = false;
  }
}
