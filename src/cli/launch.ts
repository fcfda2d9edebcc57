import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { BEFORE_FLAGS } from '../commands/check/long-run';
import { readCache, writeCache } from './bytecode';
import { guardAgainstEarlyExit } from './early-exit';

/** Set by the build: the files in dist/ that most runs read. */
declare const CACHED_FILES: readonly string[];

const loaded = new Map<string, unknown>();
/** False if Node was started with flags. We then save no bytecode, because V8 would reject it in a run without them. */
let hasUsualFlags = process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
const savers: ((exitCode: number) => void)[] = [];

/** Compiling a bundle takes longer than running it, so this caches the bytecode. */
function compile(name: string): Script {
  const filename = `${__dirname}/${name.slice('./'.length)}`;
  // Git sets GIT_INDEX_FILE for a commit's hooks. Hook runs get their own cache file, so that theirs stays small.
  const use = process.env.GIT_INDEX_FILE === undefined ? '' : '-hook';
  const cache = `${filename}.${process.version}-${process.arch}${use}.cache`;
  const source = readFileSync(filename);
  const cached = readCache(cache, source);
  // The build leaves only ASCII in these files, because Node decodes ASCII many times faster than other UTF-8.
  const wrapped = `(function (module, exports, require, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData: cached?.bytecode });
  const earlierRuns = cached && !script.cachedDataRejected ? cached.runs : 0;
  savers.push((exitCode) => {
    // Update the cache once per exit code, as a pass, a rule failure and a parse error each call different functions.
    const runs = earlierRuns | (1 << Math.min(exitCode, 3));
    if (runs !== earlierRuns) writeCache(cache, source, runs, () => script.createCachedData());
  });
  return script;
}

function saveBytecode(exitCode: number): void {
  if (hasUsualFlags) for (const save of savers) save(exitCode);
  hasUsualFlags = false;
}

function load(name: string): unknown {
  if (!CACHED_FILES.includes(name) || process.versions.deno || process.versions.bun) return require(name);
  if (!loaded.has(name)) {
    const module = { exports: {} };
    compile(name).runInThisContext()(module, module.exports, load, __dirname);
    loaded.set(name, module.exports);
  }
  return loaded.get(name);
}

export function launch(argv: readonly string[]): Promise<void> {
  guardAgainstEarlyExit();
  process.on('exit', saveBytecode).on(BEFORE_FLAGS, () => saveBytecode(0));
  return (load('./cli.js') as typeof import('./main')).main(argv);
}
