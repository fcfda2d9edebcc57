import type { SpawnSyncOptionsWithBufferEncoding, SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { advised, type Command } from '../../core/advice/command';
import { CcvalError, codeOf, messageOf } from '../../core/errors';
import { once } from '../../core/once';
import { clip } from '../../core/text/phrases';
import { findOnPath } from '../io/files';
import { typed } from '../io/typed-word';

export interface GitOptions {
  /** The repository to read. The default is the repository around the current directory. */
  directory?: string;
  /** True to read the repository even if another user owns it. */
  trusted?: boolean;
  /** True if the user named `directory`. It may then be a bare repository, whatever `safe.bareRepository` says. */
  isNamed?: boolean;
}

interface Outcome {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

// Load node:child_process lazily: it adds 5 ms to a commit, and most commits do not need to start git.
export const processes = (): typeof import('node:child_process') => require('node:child_process');

const LACKS_OBJECTS = /promisor|lazy fetching disabled/;
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_INDEX_FILE'];

const OWN_VARIABLES = {
  // We recognise git's errors by their English text.
  LANGUAGE: 'en',
  // When writing to a pipe, git would otherwise flush after every commit, which doubles its run time.
  GIT_FLUSH: '0',
  // Stop a partial clone from fetching a missing commit over the network.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  // Only `git config` obeys GIT_CONFIG, so it would show different settings from those that `git commit` uses.
  GIT_CONFIG: undefined,
  // Ignore `git replace`, because a push sends the original commits and not their replacements.
  GIT_NO_REPLACE_OBJECTS: '1',
};

/** Thrown if there is no repository, or if git is not installed. */
export class NoRepository extends CcvalError {}

/** The only code that starts git. */
export class Git {
  private readonly prefix: string[];

  constructor(readonly options: GitOptions = {}) {
    const { directory, trusted, isNamed } = options;
    const isBare = directory && isNamed && ['HEAD', 'objects'].every((name) => existsSync(`${directory}/${name}`));
    this.prefix = [
      ...(directory ? ['-C', directory] : []),
      ...(trusted ? ['-c', 'safe.directory=*'] : []),
      // Allow a bare repository that the user named. --git-dir would allow it too, but would
      // skip git's ownership check.
      ...(isBare ? ['-c', 'safe.bareRepository=all'] : []),
    ];
  }

  /** The user's environment. It is copied on first use, because copying takes time and most commits never start git. */
  private readonly usersEnv = once((): NodeJS.ProcessEnv => {
    const env = { ...process.env };
    if (this.options.directory) for (const name of LOCATING_VARIABLES) delete env[name];
    return env;
  });

  private readonly env = once((): NodeJS.ProcessEnv => ({ ...this.usersEnv(), ...OWN_VARIABLES }));

  private run(args: readonly string[], options: SpawnSyncOptionsWithBufferEncoding): SpawnSyncReturns<Buffer> {
    const stdin = options.input === undefined ? 'ignore' : 'pipe';
    return processes().spawnSync(gitProgram(), [...this.prefix, ...args], {
      stdio: [stdin, 'pipe', 'pipe'],
      ...options,
    });
  }

  /** The command with which the user would run git on this repository. */
  get command(): Command {
    return ['git', ...this.prefix];
  }

  /**
   * True if the repository is an ordinary `.git` folder in the current directory, so we can read its files without git.
   */
  isAtPlainRoot(): boolean {
    if (this.options.directory || [...LOCATING_VARIABLES, 'GIT_SHALLOW_FILE'].some((name) => name in process.env))
      return false;
    return ['HEAD', 'objects', 'refs'].every((name) => existsSync(`.git/${name}`)) && !existsSync('.git/commondir');
  }

  output(args: readonly string[], input?: string | Buffer): string {
    return this.bytes(args, input).toString();
  }

  bytes(args: readonly string[], input?: string | Buffer, env?: NodeJS.ProcessEnv): Buffer {
    const outcome = this.attempt(args, input, env);
    if (outcome.status !== 0) throw this.failure(args, outcome.stderr);
    return outcome.stdout;
  }

  /**
   * Runs a command that reads the files of local commits. A blobless clone has only the files of its checkout, so git
   * is allowed to fetch the others, unless the user's environment forbids that.
   */
  readFiles(args: readonly string[], input?: string): Buffer {
    const { GIT_NO_LAZY_FETCH, GIT_ALLOW_PROTOCOL } = process.env;
    const env = { GIT_NO_LAZY_FETCH, GIT_ALLOW_PROTOCOL, GIT_TERMINAL_PROMPT: '0' };
    const { status, stdout, stderr } = this.attempt(args, input, env);
    if (status === 0) return stdout;
    if (!LACKS_OBJECTS.test(stderr)) throw this.failure(args, stderr);
    const message = 'this partial clone lacks files of earlier commits, and git could not fetch them';
    throw new CcvalError('git', message, 'let this step reach the remote, or clone with no --filter');
  }

  lines(args: readonly string[], input?: string): string[] {
    return this.output(args, input).split('\n').filter(Boolean);
  }

  /** Returns git's output, or undefined if git exits with 1, which for some commands means "no" or "none". */
  query(args: readonly string[]): string | undefined {
    const outcome = this.attempt(args);
    if (outcome.status === 0) return `${outcome.stdout}`;
    // Git also exits with 1 after some errors, such as a commit that it cannot read.
    if (outcome.status === 1 && !/^(?:fatal|error): /m.test(outcome.stderr)) return undefined;
    throw this.failure(args, outcome.stderr);
  }

  /** Returns git's output, or undefined if git fails with an error that matches `refusal`. Any other failure throws. */
  outputUnless(refusal: RegExp, args: readonly string[], input?: string): string | undefined {
    const { status, stdout, stderr } = this.attempt(args, input);
    if (status === 0) return `${stdout}`;
    if (refusal.test(stderr)) return undefined;
    throw this.failure(args, stderr);
  }

  /** Runs git on the terminal with the user's environment, for an editor, hooks and signing. True if git succeeded. */
  interact(args: readonly string[]): boolean {
    const { error, status } = this.run(args, { env: this.usersEnv(), stdio: 'inherit' });
    if (error) throw cannotStart(error);
    return status === 0;
  }

  isAtLeast(major: number, minor: number): boolean {
    const [first = 0, second = 0] = this.output(['version']).match(/\d+/g)?.map(Number) ?? [];
    return first > major || (first === major && second >= minor);
  }

  /**
   * Yields git's output, and throws at the end if git failed. If a signal kills ccval, git exits at its next write. We
   * install no signal handler, because it could not run while ccval is blocked on a full pipe.
   */
  async *stream(args: readonly string[], input?: string): AsyncGenerator<Buffer> {
    const child = processes().spawn(gitProgram(), [...this.prefix, ...args], { env: this.env() });
    // Ignore errors in writing to git's stdin. If git stops reading, its exit code tells us why.
    child.stdin.on('error', () => undefined).end(input);
    let stderr = '';
    child.stderr.on('data', (chunk: Buffer) => {
      stderr = (stderr + chunk).slice(-4096);
    });
    const ended = new Promise<number | null | Error>((settle) => child.on('error', settle).on('close', settle));
    try {
      yield* child.stdout;
      const status = await ended;
      if (status instanceof Error) throw cannotStart(status);
      if (status !== 0) throw this.failure(args, stderr);
    } finally {
      child.kill();
    }
  }

  /** Runs git and returns its exit code and output, for a caller that reports a failure itself. */
  attempt(args: readonly string[], input?: string | Buffer, env?: NodeJS.ProcessEnv): Outcome {
    const { error, status, stdout, stderr } = this.run(args, {
      env: { ...this.env(), ...env },
      input,
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    if (status === null) throw error ? cannotStart(error) : this.failure(args, '');
    return { status, stdout, stderr: stderr.toString() };
  }

  private failure(args: readonly string[], stderr: string): CcvalError {
    const place = this.options.directory ?? 'the current directory';
    if (stderr.includes('not a git repository')) {
      const hint = this.options.directory
        ? 'check the path given to --repository'
        : `run ccval inside one, or run "${typed(advised('startRepository', ['git', 'init']))}"`;
      return new NoRepository('git', `${place} is not a git repository`, hint);
    }
    if (stderr.includes('cannot change to')) {
      return new CcvalError('git', `there is no folder ${place}`, 'check the path given to --repository');
    }
    if (stderr.includes('cannot use bare repository')) {
      const message = `git does not use the bare repository around ${place}, because of safe.bareRepository`;
      return new CcvalError('git', message, "give the repository's own folder to --repository");
    }
    if (/dubious ownership|unsafe repository/.test(stderr)) {
      // The hint suggests git's safe.directory first, and ccval's --trust-repo second.
      // Only the commands that read commits accept --trust-repo, and it has no effect with an older git.
      const path = /repository (?:at |\()'(.*)'/.exec(stderr)?.[1];
      const forGood = path
        ? `run "${typed(advised('trustFolder', ['git', 'config', '--global', '--add', 'safe.directory', path]))}"`
        : "add it to safe.directory in git's global config";
      const hint = `if you trust it, ${forGood}${this.options.trusted ? '' : '; to check its commits, --trust-repo will do'}`;
      return new CcvalError('git', 'the repository belongs to another user', hint);
    }
    if (LACKS_OBJECTS.test(stderr)) {
      const hint = 'fetch with no filter, or with --filter=blob:none';
      return new CcvalError('git', 'this partial clone lacks objects that the check needs', hint);
    }
    if (stderr.includes('does not have any commits yet')) return noCommitsYet();
    const lines = stderr.split('\n').filter(Boolean);
    const cause = lines.find((line) => /^(?:fatal|error): /.test(line)) ?? lines[0] ?? 'it stopped before the end';
    const message = `git ${args.find((arg) => /^[a-z-]+$/.test(arg) && arg !== '-c')} failed: ${clip(cause.replace(/^(?:fatal|error): /, ''), 300)}`;
    return new CcvalError('git', message, 'check the arguments, the git config and the repository itself');
  }
}

export function noCommitsYet(): CcvalError {
  return new CcvalError('git', 'the repository has no commits yet', 'make one, or check a message with --message');
}

let program: string | undefined;

/** An absolute path: given a bare name, Windows would run a git.exe that a pull request put in the current folder. */
export function gitProgram(): string {
  program ??= findOnPath('git');
  if (program) return program;
  throw cannotStart();
}

function cannotStart(error?: Error): CcvalError {
  if (error && codeOf(error) !== 'ENOENT') {
    return new CcvalError('git', `cannot run git: ${messageOf(error)}`, 'check that git starts in this shell');
  }
  return new NoRepository('git', 'cannot run git: it is not on PATH', 'install git, or add it to PATH');
}
