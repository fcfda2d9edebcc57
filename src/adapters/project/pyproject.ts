// Reads a tool's table in pyproject.toml. A broken file is an error only if it has that table.
import { isData, parseData, readConfigText, unlessInvalid } from './data-files';
import type { Store } from './store';

export const PYPROJECT = 'pyproject.toml';

export function toolTableAt(path: string, tool: string, store: Store): unknown {
  const text = readConfigText(path, undefined, store);
  if (!text.includes(tool)) return undefined;
  const hasTable = new RegExp(String.raw`^[ \t]*\[*[ \t]*tool[ \t]*\.[ \t]*["']?${tool}(?![\w-])`, 'm').test(text);
  const data = hasTable ? parseData(path, text, store) : unlessInvalid(() => parseData(path, text, store));
  return isData(data) && isData(data.tool) ? data.tool[tool] : undefined;
}
