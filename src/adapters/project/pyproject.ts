// Reads a tool's table in pyproject.toml. A broken file is an error only if it has that table.
import { isData, parseData, readConfigText, unlessInvalid } from './data-files';
import type { Store } from './store';

export const PYPROJECT = 'pyproject.toml';

/** The size limit for pyproject.toml. It is higher than a config's, because other tools keep data in this file too. */
const MOST_BYTES = 64 * 2 ** 20;

/** True if a line of the text sets something in `tool.<tool>`. It needs no valid TOML, and takes linear time. */
export function setsToolTable(text: string, tool: string): boolean {
  let table = '';
  return text.split('\n').some((line) => {
    const bare = line.replace(/[\s"']/g, '');
    const header = /^\[+([^\]]*)/.exec(bare)?.[1];
    if (header !== undefined) table = `${header}.`;
    const [, key = '', value = ''] = /^([\w.-]*)(.*)/s.exec(bare) ?? [];
    const path = header === undefined ? `${table}${key}.` : table;
    const isInline = path === 'tool.' && new RegExp(`[{,]${tool}[=.]`).test(value);
    return isInline || new RegExp(`^tool\\.${tool}(?![\\w-])`).test(path);
  });
}

export function toolTableAt(path: string, tool: string, store: Store): unknown {
  const text = readConfigText(path, undefined, store, MOST_BYTES);
  if (!text.includes(tool)) return undefined;
  const data = setsToolTable(text, tool)
    ? parseData(path, text, store)
    : unlessInvalid(() => parseData(path, text, store));
  return isData(data) && isData(data.tool) ? data.tool[tool] : undefined;
}
