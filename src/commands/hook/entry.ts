import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fromBytes } from '../../adapters/io/bytes';
import { exists, isExecutable, shownPath, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { packageManagerOf, runCommand } from '../../adapters/project/package-manager';
import { activateHusky, makeExecutable } from '../../core/advice/hooks';
import { installPackages } from '../../core/advice/setup';
import { runIn } from './advice';
import { type HookLocation, isRunAsProgram, readScript } from './location';
import { findOnGitsPath } from './reach';
import { encodingObstacle } from './shell';

/**
 * Returns why the script cannot run, such as a wrong encoding or a missing interpreter. `isProgram` is false if the
 * script is passed to a shell, which ignores the `#!` line.
 */
export function scriptObstacle(path: string, isProgram: boolean): string | undefined {
  const script = readScript(path) ?? '';
  const obstacle = encodingObstacle(script) ?? (isProgram ? missingInterpreter(script, dirname(path)) : undefined);
  return obstacle && `${shownPath(path)} ${obstacle}`;
}

function missingInterpreter(script: string, folder: string): string | undefined {
  // Git for Windows looks for the interpreter among its own programs.
  if (process.platform === 'win32') return undefined;
  const [, program, named] = /^#![ \t]*(\/\S+)(?:[ \t]+(?:-S +)?([^-\s]\S*))?/.exec(fromBytes(script)) ?? [];
  if (!program) return undefined;
  if (!isExecutable(program)) return `names ${program} in its #! line, which does not exist`;
  const isLost =
    program.endsWith('/env') && named && !named.includes('=') && !named.includes('/') && !findOnGitsPath(named, folder);
  return isLost ? `names ${named} in its #! line, which is not on PATH` : undefined;
}

/** Husky 9.0 and 9.1 generate a stub that only sources `h`, and `h` runs the user's file with `sh -e`. */
function isHuskysStub(entry: string): boolean {
  const lines = (readScript(entry) ?? '').split(/\r?\n/).filter((line) => /^\s*[^#\s]/.test(line));
  return (
    lines.length === 1 &&
    /^\. ".*\/h"$/.test(lines[0] ?? '') &&
    /\bsh -e "\$s"/.test(readScript(join(dirname(entry), 'h')) ?? '')
  );
}

export function entryObstacle(location: HookLocation): string | undefined {
  const { entry, file, original, isHusky, root } = location;
  if (isHusky) {
    if (process.env.HUSKY === '0') return 'HUSKY=0 is set in the environment';
    const startUp = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'husky', 'init.sh');
    if (/^(?:export )?HUSKY=["']?0\b/m.test(readScript(startUp) ?? '')) return `${startUp} sets HUSKY=0`;
  }
  const isWired = entry === original || (dirname(dirname(entry)) === dirname(file) && exists(entry));
  if (!isWired && !isHusky) {
    const install = runIn(
      join(root, location.project),
      installPackages(packageManagerOf(join(root, location.project))),
    );
    return `the install script has not yet set core.hooksPath to ${shownPath(dirname(file))}; ${install}`;
  }
  if (!isWired || (isHusky && entry !== original && !isHuskysStub(entry))) {
    // Plain `husky` sets up only a .husky folder at the root. A project with another folder needs its own setup script.
    const isAtRoot = dirname(file) === join(root, '.husky');
    const step = isAtRoot ? runIn(root, runCommand(root, ...activateHusky())) : 'run the script that sets it up';
    return `${isWired ? `${shownPath(entry)} is not the file that husky writes` : 'husky is not set up in this checkout'}; ${step}`;
  }
  const ignored = (isRunAsProgram(location) ? [entry, file] : [entry]).find((path) => !isExecutable(path));
  if (!ignored) return entry === file ? undefined : scriptObstacle(entry, true);
  return `${shownPath(ignored)} is not executable; run "${typed(makeExecutable(withSlashes(shownPath(ignored))))}"`;
}
