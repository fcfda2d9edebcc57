import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { rows } from '../src/layers.json';

const SOURCE = join(__dirname, '../src');
const FILES = readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll(sep, '/'));

/** `core/text/lines.ts` is in `core/text`, and `core/errors.ts` in `core`. */
const layerOf = (path) => posix.dirname(path).split('/').slice(0, 2).join('/');
const rowOf = (layer) => rows.findIndex((row) => row.includes(layer));

function importsOf(file) {
  const found = readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import ?\(?|require\()'(\.[^']*)'/g);
  const paths = Array.from(found, ([, name]) => posix.join(posix.dirname(file), name));
  return paths.map((path) => (FILES.includes(`${path}/index.ts`) ? `${path}/index` : path));
}

test('layers.json lists each folder of src/ once', () => {
  expect(rows.flat().sort()).toEqual([...new Set(FILES.map(layerOf))].sort());
});

test('a file imports only from its own folder and from lower rows', () => {
  const upward = FILES.flatMap((file) =>
    importsOf(file)
      .filter((path) => !path.startsWith('../') && layerOf(path) !== layerOf(file))
      .filter((path) => rowOf(layerOf(path)) <= rowOf(layerOf(file)))
      .map((path) => `${file} imports ${path}`),
  );
  expect(upward).toEqual([]);
});
