import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { readCommandLine } from '../../adapters/flags/read';
import { fromBytes } from '../../adapters/io/bytes';
import { exists, isExecutable, shownPath, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { huskyFindsPackages } from '../../adapters/project/calls/scripts';
import { commandsIn, lineOf } from '../../adapters/project/calls/shell';
import { findNode, isRuntimeCurrent, savedCopy } from '../../adapters/project/own-copy';
import { packageManagerOf, runCommand } from '../../adapters/project/package-manager';
import { projectCopy } from '../../adapters/project/project-copy';
import { advised } from '../../core/advice/command';
import { activateHusky, makeExecutable, tryHook } from '../../core/advice/hooks';
import { installPackages } from '../../core/advice/setup';
import { COMMENTED_OUT } from './added-lines';
import { activate, reinstall, runIn } from './advice';
import { type Block, findBlock, withoutBlock } from './block';
import { configuredHooks } from './configured';
import { callsLfs, usesLfs } from './lfs';
import { type HookLocation, type HookName, isRunAsProgram, readBlock, readScript } from './location';
import { findManager, type ManagerInUse } from './managers/find';
import { isSetAside, previousHookPath } from './previous';
import { broken, cannotTell, type HookProblem } from './problem';
import { type HookLine, problemInLine, problemInLoading } from './reach';
import { encodingObstacle, mentionsCcval, plainCallIn } from './shell';

export type HookStatus =
  | { runs: true; how: string; notes: string[] }
  /** `isLeftToUser` is true if the installer has just told the user what to add. */
  | ({ runs: false; isLeftToUser?: boolean } & HookProblem);

const no = (problem: HookProblem): HookStatus => ({ runs: false, ...problem });

/** Says that the hook runs only if every step works, from git to a config that loads, in the current environment. */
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
    broken(scriptObstacle(location.file) ?? entryObstacle(location)) ??
    renamer?.problemInSetUp(renamer.config, location) ??
    (block ? problemInBlock(block, location) : problemInLine(lines, location.hook));
  if (problem) return no(problem);

  const notes: string[] = [];
  if (block && usesOtherCopy(block, location))
    notes.push(`It runs a saved copy that is not this one; to update it, ${reinstall(location)}.`);
  else if (block?.format === 1) notes.push(`Its block is in an older format; to upgrade it, ${reinstall(location)}.`);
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
  if (mentionsCcval(script))
    return cannotTell(
      `${file} names ccval, but ccval cannot tell that the line runs it and stops on a failure; ${reinstall(location)}`,
    );
  const why = `${file} does not call ccval; ${reinstall(location)}`;
  return commandsIn(script).length > 0
    ? cannotTell(why.replace(';', ' itself, though a program that it runs may;'))
    : { why };
}

function scriptObstacle(path: string): string | undefined {
  const obstacle = encodingObstacle(readScript(path) ?? '');
  return obstacle && `${shownPath(path)} ${obstacle}`;
}

function problemInBlock(block: Block, location: HookLocation): HookProblem | undefined {
  const file = shownPath(location.file);
  if (mayBePassedOver(block))
    return cannotTell(`${file} has lines above ccval's block that may get in its way; ${reinstall(location)}`);
  if (commandsIn(block.added.replaceAll(COMMENTED_OUT, '')).length > 0)
    return cannotTell(`ccval's block in ${file} was edited; ${reinstall(location)}`);
  if (block.hasPrevious) {
    const kept = previousHookPath(location.original);
    const canRun = isSetAside(location.original) && (location.isHusky ? exists(kept) : isExecutable(kept));
    const why = canRun
      ? scriptObstacle(kept)
      : `${file} runs ${shownPath(kept)} first, which is missing or not executable`;
    if (why) return { why };
  }
  const node = findNode(location.home);
  if (!node) return { why: `the hook cannot find Node; ${reinstall(location)}` };
  const project = join(location.root, block.project);
  const [cwd, CCVAL_PROJECT] = exists(project) ? [project, undefined] : [location.root, block.project];
  const launcher = projectCopy(cwd) ?? savedCopy(location.home);
  if (!launcher) return { why: `the hook cannot find ccval; ${reinstall(location)}` };
  const problem = problemInLoading([node, launcher], readCommandLine(block.flags).values, cwd, { CCVAL_PROJECT });
  return problem && usesOtherCopy(block, location)
    ? { why: `the hook runs an older saved copy, which fails here; ${reinstall(location)}` }
    : problem;
}

function usesOtherCopy({ project }: Block, { root, home }: HookLocation): boolean {
  return !projectCopy(join(root, project)) && !isRuntimeCurrent(home);
}

/**
 * True if commands above ccval's block may keep it from running. A format 1 block always stood below the user's lines,
 * so for that format we ask `sh -n` whether those lines leave an `if` or a loop open.
 */
function mayBePassedOver({ above, format }: Block): boolean {
  const commands = commandsIn(above);
  if (commands.length === 0 || format > 1) return commands.length > 0;
  const leavesOpen = /<<|[\\&|]\s*$/.test(above);
  const steers = leavesOpen || commands.some((command) => /^(?:cd\b|exit(?: 0)?$|exec \S)/.test(lineOf(command)));
  return steers || spawnSync('sh', ['-n'], { input: Buffer.from(above, 'latin1') }).status === 2;
}

function entryObstacle(location: HookLocation): string | undefined {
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
  if (!isWired) {
    // Husky in a subfolder is set up by a script of the project's own.
    const isAtRoot = dirname(file) === join(root, '.husky');
    const step = isAtRoot ? runIn(root, runCommand(root, ...activateHusky())) : 'run the script that sets it up';
    return `husky is not set up in this checkout; ${step}`;
  }
  const ignored = (isRunAsProgram(location) ? [entry, file] : [entry]).find((path) => !isExecutable(path));
  if (!ignored) return undefined;
  return `${shownPath(ignored)} is not executable; run "${typed(makeExecutable(withSlashes(shownPath(ignored))))}"`;
}

/**
 * Returns the lines to show if the hook does not run, or may not. If unsure, they include commands that test the hook
 * and leave the branch unchanged.
 */
export function describeProblem({ why, isUnknown }: HookProblem, hook: HookName): string[] {
  const occasion = hook === 'pre-push' ? ' before a push' : '';
  if (!isUnknown) return [`git would not run ccval${occasion}: ${why}`];
  const [attempt, undo] = [tryHook(hook), advised('undoTrial', ['git', 'reset', '--soft', 'HEAD~'])];
  return [
    `cannot tell whether git runs ccval${occasion}: ${why}`,
    `To try it, run ${hook === 'pre-push' ? 'these. ccval should refuse the push' : 'this. ccval should refuse the commit'}:`,
    ...attempt.map((command) => `  ${typed(command)}`),
    hook === 'pre-push' ? 'Then remove the trial commit:' : 'If git makes the commit, remove it:',
    `  ${typed(undo)}`,
  ];
}
