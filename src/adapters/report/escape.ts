import { codePointName } from '../../core/text/phrases';

// DEL and the C1 controls, the bidi controls, the line and paragraph separators, and what XML forbids.
const UNSAFE = String.raw`\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff`;
// Zero-width characters are harmless, but we show them too, because the user cannot fix an error that is invisible.
const INVISIBLE = new RegExp(String.raw`[\x00-\x1f\u200b\u2060\ufeff${UNSAFE}]`, 'g');
// GitHub, Azure and TeamCity obey `##[…]`, `##vso[…]` and `##teamcity[…]` anywhere in a line.
const LOG_COMMAND = /##(\w*)\[/g;
const MAY_NEED_ESCAPE = /[^ -~]|##/;
const UNSAFE_IN_JSON = new RegExp(`[${UNSAFE}]`, 'g');

/**
 * Escapes untrusted text as one line that no terminal or CI log will act on.
 * Never print the result at the start of a line.
 */
export function visible(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  const shown = text.replace(INVISIBLE, (character) => (character === '\t' ? '→' : `<${codePointName(character)}>`));
  return shown.includes('##') ? shown.replace(LOG_COMMAND, '##$1\\[') : shown;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Returns JSON that parses to the same value, and is as safe to print as the result of `visible`. */
export function safeJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, undefined, indent).replace(UNSAFE_IN_JSON, unicodeEscape);
  return json.includes('##') ? json.replace(LOG_COMMAND, `#${unicodeEscape('#')}$1[`) : json;
}

const asEntity = (character: string): string => `&#${character.charCodeAt(0)};`;

export function xml(text: string): string {
  return visible(text).replace(/[&<>"']/g, asEntity);
}

/**
 * Returns the text as a `<code>` element for a Markdown table cell, in which nothing becomes a link, a mention or HTML.
 */
export function markdownCode(text: string): string {
  const content = visible(text).replace(/[&<>"'`|\\[\]*_~$!@:#]/g, asEntity);
  return `<code>${content}</code>`;
}
