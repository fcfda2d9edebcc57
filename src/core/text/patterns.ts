/**
 * Returns a function that builds the regex on first use. For a regex literal, V8 looks up the Unicode classes while it
 * loads the program, which would slow down every run.
 */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, `u${flags}`);
    return pattern;
  };
}

/** Returns the source of a regex that matches any of these texts literally. */
export function anyOf(texts: readonly string[]): string {
  return texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
}

/** Returns the end of a sticky pattern's match at `from`, or `from` if the pattern does not match there. */
export function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}
