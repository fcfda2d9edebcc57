import { codePointName } from '../../core/text/phrases';

// DEL and the C1 controls, the bidi controls, the line and paragraph separators, and what XML forbids.
const UNSAFE = String.raw`\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff`;
// Zero-width characters do no harm, but a fault that cannot be seen cannot be mended.
const INVISIBLE = new RegExp(String.raw`[\x00-\x1f\u200b\u2060\ufeff${UNSAFE}]`, 'g');
// GitHub, Azure and TeamCity obey `##[…]`, `##vso[…]` and `##teamcity[…]` anywhere in a line.
const LOG_COMMAND = /##(\w*)\[/g;
const MAY_NEED_ESCAPE = /[^ -~]|##/;
const UNSAFE_IN_JSON = new RegExp(`[${UNSAFE}]`, 'g');

/** A stranger's text as one line that no terminal or CI log will act on. It must not be put at the start of a line. */
export function visible(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  const shown = text.replace(INVISIBLE, (character) => (character === '\t' ? '→' : `<${codePointName(character)}>`));
  return shown.includes('##') ? shown.replace(LOG_COMMAND, '##$1\\[') : shown;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** JSON that reads back the same, and is as safe to print as `visible` text. */
export function safeJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, undefined, indent).replace(UNSAFE_IN_JSON, unicodeEscape);
  return json.includes('##') ? json.replace(LOG_COMMAND, `#${unicodeEscape('#')}$1[`) : json;
}

const asEntity = (character: string): string => `&#${character.charCodeAt(0)};`;

export function xml(text: string): string {
  return visible(text).replace(/[&<>"']/g, asEntity);
}

/** In a code span nothing becomes a link, a mention or HTML. This one is fit for a table cell. */
export function markdownCode(text: string): string {
  const content = visible(text).replace(/[&<>"'`|\\[\]*_~$!@:#]/g, asEntity);
  return `<code>${content}</code>`;
}
