// The build makes this a separate file, because code that runs from V8's code cache cannot use `import()`.
import { pathToFileURL } from 'node:url';

/** Returns the module's default export, or else its named exports. */
export async function importUrl(url: string): Promise<unknown> {
  const exported = await import(url);
  return exported.default ?? exported;
}

export function importFile(path: string): Promise<unknown> {
  return importUrl(pathToFileURL(path).href);
}
