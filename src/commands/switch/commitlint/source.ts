// The source text of a config's functions.
import { Script } from 'node:vm';
import tokenize from 'js-tokens';

/** The reserved words whose meaning depends on where the function stands. */
const REACHES_OUT = /^(?:this|super|import|arguments|eval)$/;
const METHOD = /^(async\s+)?(?!(?:async|function)\b\s*\()(?:[\w$]+|'[^']*'|"[^"]*"|\[[^\]]*\])\s*(?=\()/;

/** With each literal a zero, and no comments. */
function bare(source: string): string {
  const parts = Array.from(tokenize(source), ({ type, value }) => {
    if (type === 'IdentifierName' || type === 'Punctuator') return value;
    if (type.startsWith('Template')) return type === 'TemplateHead' ? '0+' : type === 'TemplateTail' ? '+0' : '+';
    return /Comment|WhiteSpace|LineTerminator/.test(type) ? ' ' : '0';
  });
  return parts.join('').replace(/ +/g, ' ');
}

/** The variables that a piece of code names. A property or a key is none. */
export function namesIn(source: string): string[] {
  const code = bare(source).replace(/(?<=[{,] ?)[\w$]+(?= ?:)|(?<!\.)\. ?[\w$]+/g, '');
  return code.match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
}

/** The code that starts here, up to the comma, semicolon or bracket that ends it. */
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
  // A compiled package reaches commitlint's levels through a module's variable.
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
 * Whether a config's code gives this rule anything but literals and constants that hold literals. A plugin's rule has its
 * function under the same name, so there only a list counts.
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

function parses(expression: string): boolean {
  try {
    new Script(`'use strict'; (${expression})`);
    return true;
  } catch {
    return false;
  }
}

/** A function's text up to the `{` that opens its body, and after it. A body that is an expression is left out. */
function splitAtBody(source: string): [head: string, body: string] | undefined {
  for (const { 0: mark, index } of source.matchAll(/(?:=>\s*)?\{|=>/g)) {
    const end = index + mark.length;
    const [head, body] = mark === '=>' ? [`${source.slice(0, end)}{`, '}'] : [source.slice(0, end), source.slice(end)];
    if (parses(`${head}}`)) return [head, body];
  }
  return undefined;
}

/**
 * A function as an expression that means the same in another file, or undefined in doubt. V8 decides what is the
 * function's own: `let name` at the top of the body is a syntax error only if the name is a reserved word, a parameter,
 * or declared at that level. Any other name, even `URL`, may be a variable of the old file.
 */
export function copyOf(value: unknown): string | undefined {
  if (typeof value !== 'function') return undefined;
  const source = String(value).replace(METHOD, '$1function ');
  const [head, body] = splitAtBody(source) ?? [];
  // A class takes no `let` at all.
  if (!head || !parses(source) || !parses(`${head} let _;}`)) return undefined;
  const allOwn = (code: string, rest = '}'): boolean =>
    namesIn(code.replace(/^(?:async\b)?\s*(?:function\b[^(]*)?/, '')).every(
      (name) => name === 'undefined' || (!REACHES_OUT.test(name) && !parses(`${head} let ${name}; ${rest}`)),
    );
  // A parameter's default value cannot see what the body declares.
  return allOwn(head) && allOwn(source, body) ? source : undefined;
}

/** Moves the lines below the first to this indent, unless a string runs over one. */
export function indented(source: string, indent: string): string {
  const [first = '', ...rest] = source.split(/\r?\n/);
  if ([...tokenize(source)].some(({ type, value }) => /Template|String/.test(type) && value.includes('\n')))
    return source;
  const least = Math.min(...rest.map((line) => line.search(/\S/)).filter((width) => width >= 0));
  const hang = /^\s*[}\])]/.test(rest.at(-1) ?? '') ? '' : '  ';
  return [first, ...rest.map((line) => (line.trim() ? indent + hang + line.slice(least) : ''))].join('\n');
}
