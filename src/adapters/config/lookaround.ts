// RE2 has no lookahead, since that is what lets a pattern take exponential time. Other tools' configs are full of them.

const inYaml = (pattern: string): string => `'${pattern.replaceAll("'", "''")}'`;

/** A sentence on what to write in its place, or nothing for a pattern that has none. */
export function insteadOfLookaround(pattern: string): string {
  if (!/\(\?<?[!=]/.test(pattern)) return '';
  const [, refused] = /^\^\(\?!((?:[^()]|\([^()]*\))+)\)(?:\.[*+]\$?)?$/.exec(pattern) ?? [];
  if (refused === undefined || /\(\?<?[!=]/.test(refused)) {
    return '. RE2 has no lookahead or lookbehind. Put what must not match under "forbidden-regexes", and each thing that must match under "regexes"';
  }
  const start = refused.includes('|') ? `^(?:${refused})` : `^${refused}`;
  return `. RE2 has no lookahead. In its place, write forbidden-regexes: [${inYaml(start)}]`;
}
