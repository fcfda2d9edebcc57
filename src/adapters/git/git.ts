import type { SpawnSyncOptionsWithBufferEncoding, SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { advised, type Command } from '../../core/advice/command';
import { CcvalError, codeOf, messageOf } from '../../core/errors';
import { once } from '../../core/once';
import { clip } from '../../core/text/phrases';
import { findOnPath } from '../io/files';
import { typed } from '../io/typed-word';

export interface GitOptions {
  /** The repository to read, if not the one around the current directory. */
  directory?: string;
  /** Read it although another user owns it. */
  trusted?: boolean;
  /** The user named `directory`, so it may be a bare repository, whatever `safe.bareRepository` says. */
  isNamed?: boolean;
}

interface Outcome {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

// Loading it takes a commit 5 ms, and most commits have no need to start git.
export const processes = (): typeof import('node:child_process') => require('node:child_process');

const LACKS_OBJECTS = /promisor|lazy fetching disabled/;
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_INDEX_FILE'];

const OWN_VARIABLES = {
  // Errors are told apart by their English text.
  LANGUAGE: 'en',
  // Into a pipe, git would flush after every commit, which doubles its time.
  GIT_FLUSH: '0',
  // A partial clone would fetch a missing commit by itself.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  // Only `git config` obeys it, and would then show other settings than `git commit` uses.
  GIT_CONFIG: undefined,
  // What `git replace` shows here is not what is pushed.
  GIT_NO_REPLACE_OBJECTS: '1',
};

/** There is no repository to work with, or no git. */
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
      // --git-dir would do too, but it also skips git's check of the owner.
      ...(isBare ? ['-c', 'safe.bareRepository=all'] : []),
    ];
  }

  /** Copying the environment takes time, and most commits never start git. */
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

  /** How the user runs git on this repository. */
  get command(): Command {
    return ['git', ...this.prefix];
  }

  /** Whether git's files are in `.git` right here, as in any clone. Elsewhere only git can say where they are. */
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
   * For a command that reads files of commits which are here. A blobless clone has only those of its checkout, so git may
   * fetch the others, unless the user's own variables forbid it.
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

  /** For commands whose exit code 1 means "no" or "none". */
  query(args: readonly string[]): string | undefined {
    const outcome = this.attempt(args);
    if (outcome.status === 0) return `${outcome.stdout}`;
    // Git also exits with 1 after some errors, such as a commit that it cannot read.
    if (outcome.status === 1 && !/^(?:fatal|error): /m.test(outcome.stderr)) return undefined;
    throw this.failure(args, outcome.stderr);
  }

  /** Undefined if git refuses in the words of `refusal`. Any other failure is an error. */
  outputUnless(refusal: RegExp, args: readonly string[], input?: string): string | undefined {
    const { status, stdout, stderr } = this.attempt(args, input);
    if (status === 0) return `${stdout}`;
    if (refusal.test(stderr)) return undefined;
    throw this.failure(args, stderr);
  }

  /** Hands git the terminal and the user's own environment, for an editor, hooks and signing. Says if it went well. */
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
   * Throws at the end if git did not finish well. If a signal ends ccval, git ends at its next write. A handler for that
   * could not run while ccval waits to write to a full pipe.
   */
  async *stream(args: readonly string[], input?: string): AsyncGenerator<Buffer> {
    const child = processes().spawn(gitProgram(), [...this.prefix, ...args], { env: this.env() });
    // If git stops reading, its exit code says why.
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

  /** For a caller that explains a failure itself. */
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
      // Only commands that read commits take the flag, and an older git ignores it.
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
