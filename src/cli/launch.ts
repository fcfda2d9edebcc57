import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { once } from '../once';
import type { EXIT } from './exit';
import { BEFORE_FLAGS } from './long-run';

/** Set by the build. V8 tells sources apart by their length alone, so a cache is named after a hash of them. */
declare const BUILD_HASH: string;
/** Set by the build: the files in dist/ that most runs read. */
declare const CACHED_FILES: readonly string[];

const loaded = new Map<string, unknown>();
/** A cache holds the functions that its first run called, so a commit and a range each get their own. */
let use = '';
let wereFlagsChanged = false;

/**
 * V8 runs damaged bytecode without a check, and crashes. So the file holds it twice, and the halves must agree:
 * comparing them takes less time than loading a checksum library would.
 */
function readCache(path: string): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const first = stored.subarray(0, stored.length >> 1);
    return first.length > 0 && first.equals(stored.subarray(first.length)) ? first : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    accessSync(__dirname, constants.W_OK);
    try {
      const bytecode = script.createCachedData();
      writeFileSync(temporary, Buffer.concat([bytecode, bytecode]));
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // A read-only install only starts more slowly.
  }
}

/** Compiling a file takes longer than all its work, so V8's bytecode is kept beside it. It holds no verdict or config. */
function compile(name: string): Script {
  const filename = `${__dirname}/${name.slice('./'.length)}`;
  const cache = `${filename}.${BUILD_HASH}-${process.version}-${process.arch}${use}.cache`;
  const cachedData = readCache(cache);
  // The build leaves only ASCII in these files, which is many times faster to decode.
  const source = `(function (module, exports, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData });
  // V8 refuses bytecode that was made under other flags.
  const hasUsualFlags = process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
  if (hasUsualFlags && !wereFlagsChanged && (!cachedData || script.cachedDataRejected)) {
    const save = once(() => writeCache(cache, script));
    process.once('exit', save).once(BEFORE_FLAGS, save);
  }
  return script;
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

export async function launch(argv: readonly string[]): Promise<void> {
  // Should Node ever end before the verdict, that must not look like a pass.
  process.exitCode = 70 satisfies typeof EXIT.bug;
  process.on(BEFORE_FLAGS, () => {
    wereFlagsChanged = true;
  });
  // Git sets this for a commit's hooks.
  const isInHook = process.env.GIT_INDEX_FILE !== undefined;
  use = isInHook ? '-hook' : argv.some((word) => /^--(?:range|ci|pre-push|$)/.test(word)) ? '-history' : '';
  if (isInHook && (await (load('./quick.js') as typeof import('./quick')).passesQuietly(argv))) process.exit(0);
  return (load('./cli.js') as typeof import('./main')).main(argv);
}
