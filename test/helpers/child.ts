// Tests start every process through this file. vitest's own timeout cannot interrupt a synchronous call, and it leaves
// an asynchronous child running.
import * as processes from 'node:child_process';

export const TIMEOUT = 200_000;
const LIMIT = { timeout: TIMEOUT, killSignal: 'SIGKILL' };

export function spawn(program, args, options) {
  return processes.spawn(program, args, { ...LIMIT, ...options });
}

export function spawnSync(program, args, options) {
  const outcome = processes.spawnSync(program, args, { ...LIMIT, ...options });
  if (outcome.error?.code === 'ETIMEDOUT')
    throw new Error(`timed out: ${program} ${args.join(' ')}\n${outcome.stderr}`);
  return outcome;
}

export function execFileSync(program, args, options) {
  return processes.execFileSync(program, args, { ...LIMIT, ...options });
}
