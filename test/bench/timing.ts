import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Contender {
  name: string;
  command: string[];
  cwd: string;
  env?: NodeJS.ProcessEnv;
  /** Runs before each round, outside the timing. */
  prepare?(): void;
  /** Any other exit code means that it did not do the work. */
  exitCodes?: number[];
}

// Reading extra certificates can triple Node's start-up, which would flatter every ratio.
const { NODE_EXTRA_CA_CERTS: _certificates, GIT_EDITOR: _editor, ...environment } = process.env;

/** Milliseconds. Output goes through pipes, as it does in CI. */
export function runOnce({
  name,
  command: [program = '', ...args],
  cwd,
  env,
  exitCodes = [0],
}: Contender): Promise<number> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, args, { cwd, env: { ...environment, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    child.stdout.resume();
    child.stderr.resume();
    child.on('error', reject).on('close', (code) => {
      if (code !== null && exitCodes.includes(code)) resolve(performance.now() - start);
      else reject(new Error(`${name} ended with ${code}`));
    });
  });
}

/** Runs them in turn, round after round, so that a change in the machine's load falls on all alike. */
export async function medians(contenders: Contender[], rounds: number): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      contender.prepare?.();
      const time = await runOnce(contender);
      // The first round warms the caches.
      if (round > 0) times[index]?.push(time);
    }
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1] ?? Number.NaN);
}

/** Of a Node program, in MB. */
export async function peakMemory(contender: Contender, scratch: string): Promise<number> {
  const [probe, reading] = [join(scratch, 'probe.js'), join(scratch, 'peak')];
  const peak = 'String(process.resourceUsage().maxRSS)';
  writeFileSync(probe, `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(reading)}, ${peak}));`);
  await runOnce({ ...contender, command: [process.execPath, '--require', probe, ...contender.command.slice(1)] });
  return (Number(readFileSync(reading, 'utf8')) * 1024) / 1e6;
}
