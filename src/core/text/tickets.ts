const TICKET = /(?<![a-z\d])([a-z][a-z\d]*)-\d+(?![a-z\d]|\.\d)/gi;

/** Names that are written like a ticket. */
const NO_KEY = /^(?:UTF|UCS|SHA|MD|AES|RSA|CVE|CWE|GHSA|ISO|RFC|PEP|ECMA|ES|IEEE|HTTP|TLS|WCAG|GPT|RC|ALPHA|BETA)$/;

/** The one ticket in a branch's name. In lower case it counts only under one of these keys, as `utf-8` is none. */
export function ticketIn(branch: string, keys: readonly string[] = []): string | undefined {
  const found = Array.from(branch.matchAll(TICKET)).flatMap(([ticket, key = '']) =>
    (key.length > 1 && key === key.toUpperCase() && !NO_KEY.test(key)) || keys.includes(key.toUpperCase())
      ? ticket.toUpperCase()
      : [],
  );
  return new Set(found).size === 1 ? found[0] : undefined;
}

/** The words in capitals that these patterns spell out. */
export function keysIn(patterns: readonly string[]): string[] {
  const literal = patterns.map((pattern) => pattern.replace(/\\[pP]\{.*?\}|\\.|\[[^\]]*[A-Z]-[A-Z][^\]]*\]/g, ' '));
  return literal.join(' ').match(/\b[A-Z][A-Z\d]*\b/g) ?? [];
}
