// Prints a config as readable JavaScript.
import { indented } from './source';

const WIDTH = 100;

/** A piece of JavaScript source inside config data, which is printed as code and not as a string. */
export class Code {
  constructor(readonly at: (indent: string) => string) {}

  static of(source: string): Code {
    return new Code((indent) => indented(source, indent));
  }

  static call(name: string, ...args: unknown[]): Code {
    return new Code((indent) => `${name}(${args.map((arg) => toScript(arg, indent, name.length + 30)).join(', ')})`);
  }
}

export function quoted(text: string): string {
  const inner = JSON.stringify(text).slice(1, -1);
  return `'${inner.replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`;
}

const isName = (key: string): boolean => /^[a-z_$][\w$]*$/i.test(key);

export const member = (key: string): string => (isName(key) ? `.${key}` : `[${quoted(key)}]`);

/** Formats a value as JavaScript. `taken` is the number of columns already used on the line, after the indent. */
export function toScript(value: unknown, indent = '', taken = WIDTH): string {
  if (value instanceof Code) return value.at(indent);
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => toScript(item, inner, 0))
    : Object.entries(value).map(([key, item]) => {
        const written = toScript(item, inner, key.length + 4);
        return item instanceof Code && written === key ? key : `${isName(key) ? key : quoted(key)}: ${written}`;
      });
  const [open, close, gap] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  if (items.length === 0) return open + close;
  const line = `${open}${gap}${items.join(', ')}${gap}${close}`;
  const fits = !line.includes('\n') && indent.length + taken + line.length < WIDTH;
  return fits ? line : `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${close}`;
}
