import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { shellWord } from '../../src/core/text/phrases';
import { spawnSync, TIMEOUT } from './child';
import { copyPackage } from './copy-package';
import { COVERAGE_ENV } from './coverage-env';
import { HIDES_PROC, nextAuthorDate, withProcHidden } from './hidden-proc';
import { npmOnly } from './npm-only';
import { runInProcess } from './runner';
import { needs } from './system';
import { IS_EXECUTABLE, IS_QUICK, VIA } from './via';

export const ROOT = resolve(__dirname, '../..');
export const CLI = join(ROOT, 'bin/ccval.js');
export const EXECUTABLE = join(ROOT, 'out/ccval');

/** `CCVAL_GIT_3=1` runs the tests under git 3.0's defaults, which needs a git that knows them. */
export const HAS_GIT_3_DEFAULTS = Boolean(process.env.CCVAL_GIT_3);
const SYSTEM_CONFIG = HAS_GIT_3_DEFAULTS
  ? { GIT_CONFIG_SYSTEM: join(__dirname, 'git-3.gitconfig') }
  : { GIT_CONFIG_NOSYSTEM: '1' };

/** The ways to start ccval. `CCVAL_TEST_VIA` chooses one for the whole run, and the option `via` for one call. */
const WAYS = {
  cli: (sandbox, args, options) => sandbox.run(sandbox.command[0], [...sandbox.command.slice(1), ...args], options),
  // A sandbox's `cli` is then the executable, unless the test has installed the package.
  executable: (sandbox, args, options) => WAYS.cli(sandbox, args, options),
  'in-process'(sandbox, args, options) {
    const env = { ...sandbox.env, ...options?.env };
    // The runner holds this checkout's build, and Node reads its options only when it starts.
    if (sandbox.cli !== CLI || env.NODE_OPTIONS) return WAYS.cli(sandbox, args, options);
    const outcome = runInProcess(args, { cwd: sandbox.dir, env, input: options?.input ?? '' });
    lendBytecode(sandbox.path('.git/ccval/runtime'));
    return outcome;
  },
};
if (!Object.hasOwn(WAYS, VIA)) throw new Error(`CCVAL_TEST_VIA must be one of: ${Object.keys(WAYS).join(', ')}`);

/**
 * Links this checkout's bytecode caches into a copy of the package. Compiling and saving its own would more than double
 * the cost of each commit. With the built CLI, every copy starts cold, as a user's does.
 */
export function lendBytecode(copy) {
  if (!IS_QUICK || !existsSync(join(copy, 'dist'))) return;
  const own = new Set(readdirSync(join(copy, 'dist')));
  for (const name of inject('packed').caches) {
    if (!own.has(name)) symlinkSync(join(ROOT, 'dist', name), join(copy, 'dist', name));
  }
}

/** A temporary folder in which git and ccval run with none of this machine's settings. */
export class Sandbox {
  constructor(top, dir = top) {
    this.top = top;
    this.dir = dir;
    this.cli = IS_EXECUTABLE ? EXECUTABLE : CLI;
    this.env = {
      PATH: process.env.PATH,
      HOME: join(top, 'home'),
      ...SYSTEM_CONFIG,
      ...COVERAGE_ENV,
      GIT_CEILING_DIRECTORIES: dirname(top),
      GIT_AUTHOR_NAME: 'Zoë',
      GIT_AUTHOR_EMAIL: 'zoe@example.com',
      GIT_COMMITTER_NAME: 'Zoë',
      GIT_COMMITTER_EMAIL: 'zoe@example.com',
    };
    mkdirSync(this.env.HOME, { recursive: true });
    mkdirSync(dir, { recursive: true });
  }

  /** The words that start this sandbox's ccval. */
  get command() {
    return this.cli.endsWith('.js') ? [process.execPath, this.cli] : [this.cli];
  }

  /** The same, for a shell. */
  get line() {
    return this.command.map(shellWord).join(' ');
  }

  path(name) {
    return resolve(this.dir, name);
  }

  /** Another folder of the same sandbox. */
  at(name) {
    return new Sandbox(this.top, this.path(name));
  }

  write(name, content, mode) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(
      this.path(name),
      typeof content === 'object' && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
    );
    if (mode) chmodSync(this.path(name), mode);
    return this.path(name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  has(name) {
    return existsSync(this.path(name));
  }

  run(program, args, { env, input = '', timeout = TIMEOUT } = {}) {
    if (/(?:--require|-r) /.test(env?.NODE_OPTIONS)) npmOnly('the test preloads code into Node');
    const options = {
      cwd: this.dir,
      env: { ...this.env, ...(HIDES_PROC && nextAuthorDate()), ...env },
      input,
      timeout,
      maxBuffer: 2 ** 28,
    };
    const command = HIDES_PROC ? withProcHidden(program, args) : [program, args];
    const { status, stdout, stderr } = spawnSync(...command, options);
    return { status, stdout: String(stdout), stderr: String(stderr) };
  }

  ccval(args, options) {
    const outcome = WAYS[options?.via ?? VIA](this, args, options);
    expect(outcome.stderr).not.toMatch(/^\s+at .*:\d+:\d+|internal error/m);
    return outcome;
  }

  json(args, options) {
    const { status, stdout, stderr } = this.ccval(['--format', 'json', ...args], options);
    expect(stdout, stderr).not.toBe('');
    return { status, stderr, ...JSON.parse(stdout) };
  }

  /** For steps that must work. */
  must(program, args, options) {
    const { status, stdout, stderr } = this.run(program, args, options);
    expect(status, `${program} ${args.join(' ')}\n${stderr}${stdout}`).toBe(0);
    return stdout.trimEnd();
  }

  git(...args) {
    return this.must('git', args);
  }

  /** Settings under which Node finds no /proc, as on macOS and Windows. */
  withoutProc(env = {}) {
    npmOnly('the test preloads code into Node');
    const hide = `const fs = require('fs'), read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => read(String(path).startsWith('/proc/') ? '/nowhere' : path, ...rest);`;
    return { env: { ...env, NODE_OPTIONS: `--require ${this.write(join(this.top, 'no-proc.cjs'), hide)}` } };
  }

  /** A real commit, through the hooks. */
  commit(message, options) {
    return this.run('git', ['commit', '--allow-empty', '-m', message], options);
  }

  /** Stores each message byte for byte, as GitHub or GitLab would, and returns the last hash. */
  store(...messages) {
    let head = this.run('git', ['rev-parse', '--quiet', '--verify', 'HEAD']).stdout.trim();
    const tree = this.git('write-tree');
    for (const message of messages) {
      const person = `${message.author ?? 'Zoë <zoe@example.com>'} ${1_700_000_000 + Sandbox.clock++} +0000`;
      const headers = `tree ${tree}\n${head && `parent ${head}\n`}author ${person}\ncommitter ${person}\n${message.headers ?? ''}\n`;
      const input = Buffer.concat([Buffer.from(headers), Buffer.from(message.text ?? message)]);
      head = this.must('git', ['hash-object', '-t', 'commit', '-w', '--stdin'], { input });
    }
    this.git('update-ref', 'HEAD', head);
    return head;
  }

  static clock = 0;

  /** Many commits at once. */
  storeMany(count, message) {
    const commit = `commit refs/heads/main\ncommitter A <a@example.com> 1700000000 +0000\ndata ${Buffer.byteLength(message)}\n${message}\n`;
    expect(this.run('git', ['fast-import', '--quiet'], { input: commit.repeat(count) }).status).toBe(0);
  }

  clone(name, ...options) {
    this.git('clone', '--quiet', ...options, `file://${this.dir}`, join(this.top, name));
    return this.at(join(this.top, name));
  }

  /** The built package, where npm would put it. Returns its launcher. */
  addPackage(folder = 'node_modules/ccval') {
    const launcher = copyPackage(ROOT, this.path(folder));
    lendBytecode(this.path(folder));
    return launcher;
  }

  /** Settings for an editor that types `text` above whatever git offers. */
  editor(text, { replace = false } = {}) {
    const typed = this.write(join(this.top, 'typed'), text);
    const script = `#!/bin/sh\ncat '${typed}' ${replace ? '' : '"$1"'} > "$1.new" && mv "$1.new" "$1"\n`;
    return { env: { GIT_EDITOR: this.write(join(this.top, 'editor'), script, 0o755) } };
  }

  /** A PATH that holds these programs and no others. */
  pathWith(...programs) {
    needs('links');
    const folder = mkdtempSync(join(this.top, 'path-'));
    for (const name of programs) {
      symlinkSync(this.run('sh', ['-c', `command -v ${name}`]).stdout.trim(), join(folder, basename(name)));
    }
    return folder;
  }
}

/** Every file below a folder, with its mode and bytes. */
export function snapshot(path) {
  const stats = lstatSync(path);
  if (stats.isSymbolicLink()) return readlinkSync(path);
  if (!stats.isDirectory()) return [stats.mode, readFileSync(path, 'latin1')];
  return Object.fromEntries(readdirSync(path).map((name) => [name, snapshot(join(path, name))]));
}

/** Writes what `snapshot` returned. */
function restore(path, saved) {
  if (typeof saved === 'string') symlinkSync(saved, path);
  else if (Array.isArray(saved)) writeFileSync(path, saved[1], { mode: saved[0], encoding: 'latin1' });
  else {
    mkdirSync(path, { recursive: true });
    for (const [name, entry] of Object.entries(saved)) restore(join(path, name), entry);
  }
}

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'ccval-test-')));
}

export function folder(name = 'work') {
  const top = temporaryFolder();
  onTestFinished(() => rmSync(top, { recursive: true, force: true }));
  return new Sandbox(top, join(top, name));
}

const originals = new Map();

/** A copy of the folder that `make` returned when this worker first asked for `key`. */
export function copyOfFirst(key, make, name) {
  if (!originals.has(key)) originals.set(key, snapshot(make().dir));
  const copy = folder(name);
  restore(copy.dir, originals.get(key));
  return copy;
}

/** The in-process pass copies a repository, which is faster. The other passes run git and the installer each time. */
const madeOrCopied = (key, make, name) => (VIA === 'in-process' ? copyOfFirst(key, make, name) : make(name));

function newRepository(name) {
  const sandbox = folder(name);
  sandbox.git('init', '--quiet', '--initial-branch=main');
  return sandbox;
}

export const repository = (name) => madeOrCopied('empty', newRepository, name);

export function hookedRepository(...flags) {
  return madeOrCopied(JSON.stringify(flags), () => {
    const repo = repository();
    install(repo, ...flags);
    return repo;
  });
}

/** One real commit is refused, and another accepted. */
export function expectGuarded(repo, options) {
  const refused = repo.commit('just words', options);
  expect(refused.stderr).toContain('parse error');
  expect(refused.status).toBe(1);
  const accepted = repo.commit('fix: größe', options);
  expect(accepted.status, accepted.stderr).toBe(0);
}

export function install(place, ...flags) {
  const { status, stderr } = place.ccval(['--install-hook', ...flags]);
  expect(status, stderr).toBe(0);
  return stderr;
}

export function expectNotRunning(repo, why, options) {
  expect(repo.ccval(['--hook-status'], options)).toMatchObject({ status: 1, stderr: expect.stringContaining(why) });
}

export function runHusky(repo) {
  repo.must(process.execPath, [join(ROOT, 'node_modules/husky/bin.js')]);
}
