// Analyses the source text of a config's functions, to tell whether they can be copied.
import { Script } from 'node:vm';
import tokenize from 'js-tokens';

/** The words through which a function can depend on the code around it, so that it cannot be copied to another file. */
const REACHES_OUT = /^(?:this|super|import|arguments|eval)$/;
const METHOD = /^(async\s+)?(?!(?:async|function)\b\s*\()(?:[\w$]+|'[^']*'|"[^"]*"|\[[^\]]*\])\s*(?=\()/;

/** Returns the source with each literal replaced by 0, and without comments. */
function bare(source: string): string {
  const parts = Array.from(tokenize(source), ({ type, value }) => {
    if (type === 'IdentifierName' || type === 'Punctuator') return value;
    if (type.startsWith('Template')) return type === 'TemplateHead' ? '0+' : type === 'TemplateTail' ? '+0' : '+';
    return /Comment|WhiteSpace|LineTerminator/.test(type) ? ' ' : '0';
  });
  return parts.join('').replace(/ +/g, ' ');
}

/** Returns the variable names in a piece of code. Property names and object keys do not count. */
export function namesIn(source: string): string[] {
  const code = bare(source).replace(/(?<=[{,] ?)[\w$]+(?= ?:)|(?<!\.)\. ?[\w$]+/g, '');
  return code.match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
}

/** Returns the expression at `start`, up to the comma, semicolon or bracket that ends it. */
function expressionAt(source: string, start: number): string {
  let [depth, code] = [0, ''];
  for (const { type, value } of tokenize(source.slice(start))) {
    if (type === 'Punctuator') depth += /^[([{]$/.test(value) ? 1 : /^[)\]}]$/.test(value) ? -1 : 0;
    const isEnd =
      type === 'Punctuator'
        ? /^[,;]$/.test(value)
        : /^(?:const|let|var|export|module|function)$/.test(value) && /\n\s*$/.test(code);
    if (depth < 0 || (depth === 0 && isEnd)) break;
    code += value;
  }
  return code;
}

const CONSTANT = /^(?:true|false|null|undefined|Infinity|Number|RuleConfigSeverity|as|const)$/;

function isLiteral(code: string, source: string, seen: readonly string[]): boolean {
  if (/\(|=>/.test(bare(code))) return false;
  // A compiled package writes `types_1.RuleConfigSeverity.Error`, so drop the module variable before that constant.
  return namesIn(code.replace(/[\w$]+\.(?=RuleConfigSeverity\.)/g, '')).every((name) => {
    if (CONSTANT.test(name)) return true;
    const word = name.replaceAll('$', '\\$');
    const declared = new RegExp(String.raw`\b(?:const|let|var) ${word}\b[^=\n]*=`).exec(source);
    const assignments = source.match(new RegExp(String.raw`(?<![\w$.])${word}\s*[-+*/|&?]*=(?![=>])`, 'g')) ?? [];
    if (declared && !declared[0].startsWith('const') && assignments.length > 1) return false;
    if (!declared || seen.includes(name) || new RegExp(String.raw`\b${word}\.(?:push|unshift|splice)\(`).test(source))
      return false;
    return isLiteral(expressionAt(source, declared.index + declared[0].length), source, [...seen, name]);
  });
}

/**
 * True if the config computes this rule's value, instead of writing it with literals or constants. A plugin's own
 * function has the same name as its rule, so for such a rule we look only at an array, like `[2, 'always', …]`.
 */
export function computesRule(source: string, rule: string, isOfPlugin = false): boolean {
  let end = 0;
  for (const { type, value } of tokenize(source)) {
    end += value.length;
    if (type !== 'StringLiteral' || value.slice(1, -1) !== rule) continue;
    const sign = /^\]?\s*(?:[:=]|(?=\())/.exec(source.slice(end))?.[0];
    const code = sign === undefined ? '' : expressionAt(source, end + sign.length).trim();
    if ((!isOfPlugin || code.startsWith('[')) && !isLiteral(code, source, [])) return true;
  }
  return false;
}

/** Matches the start of a top-level declaration or import, and captures the names that it declares. */
const DECLARATION =
  /^(?:(?:const|let|var)\s+(\{[^}]*\}|\[[^\]]*\]|[\w$]+)[^=\n]*=|(?=(?:async\s+)?function\s+([\w$]+))|import\s+([^;'"]+?)\s*from\s*['"].*)/gm;

/** Returns the source without its `prompt` settings, and without the declarations that only those settings use. */
export function withoutPrompt(source: string): string {
  const key = /^\s*["']?prompt["']?\s*:/m.exec(source);
  if (!key) return source;
  const start = key.index + key[0].length;
  const rest = source.slice(0, key.index) + source.slice(start + expressionAt(source, start).length);
  return withoutUnused(rest, new Set(namesIn(source.slice(start, start + expressionAt(source, start).length))));
}

/** Removes the unused declarations of the names in `candidates`, and then the declarations that only those used. */
function withoutUnused(source: string, candidates: Set<string>): string {
  for (const { 0: head, 1: variables, 2: name, 3: imported, index } of source.matchAll(DECLARATION)) {
    const declared = namesIn(variables ?? name ?? imported ?? '');
    const whole = head + (imported ? '' : expressionAt(source, index + head.length));
    const rest = source.slice(0, index) + source.slice(index + whole.length);
    const used = new Set(namesIn(rest));
    if (declared.some((own) => candidates.has(own)) && !declared.some((own) => used.has(own)))
      return withoutUnused(rest, new Set([...candidates, ...namesIn(whole)]));
  }
  return source;
}

function parses(expression: string): boolean {
  try {
    new Script(`'use strict'; (${expression})`);
    return true;
  } catch {
    return false;
  }
}

/**
 * Splits a function's source after the `{` that opens its body.
 * A body that is an expression is replaced by an empty block.
 */
function splitAtBody(source: string): [head: string, body: string] | undefined {
  for (const { 0: mark, index } of source.matchAll(/(?:=>\s*)?\{|=>/g)) {
    const end = index + mark.length;
    const [head, body] = mark === '=>' ? [`${source.slice(0, end)}{`, '}'] : [source.slice(0, end), source.slice(end)];
    if (parses(`${head}}`)) return [head, body];
  }
  return undefined;
}

/**
 * Returns the function's source if it would mean the same in another file, or undefined if unsure.
 * That holds if every name in it is local. Any other name, even `URL`, may be a variable of the old file.
 * To test a name, we add `let name` to the top of the body and let V8 parse it.
 * That is a syntax error only for a reserved word, a parameter, or a name that the body declares at that level.
 */
export function copyOf(value: unknown): string | undefined {
  if (typeof value !== 'function') return undefined;
  const source = String(value).replace(METHOD, '$1function ');
  const [head, body] = splitAtBody(source) ?? [];
  // Reject a class: `let` is always a syntax error in its body, so every name would look local.
  if (!head || !parses(source) || !parses(`${head} let _;}`)) return undefined;
  const allOwn = (code: string, rest = '}'): boolean =>
    namesIn(code.replace(/^(?:async\b)?\s*(?:function\b[^(]*)?/, '')).every(
      (name) => name === 'undefined' || (!REACHES_OUT.test(name) && !parses(`${head} let ${name}; ${rest}`)),
    );
  // A parameter's default value cannot see what the body declares.
  return allOwn(head) && allOwn(source, body) ? source : undefined;
}

/** Re-indents the lines after the first. The source is left unchanged if it has a multi-line string. */
export function indented(source: string, indent: string): string {
  const [first = '', ...rest] = source.split(/\r?\n/);
  if ([...tokenize(source)].some(({ type, value }) => /Template|String/.test(type) && value.includes('\n')))
    return source;
  const least = Math.min(...rest.map((line) => line.search(/\S/)).filter((width) => width >= 0));
  const hang = /^\s*[}\])]/.test(rest.at(-1) ?? '') ? '' : '  ';
  return [first, ...rest.map((line) => (line.trim() ? indent + hang + line.slice(least) : ''))].join('\n');
}
