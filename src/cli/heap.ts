/** By then V8's young generation has room for a batch of commits. */
export const LONG_RUN = 4000;

/** V8 would go on doubling it to 32 MB, which a stream has no use for. Its limit is fixed at start, but not this factor. */
export function stopHeapGrowth(): void {
  if (process.versions.deno || process.versions.bun) return;
  (require('node:v8') as typeof import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
}
