import type { Options } from '../../adapters/flags/options';
import type { Terminal } from '../../adapters/report/terminal';

/**
 * The folder, environment and terminal that a command runs in.
 * The folder and environment must equal the process's own. Node resolves relative paths from the process's folder, and
 * git and a JavaScript config inherit the process's environment.
 */
export interface Context {
  cwd: string;
  env: NodeJS.ProcessEnv;
  terminal: Terminal;
}

/** Every command has this form, and returns its exit code. */
export type Run = (options: Options, context: Context) => number | Promise<number>;
