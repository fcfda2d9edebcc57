// The source text of a config's functions.
import { Script } from 'node:vm';
import tokenize from 'js-tokens';

const KEYWORD =
  /^(?:async|await|break|case|catch|const|continue|default|delete|do|else|false|finally|for|function|if|in|instanceof|let|new|null|of|return|switch|throw|true|try|typeof|var|void|while)$/;
const GLOBAL =
  /^(?:undefined|NaN|Infinity|Array|Boolean|Date|Error|Intl|JSON|Map|Math|Number|Object|Promise|RegExp|Set|String|TypeError|URL|console|isNaN|parseFloat|parseInt|process)$/;
const METHOD = /^(async\s+)?(?!(?:async|function)\b\s*\()(?:[\w$]+|'[^']*'|"[^"]*"|\[[^\]]*\])\s*(?=\()/;
const DECLARATION =
  /\b(?:const|let|var) ?(?:\{[^;()]*?\}|\[[^;()]*?\]|[\w$]+)|\b(?:function|catch)\b ?[\w$]* ?\([^()]*\)|(?:[\w$]+|\([^()]*\)) ?=>/g;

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

/** A function as an expression that means the same in another file. Undefined in doubt. */
export function copyOf(value: unknown): string | undefined {
  if (typeof value !== 'function') return undefined;
  const source = String(value).replace(METHOD, '$1function ');
  try {
    new Script(`'use strict'; (${source})`);
  } catch {
    return undefined;
  }
  // A default value is used, not declared.
  const declarations = bare(source).match(DECLARATION) ?? [];
  const declared = new Set(declarations.flatMap((text) => namesIn(text.replace(/=(?!>) ?[[{].*|=(?!>)[^,}]*/g, ''))));
  const isKnown = (name: string): boolean => declared.has(name) || KEYWORD.test(name) || GLOBAL.test(name);
  return namesIn(source).every(isKnown) ? source : undefined;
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
