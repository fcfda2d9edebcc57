const TICKET = /(?<![a-z\d])([a-z][a-z\d]*)-\d+(?![a-z\d]|\.\d)/gi;

/** The one ticket in a branch's name. In lower case it counts only under one of these keys, as `utf-8` is none. */
export function ticketIn(branch: string, keys: readonly string[] = []): string | undefined {
  const found = Array.from(branch.matchAll(TICKET)).flatMap(([ticket, key = '']) =>
    (key.length > 1 && key === key.toUpperCase()) || keys.includes(key.toUpperCase()) ? ticket.toUpperCase() : [],
  );
  return new Set(found).size === 1 ? found[0] : undefined;
}

/** The words in capitals that these patterns spell out. */
export function keysIn(patterns: readonly string[]): string[] {
  const literal = patterns.map((pattern) => pattern.replace(/\\[pP]\{.*?\}|\\.|\[[^\]]*[A-Z]-[A-Z][^\]]*\]/g, ' '));
  return literal.join(' ').match(/\b[A-Z][A-Z\d]*\b/g) ?? [];
}
