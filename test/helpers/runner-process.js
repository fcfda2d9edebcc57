// The process in which runner.ts runs one command line after another. Each run gets its own folder, environment,
// standard streams and copy of ccval's modules, so all that it shares with the last run is Node and the compiled code.
const { closeSync, openSync, readFileSync, readSync, writeSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const [REQUESTS, REPLIES] = [3, 4];
const { exit } = process;
const [home, dist] = process.argv.slice(2);
const requireFromDist = createRequire(join(dist, 'cli.js'));

/** Through these modules, ccval runs a user's code or changes V8's flags. Neither can be undone. */
const LEAVES_TRACES = /^(?:\.\/(?:import-module|cosmiconfig|rule-thread)\.js|node:(?:v8|vm))$/;
let isSpent = false;

/** Loading such a module is harmless, so the process counts as spent only once an export is read. */
function watched(exported) {
  return new Proxy(exported, {
    get(_, key) {
      isSpent ||= key !== '__esModule';
      return exported[key];
    },
  });
}

const compiled = new Map();

function compile(name) {
  const filename = join(dist, name);
  const wrapped = `(function (module, exports, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(wrapped, { filename }).runInThisContext();
}

/** A `require` that evaluates each bundle anew, so that no module's variables outlive a run. */
function freshRequire() {
  const loaded = new Map();
  return function load(name) {
    if (LEAVES_TRACES.test(name)) return watched(requireFromDist(name));
    if (!name.startsWith('./')) return requireFromDist(name);
    if (!compiled.has(name)) compiled.set(name, compile(name));
    if (!loaded.has(name)) {
      const module = { exports: {} };
      compiled.get(name)(module, module.exports, load, dist);
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
}

/** The descriptors themselves are replaced, because git and editors inherit them. */
function redirectStreams() {
  for (const [descriptor, name] of ['stdin', 'stdout', 'stderr'].entries()) {
    closeSync(descriptor);
    const opened = openSync(join(home, name), descriptor === 0 ? 'r' : 'a');
    if (opened !== descriptor) throw new Error(`${name} was opened as descriptor ${opened}`);
  }
}

async function run({ args, cwd, env }) {
  redirectStreams();
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.argv = [process.execPath, join(dirname(dist), 'bin/ccval.js'), ...args];
  let status;
  // ccval announces its own exit. When a user's config calls process.exit(), the process really ends.
  process.once('ccval:exit', () => {
    process.exit = (code) => {
      process.exit = exit;
      status = code;
    };
  });
  await freshRequire()('./cli.js').main(args);
  return status;
}

async function serve() {
  while (!isSpent && readSync(REQUESTS, Buffer.alloc(1)) > 0) {
    const status = await run(JSON.parse(readFileSync(join(home, 'request'), 'utf8')));
    isSpent ||= Object.keys(require.cache).some((path) => path !== __filename && !path.startsWith(dist));
    // The test is about to delete its folder.
    process.chdir(home);
    writeSync(REPLIES, Buffer.of(status, Number(isSpent)));
  }
  process.exit();
}

serve();
