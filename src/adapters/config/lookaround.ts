// Advice for a pattern with a lookahead or lookbehind, which are common in other tools' configs. RE2 has neither, so
// that it can always match in linear time.

const inYaml = (pattern: string): string => `'${pattern.replaceAll("'", "''")}'`;

/** Returns a sentence on what to write instead of the pattern's lookaround, or '' if the pattern has none. */
export function insteadOfLookaround(pattern: string): string {
  if (!/\(\?<?[!=]/.test(pattern)) return '';
  const [, refused] = /^\^\(\?!((?:[^()]|\([^()]*\))+)\)(?:\.[*+]\$?)?$/.exec(pattern) ?? [];
  if (refused === undefined || /\(\?<?[!=]/.test(refused)) {
    return '. RE2 has no lookahead or lookbehind. Put what must not match under "forbidden-regexes", and each thing that must match under "regexes"';
  }
  const start = refused.includes('|') ? `^(?:${refused})` : `^${refused}`;
  return `. RE2 has no lookahead. In its place, write forbidden-regexes: [${inYaml(start)}]`;
}
