// Runs a commitlint config whose imports of commitlint's own packages are not installed.
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { resolveModule } from '../../../adapters/config/extends';
import { shownPath } from '../../../adapters/io/files';
import { type Data, readConfigText } from '../../../adapters/project/data-files';
import { importUrl } from '../../../adapters/project/import-module';
import { withoutTypes } from '../../../adapters/project/own-build';
import { CcvalError, messageOf } from '../../../core/errors';
import { firstLine } from '../../../core/text/lines';
import { knownConfig } from './known';
import { namesIn } from './source';
import type { Version } from './version';

const TYPES = { RuleConfigSeverity: { Disabled: 0, Warning: 1, Error: 2 } };
const IMPORT = /^[ \t]*import\s+([\w$\s,*{}]+?)\s*from\s*['"]([^'"]+)['"];?/gm;

const asModule = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

type StandIn = (name: string) => Data | undefined;

function runModule(source: string, path: string, standIn: StandIn): Promise<unknown> {
  const used = new Set(namesIn(source.replace(IMPORT, '')));
  const linked = source.replace(IMPORT, (_, given: string, name: string) => {
    // Drop unused imports, as TypeScript does, because they may have been only types.
    const isUsed = (part: string): boolean => used.has(/[\w$]*$/.exec(part.trim())?.[0] ?? '');
    const named = /\{([^}]*)\}/.exec(given)?.[1]?.split(',').filter(isUsed) ?? [];
    const parts = given
      .replace(/\{[^}]*\}/, '')
      .split(',')
      .filter(isUsed);
    if (named.length > 0) parts.push(`{${named.join()}}`);
    if (parts.length === 0) return '';
    const file = isBuiltin(name) ? undefined : (resolveModule(name, path) ?? resolveModule(`${name}.ts`, path));
    const data = file ? undefined : standIn(name);
    if (!file && !data && !isBuiltin(name)) throw new Error(`Cannot find package '${name}'`);
    const exports = Object.entries(data ?? {}).map(([key, value]) => `export const ${key} = ${JSON.stringify(value)};`);
    const url = data ? asModule(`${exports.join('')} export default { ${Object.keys(data)} };`) : name;
    return `import ${parts.join()} from ${JSON.stringify(file ? pathToFileURL(file).href : url)};`;
  });
  // commitlint's loader gives a TypeScript module `__dirname` and `__filename` too, so define them.
  const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  const lent = Object.entries({ __dirname: meta.dirname, __filename: path }).flatMap(([name, value]) =>
    new RegExp(`(?:const|let|var) ${name}`).test(source) ? [] : `const ${name} = ${JSON.stringify(value)};`,
  );
  return importUrl(asModule(lent.join('') + linked.replace(/\bimport\.meta\b/g, `(${JSON.stringify(meta)})`)));
}

function runCommonJs(source: string, path: string, standIn: StandIn): unknown {
  const module = { exports: {} };
  const load = (name: string): unknown => (!resolveModule(name, path) && standIn(name)) || createRequire(path)(name);
  const run = compileFunction(source, ['module', 'exports', 'require', '__dirname', '__filename'], { filename: path });
  run(module, module.exports, load, dirname(path), path);
  return module.exports;
}

export async function runWithStandIns(path: string, version: Version | undefined): Promise<unknown> {
  const standIn: StandIn = (name) => (name === '@commitlint/types' ? TYPES : knownConfig(name, version));
  const text = readConfigText(path);
  try {
    const source = path.endsWith('ts') ? withoutTypes(text.replace(/^export =/m, 'export default')) : text;
    if (/^\s*export\b/m.test(source)) return await runModule(source, path, standIn);
    const isOnlyTypes = (whole: string, given: string): boolean =>
      !namesIn(given).some((name) => namesIn(source.replace(whole, '')).includes(name));
    const required = source.replace(IMPORT, (whole, given: string, name: string) =>
      isOnlyTypes(whole, given)
        ? ''
        : `const ${given.replace(/\* as /, '').replace(/ as /g, ': ')} = require('${name}');`,
    );
    return runCommonJs(required, path, standIn);
  } catch (error) {
    throw new CcvalError('config', `${shownPath(path)} failed to run: ${firstLine(messageOf(error))}`, 'fix the file');
  }
}
