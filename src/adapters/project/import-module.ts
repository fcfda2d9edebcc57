// It is built as a file of its own, since code that runs from V8's cache cannot use `import()`.
import { pathToFileURL } from 'node:url';

/** Its default export, or else its named ones. */
export async function importUrl(url: string): Promise<unknown> {
  const exported = await import(url);
  return exported.default ?? exported;
}

export function importFile(path: string): Promise<unknown> {
  return importUrl(pathToFileURL(path).href);
}
