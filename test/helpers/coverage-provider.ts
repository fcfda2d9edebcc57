// vitest's V8 coverage sees only the code that tests import. This provider adds what the bundles ran in other
// processes: the runner, the built CLI, hooks and the language server. It finds their source through the source maps
// that scripts/build.ts writes in a coverage run.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import v8 from '@vitest/coverage-v8';
import { COVERAGE_FOLDER } from './coverage-env';

const DIST = resolve(__dirname, '../../dist');
const SOURCE = resolve(__dirname, '../../src');
/** The launcher and the runner put a bundle in a function, and this closes it. */
const WRAPPER_END = '\n})';

/** Each place in a bundle that comes from src/, by its offset. */
function readBundle(name, maps) {
  const text = readFileSync(join(DIST, name), 'utf8');
  const map = new TraceMap(readFileSync(join(maps, `${name}.map`), 'utf8'));
  const files = map.sources.map((source) => resolve(DIST, source));
  const lines = text.split('\n');
  const places = [];
  let start = 0;
  for (const [index, segments] of decodedMappings(map).entries()) {
    for (const [offset, source, line, column] of segments) {
      const file = files[source];
      if (file?.startsWith(SOURCE)) places.push({ offset: start + offset, file, line: line + 1, column });
    }
    start += lines[index].length + 1;
  }
  return { length: text.length, places, notRun: places };
}

function markWhatRan(bundle, functions) {
  const ranges = functions.flatMap((one) => one.ranges);
  const { endOffset: length } = ranges[0];
  const shift = length === bundle.length ? 0 : length - bundle.length - WRAPPER_END.length;
  const ran = new Uint8Array(length);
  // V8 lists a range after the ranges that contain it.
  for (const { startOffset, endOffset, count } of ranges) ran.fill(count > 0 ? 1 : 0, startOffset, endOffset);
  bundle.notRun = bundle.notRun.filter((place) => {
    place.hasRun = ran[place.offset + shift] === 1;
    return !place.hasRun;
  });
}

/** The places of each source file, in order, and whether any process ran them. */
function placesByFile(folder) {
  const maps = join(folder, 'maps');
  const names = readdirSync(maps).map((name) => basename(name, '.map'));
  const bundles = new Map(names.map((name) => [name, readBundle(name, maps)]));
  for (const report of readdirSync(join(folder, 'processes'))) {
    const text = readFileSync(join(folder, 'processes', report), 'utf8');
    // Some tests kill a process, or limit the size of its files.
    if (!text.endsWith('}')) continue;
    for (const { url, functions } of JSON.parse(text).result) {
      const bundle = bundles.get(
        /\/(?:ccval|runtime|<root>)\/dist\/([^/]+)$/.exec(url.replace(DIST, '/<root>/dist'))?.[1],
      );
      if (bundle && functions[0]?.ranges[0].startOffset === 0) markWhatRan(bundle, functions);
    }
  }
  const files = new Map();
  for (const place of [...bundles.values()].flatMap(({ places }) => places)) {
    if (!files.has(place.file)) files.set(place.file, []);
    files.get(place.file).push(place);
  }
  for (const places of files.values()) places.sort(compare);
  return files;
}

const compare = (one, other) => one.line - other.line || one.column - (other.column ?? Number.POSITIVE_INFINITY);

/** Whether the first code of a statement or of a function's body ran, in any bundle that has it. */
function hasRun(places, { start, end }) {
  const first = places.find((place) => compare(place, start) >= 0);
  return first && compare(first, end) < 0 && places.some((place) => place.hasRun && compare(place, first) === 0);
}

function addOtherProcesses(coverageMap, folder) {
  if (!existsSync(join(folder, 'processes'))) return;
  const files = placesByFile(folder);
  for (const file of coverageMap.files()) {
    const {
      statementMap,
      fnMap,
      branchMap,
      s: statements,
      f: functions,
      b: branches,
    } = coverageMap.fileCoverageFor(file);
    const places = files.get(file) ?? [];
    for (const [id, range] of Object.entries(statementMap)) if (hasRun(places, range)) statements[id]++;
    for (const [id, { loc }] of Object.entries(fnMap)) if (hasRun(places, loc)) functions[id]++;
    for (const [id, { type, locations }] of Object.entries(branchMap)) {
      if (type === 'if') {
        // The map does not say where the two sides of an "if" are. They are counted as statements only.
        delete branchMap[id];
        delete branches[id];
      } else for (const [side, range] of locations.entries()) if (hasRun(places, range)) branches[id][side]++;
    }
  }
}

export default {
  ...v8,
  async getProvider() {
    const provider = await v8.getProvider();
    const generate = provider.generateCoverage.bind(provider);
    provider.generateCoverage = async (context) => {
      const coverageMap = await generate(context);
      addOtherProcesses(coverageMap, COVERAGE_FOLDER);
      rmSync(COVERAGE_FOLDER, { recursive: true, force: true });
      return coverageMap;
    };
    return provider;
  },
};
