/** Shortens text that goes into a report, without splitting a surrogate pair. */
export function clip(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length)}…`;
}

export function quote(text: string): string {
  return `"${clip(text, 60)}"`;
}

export function list(items: readonly string[], most = 16): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Returns the distinct names, most frequent first. Names that are long or have unusual characters are dropped. */
export function byUse(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names)
    if (/^[\p{L}\p{M}\p{N}_@./-]{1,40}$/u.test(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Quotes a word for a POSIX shell, if it needs quoting. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
