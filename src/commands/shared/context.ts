import type { Options } from '../../adapters/flags/options';
import type { Terminal } from '../../adapters/report/terminal';

/**
 * Where a command runs. Node resolves relative paths from the process's folder, and git and a JavaScript config inherit
 * the process's environment, so whoever makes a context gives the process the same folder and environment.
 */
export interface Context {
  cwd: string;
  env: NodeJS.ProcessEnv;
  terminal: Terminal;
}

/** Every command has this form, and returns its exit code. */
export type Run = (options: Options, context: Context) => number | Promise<number>;
