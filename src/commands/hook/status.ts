import { dirname, join } from 'node:path';
import { fromBytes } from '../../adapters/io/bytes';
import { shownPath } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { huskyFindsPackages } from '../../adapters/project/calls/scripts';
import { commandsIn } from '../../adapters/project/calls/shell';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { advised } from '../../core/advice/command';
import { activate, reinstall } from './advice';
import { findBlock, withoutBlock } from './block';
import { notesOnBlock, problemInBlock } from './block-status';
import { configuredHooks } from './configured';
import { entryObstacle, scriptObstacle } from './entry';
import { callsLfs, usesLfs } from './lfs';
import { type HookLocation, isRunAsProgram, readBlock, readScript } from './location';
import { findManager, type ManagerInUse } from './managers/find';
import { previousHookPath } from './previous';
import { broken, cannotTell, type HookProblem } from './problem';
import { type HookLine, problemInLine } from './reach';
import { mentionsCcval, plainCallIn } from './shell';

export type HookStatus =
  | { runs: true; how: string; notes: string[] }
  /** `isLeftToUser` is true if the installer has just told the user what to add. */
  | ({ runs: false; isLeftToUser?: boolean } & HookProblem);

const no = (problem: HookProblem): HookStatus => ({ runs: false, ...problem });

/**
 * Reports whether git would run ccval in the current environment. Every step must work, from git finding the hook to
 * ccval loading its config.
 */
export function hookStatus(location: HookLocation): HookStatus {
  if (process.env.CCVAL === '0') return no({ why: 'CCVAL=0 is set in the environment' });
  // Check the hooks in git's config first. Git runs them as well as the hook file, so a broken one can block every
  // commit.
  const configured = configuredHooks(location);
  const problem = firstProblem(configured, (line) => problemInLine(line, location.hook));
  if (problem)
    return no({
      ...problem,
      why: `${problem.why}${problem.isUnknown ? "; git adds the hook's arguments to that command itself" : ''}`,
    });
  const status = statusOfFile(location);
  return !status.runs && configured[0] ? { runs: true, how: `from ${configured[0].source}`, notes: [] } : status;
}

function firstProblem<T>(
  items: readonly T[],
  problemIn: (item: T) => HookProblem | undefined,
): HookProblem | undefined {
  return items.reduce<HookProblem | undefined>((problem, item) => problem ?? problemIn(item), undefined);
}

/** The lines of the hook file that are not ccval's block. */
export function ownLines({ file, root, entry, isHusky }: HookLocation): HookLine {
  const findsPackages = isHusky && huskyFindsPackages(dirname(entry));
  const text = fromBytes(withoutBlock(readScript(file) ?? ''));
  return { text, folder: root, source: shownPath(file), stopsOnError: isHusky, findsPackages };
}

function statusOfFile(location: HookLocation): HookStatus {
  const script = readScript(location.file);
  const block = findBlock(script ?? '');
  const lines = ownLines(location);
  const isDirect = block !== undefined || plainCallIn(lines, location.hook) !== undefined;
  const manager = block || location.isHusky ? undefined : findManager(location);
  if (manager && (!isDirect || manager.signature.test(script ?? ''))) return statusUnder(manager, location);
  if (script === undefined || !isDirect) return no(absence(script, location));

  const renamer = location.file === location.original ? undefined : findManager(location);
  const problem =
    broken(scriptObstacle(location.file, isRunAsProgram(location)) ?? entryObstacle(location)) ??
    renamer?.problemInSetUp(renamer.config, location) ??
    (block ? problemInBlock(block, location) : problemInLine(lines, location.hook));
  if (problem) return no(problem);

  const notes = block ? notesOnBlock(block, location) : [];
  if (block && leavesLfsOut(script, location))
    notes.push(`It keeps Git LFS from uploading its objects; to fix that, ${reinstall(location)}.`);
  return { runs: true, how: `from ${shownPath(location.file)}${renamer ? `, through ${renamer.name}` : ''}`, notes };
}

/**
 * True if the project uses Git LFS but its pre-push hook uploads nothing, as was true of blocks from earlier versions.
 */
function leavesLfsOut(script: string, location: HookLocation): boolean {
  const kept = readScript(previousHookPath(location.original)) ?? '';
  return location.hook === 'pre-push' && ![script, kept].some(callsLfs) && usesLfs(location);
}

function statusUnder(manager: ManagerInUse, location: HookLocation): HookStatus {
  const { name, config, signature, activeCallers } = manager;
  const isWritten = signature.test(readScript(location.entry) ?? '');
  if (!manager.isConfigured) {
    const fault = manager.flaw ?? `${name} manages the hooks, and ${shownPath(config)} lacks ccval`;
    return { runs: false, why: `${fault}; ${reinstall(location)} for what to add`, isLeftToUser: true };
  }
  if (!isWritten || activeCallers.some(({ isStale }) => isStale)) {
    const since = isWritten ? ' since its config changed' : '';
    return no({ why: `${name} has not written its ${location.hook} hook${since}; ${activate(manager, location)}` });
  }
  const problem =
    broken(manager.obstacle ?? entryObstacle(location)) ??
    manager.problemInSetUp(config, location) ??
    firstProblem(activeCallers, ({ whyUnknown, line }) =>
      whyUnknown || !line ? cannotTell(`${whyUnknown}`) : problemInLine(line, location.hook),
    );
  return problem
    ? no(problem)
    : { runs: true, how: `through ${name}`, notes: activeCallers.flatMap(({ note }) => note ?? []) };
}

function absence(script: string | undefined, location: HookLocation): HookProblem {
  const file = shownPath(location.file);
  if (script === undefined) {
    const stranded = readBlock(join(dirname(location.home), 'hooks', location.hook));
    return {
      why: `there is no ${file}${stranded ? ", and core.hooksPath leads git away from ccval's hook" : ''}; ${reinstall(location)}`,
    };
  }
  const problem = mentionsCcval(script) ? problemInLine(ownLines(location), location.hook) : undefined;
  if (problem && !problem.isUnknown) return problem;
  if (problem)
    return cannotTell(
      `${file} names ccval, but ccval cannot tell that the line runs it and stops on a failure; ${reinstall(location)}`,
    );
  const why = `${file} does not call ccval; ${reinstall(location)}`;
  return commandsIn(script).length > 0
    ? cannotTell(why.replace(';', ' itself, though a program that it runs may;'))
    : { why };
}

/** Returns the lines to show if the hook does not run. If we cannot tell, they suggest `--hook-status --try`. */
export function describeProblem({ why, isUnknown, stopsEverything }: HookProblem, { hook }: HookLocation): string[] {
  const occasion = hook === 'pre-push' ? ' before a push' : '';
  if (stopsEverything) return [`the hook would stop every ${hook === 'pre-push' ? 'push' : 'commit'}: ${why}`];
  if (!isUnknown) return [`git would not run ccval${occasion}: ${why}`];
  const flags = hook === 'pre-push' ? ['--pre-push-only'] : [];
  return [
    `cannot tell whether git runs ccval${occasion}: ${why}`,
    `To find out, have git run the ${hook} hook, with your own lines in it. This commits nothing:`,
    `  ${typed(advised('tryHook', [...ccvalCommand(process.cwd()), '--hook-status', '--try', ...flags]))}`,
  ];
}
