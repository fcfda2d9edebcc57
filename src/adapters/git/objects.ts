/** Starts git, and returns what it printed. The caller chooses whether git may fetch an object that is missing. */
type RunGit = (args: readonly string[], input: string) => Buffer;

/** Returns the content of each object, or undefined for a missing object. It runs git only once. */
export function readObjects(hashes: readonly string[], run: RunGit): (Buffer | undefined)[] {
  const output = run(['cat-file', '--batch=%(objectsize)'], hashes.map((hash) => `${hash}\n`).join(''));
  let at = 0;
  // Git prints "<size>\n<content>\n" or "<hash> missing\n".
  return hashes.map(() => {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, start));
    at = Number.isNaN(size) ? start : start + size + 1;
    return Number.isNaN(size) ? undefined : output.subarray(start, start + size);
  });
}
