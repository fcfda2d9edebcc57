import type { Terminal } from '../../adapters/report/terminal';
import { Progress } from '../shared/progress';

const WORTH_A_WRITE = 48 * 1024;
const LONGEST_HOLD_MS = 50;

/**
 * Shows a long run's progress, and sends its output only every few batches of commits.
 * Each write costs time, because it wakes the program that reads the output.
 */
export class PacedOutput {
  private readonly progress: Progress;
  private nextWrite = 0;

  constructor(
    private readonly terminal: Terminal,
    hidesProgress: boolean,
  ) {
    this.progress = new Progress(terminal, hidesProgress);
  }

  get isDue(): boolean {
    return this.terminal.stdout.size + this.terminal.stderr.size >= WORTH_A_WRITE || Date.now() >= this.nextWrite;
  }

  async send(commitsChecked: number): Promise<void> {
    const { stdout, stderr } = this.terminal;
    this.nextWrite = Date.now() + LONGEST_HOLD_MS;
    if (stderr.size > 0 || (stdout.size > 0 && stdout.isTerminal)) await this.progress.erase();
    await this.terminal.flush();
    await this.progress.show(commitsChecked);
  }

  finish(): Promise<void> {
    return this.progress.erase();
  }
}
