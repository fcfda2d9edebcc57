// Splits a script into its simple commands, and those into words as they are written. Nothing is expanded.

export interface Word {
  text: string;
  start: number;
  end: number;
}

export interface SimpleCommand {
  words: Word[];
  /** True if the command reads from a pipe or a file. */
  readsInput: boolean;
  writesOutput: boolean;
  /** The separators before this command, such as `&&` or `(`. Separators that only end a line are left out. */
  joinedBy: string;
  /** True if the command is in parentheses, so it cannot exit the script or change the script's folder. */
  isInSubshell: boolean;
}

const BLANK = /(?:[ \t\r]|\\\r?\n)+|#.*/y;
const SEPARATOR = /\|\||&&|[|;\n()]|&(?!>)/y;
const REDIRECTION = /\d*(?:<<<|<<-?|[<>]&|&?>>?|<)[ \t]*/y;
/** Matches a template expression of GitHub, CircleCI or Task, which is replaced before the shell reads the line. */
const EXPRESSION = /\$?\{\{.*?\}\}|<< *(?:pipeline|parameters)\.[\w.-]+ *>>/y;
const CLOSERS: Record<string, string> = { '"': '"', '`': '`', '$(': ')', '${': '}' };

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

/** Returns the end of the character, quoted string or substitution that starts at `at`. */
function endOfPart(text: string, at: number, inQuotes = false): number {
  const expression = matchAt(EXPRESSION, text, at);
  if (expression) return at + expression.length;
  if (text[at] === '\\') return at + 2;
  if (text[at] === "'" && !inQuotes) return text.indexOf("'", at + 1) + 1 || text.length;
  const opener = Object.keys(CLOSERS).find((known) => text.startsWith(known, at));
  if (!opener) return at + 1;
  let end = at + opener.length;
  while (end < text.length && text[end] !== CLOSERS[opener]) end = endOfPart(text, end, opener === '"');
  return end + 1;
}

function wordAt(text: string, start: number): Word {
  let end = start;
  while (end < text.length && (matchAt(EXPRESSION, text, end) || !matchAt(/[\s|&;()<>]|\\\r?\n/y, text, end))) {
    end = endOfPart(text, end);
  }
  return { text: text.slice(start, end), start, end: Math.min(end, text.length) };
}

/**
 * Returns the word without its enclosing quotes. That is what the program receives, if the word has nothing to expand.
 */
export const unquoted = ({ text }: Word): string => text.replace(/^(["'])(.*)\1$/s, '$2');

function endOfHereDocument(text: string, from: number, marker: string): number {
  let at = from;
  for (const line of text.slice(from).split('\n')) {
    at += line.length + 1;
    if (line.trim() === marker) break;
  }
  return at;
}

export function commandsIn(text: string): SimpleCommand[] {
  let command: SimpleCommand = { words: [], readsInput: false, writesOutput: false, joinedBy: '', isInSubshell: false };
  const commands = [command];
  const markers: string[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; ) {
    const blank = matchAt(BLANK, text, at);
    const separator = matchAt(SEPARATOR, text, at);
    const redirection = matchAt(EXPRESSION, text, at) ? '' : matchAt(REDIRECTION, text, at);
    at += (blank || separator || redirection).length;
    if (blank) continue;
    if (separator) {
      if (separator === '\n') for (const marker of markers.splice(0)) at = endOfHereDocument(text, at, marker);
      if (command.words.length > 0) {
        command = { words: [], readsInput: separator === '|', writesOutput: false, joinedBy: '', isInSubshell: false };
        commands.push(command);
      }
      if (separator !== '\n') command.joinedBy += separator;
      depth += separator === '(' ? 1 : separator === ')' ? -1 : 0;
      command.isInSubshell = depth > 0;
      continue;
    }
    const word = wordAt(text, at);
    at = Math.max(word.end, redirection ? at : at + 1);
    if (/^<<-?\s*$/.test(redirection)) markers.push(unquoted(word));
    if (redirection.includes('<')) command.readsInput = true;
    else if (redirection) command.writesOutput ||= !redirection.includes('>&');
    else command.words.push(word);
  }
  // We store a separator, such as `&&`, on the command after it.
  // No command follows a final `&` or `)`, so store that on the last command.
  const last = commands.at(-2);
  if (last && command.words.length === 0 && command.joinedBy !== ';') last.joinedBy += command.joinedBy;
  return commands.filter(({ words }) => words.length > 0);
}

export const lineOf = ({ words }: SimpleCommand): string => words.map(({ text }) => text).join(' ');

export const onlyPrints = ({ words }: SimpleCommand): boolean => /^@?(?:echo|printf)$/.test(words[0]?.text ?? '');

const DEEPEST = 4;

/**
 * Returns a script's commands, including those inside `$(…)` or in a quoted argument such as `sh -c "…"`. The offsets
 * of those inner commands are not offsets into the script.
 */
export function commandsWithin(text: string, depth = 0): SimpleCommand[] {
  return commandsIn(text).flatMap((command) => {
    const inner = command.words.flatMap((word) => {
      const substituted = /(?:\$\(|`)(.*)[)`]/s.exec(word.text)?.[1];
      const isQuotedLine = /^["'].*\s/s.test(word.text) && !onlyPrints(command);
      return isQuotedLine && !/^"(?:\$\(|`)/.test(word.text) ? unquoted(word) : (substituted ?? []);
    });
    return [command, ...(depth < DEEPEST ? inner.flatMap((line) => commandsWithin(line, depth + 1)) : [])];
  });
}

/** True if any command of the script matches the pattern. Comments do not count. */
export function mentions(script: string, pattern: RegExp): boolean {
  return commandsIn(script).some((command) => pattern.test(lineOf(command)));
}

const POSIX_SHELL = /^#! *(?:\S*\/env +(?:-S +)?)?(?:\S*\/)?(?:sh|dash|bash|ash|ksh)(?:[ \t]|\r?$)/m;
// Matches a script that is both sh and another language. We cannot add lines of sh to such a script.
const POLYGLOT = /\bexec\b.*\b(?:node|deno|bun|python|perl|ruby|tclsh|wish|guile|racket|scala)\S*\s.*\$\{?0/;

/** Whether a POSIX shell runs this file. With no `#!` line, git gives a hook to sh. */
export function isShellScript(script: string): boolean {
  if (script.includes('\0') || POLYGLOT.test(script)) return false;
  return !script.startsWith('#!') || POSIX_SHELL.test(script.split('\n', 1)[0] ?? '');
}
