const TICKET = /(?<![a-z\d])([a-z][a-z\d]*)-\d+(?![a-z\d]|\.\d)/gi;

/** Matches names that look like the `PROJ` of a ticket `PROJ-12` but are not, as in `UTF-8` and `SHA-256`. */
const NO_KEY = /^(?:UTF|UCS|SHA|MD|AES|RSA|CVE|CWE|GHSA|ISO|RFC|PEP|ECMA|ES|IEEE|HTTP|TLS|WCAG|GPT|RC|ALPHA|BETA)$/;

/**
 * Returns the ticket in a branch's name, if there is exactly one. A lower-case ticket counts only if its key is in
 * `keys`, so that `utf-8` is not read as a ticket.
 */
export function ticketIn(branch: string, keys: readonly string[] = []): string | undefined {
  const found = Array.from(branch.matchAll(TICKET)).flatMap(([ticket, key = '']) =>
    (key.length > 1 && key === key.toUpperCase() && !NO_KEY.test(key)) || keys.includes(key.toUpperCase())
      ? ticket.toUpperCase()
      : [],
  );
  return new Set(found).size === 1 ? found[0] : undefined;
}

/** Returns the upper-case words that appear literally in these patterns, as possible ticket keys. */
export function keysIn(patterns: readonly string[]): string[] {
  const literal = patterns.map((pattern) => pattern.replace(/\\[pP]\{.*?\}|\\.|\[[^\]]*[A-Z]-[A-Z][^\]]*\]/g, ' '));
  return literal.join(' ').match(/\b[A-Z][A-Z\d]*\b/g) ?? [];
}
