// Finds what keeps ccval's own block from checking a commit.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { readCommandLine } from '../../adapters/flags/read';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { exists, isExecutable, shownPath } from '../../adapters/io/files';
import { commandsIn, lineOf } from '../../adapters/project/calls/shell';
import { EXECUTABLE } from '../../adapters/project/own-build';
import { projectCopy } from '../../adapters/project/project-copy';
import { compareVersions } from '../../core/text/versions';
import { reinstall } from './advice';
import type { Block } from './block';
import { scriptObstacle } from './entry';
import type { HookLocation } from './location';
import { isSetAside, previousHookPath } from './previous';
import { cannotTell, failsToStart, type HookProblem } from './problem';
import { tryProgram } from './reach';
import { isRuntimeCurrent, oldBlockFindsNode, recordedExecutable, savedCopy, savedVersion } from './recorded';
import { FORMAT, NOT_FOUND, probeScript } from './script';

export function problemInBlock(block: Block, location: HookLocation): HookProblem | undefined {
  const file = shownPath(location.file);
  if (mayBePassedOver(block))
    return cannotTell(`${file} has lines above ccval's block that may get in its way; ${reinstall(location)}`);
  if (block.format > FORMAT) return cannotTell(`a later version of ccval wrote the block in ${file}`);
  if (block.isEdited) return cannotTell(`ccval's block in ${file} was edited; to restore it, ${reinstall(location)}`);
  if (block.hasPrevious) {
    const kept = previousHookPath(location.original);
    const canRun = isSetAside(location.original) && (location.isHusky ? exists(kept) : isExecutable(kept));
    const why = canRun
      ? scriptObstacle(kept, !location.isHusky)
      : `${file} runs ${shownPath(kept)} first, which is missing or not executable`;
    if (why) return { why };
  }
  const lacking = block.format < FORMAT && missingForOldBlock(block, location);
  if (lacking) return { why: `the hook cannot find ${lacking}; ${reinstall(location)}` };

  // `--print-config` loads what a check would load, and every version of ccval has it.
  const args = [...asArguments(readCommandLine(block.flags).values, ['config', ...RULE_FLAGS]), '--print-config'];
  const probe = probeScript({ ...block, hook: location.hook }, args);
  const { works, status, output, said } = tryProgram(['eval', probe], location.root);
  if (works) return undefined;
  const missing = status === NOT_FOUND && /^(?:Node|ccval)$/m.exec(output)?.[0];
  if (missing) return { why: `the hook cannot find ${missing}; ${reinstall(location)}` };
  const executable = otherExecutable(block, location);
  if (executable) return { why: `the hook runs ${executable}, which fails here: ${said}; ${reinstall(location)}` };
  const saved = otherSavedVersion(block, location);
  return saved && compareVersions(saved, version) <= 0
    ? { why: `the hook runs an older saved copy, ${saved}, which fails here; ${reinstall(location)}` }
    : failsToStart(said);
}

/**
 * Returns the program that a block of formats 1 to 4 cannot find, if any. `probeScript` cannot tell us, because it
 * searches more places than those blocks do.
 */
function missingForOldBlock({ project }: Block, { root, home }: HookLocation): string | undefined {
  if (!oldBlockFindsNode(home)) return 'Node';
  const folder = exists(join(root, project)) ? join(root, project) : root;
  return (projectCopy(folder) ?? savedCopy(home)) ? undefined : 'ccval';
}

/** Returns the version of the saved copy, if the hook runs that copy and it is not this build. */
function otherSavedVersion({ project, format }: Block, { root, home }: HookLocation): string | undefined {
  if (projectCopy(join(root, project)) || (format >= FORMAT && recordedExecutable(home))) return undefined;
  return isRuntimeCurrent(home) ? undefined : savedVersion(home);
}

/** Returns the path of the recorded executable, if the hook runs that one and it is not the ccval that is running. */
function otherExecutable({ project, format }: Block, { root, home }: HookLocation): string | undefined {
  const path = format < FORMAT || projectCopy(join(root, project)) ? undefined : recordedExecutable(home);
  return path && realpathSync(path) !== EXECUTABLE ? path : undefined;
}

/**
 * Returns the status notes on the executable that the hook runs. We ask the executable for its version, because the
 * user may have upgraded it since the installer saved its path.
 */
function notesOnExecutable(path: string, location: HookLocation): string[] {
  const { works, output } = tryProgram([path, '--version'], location.root);
  const theirs = output.trim();
  if (!works || theirs === version) return [`It runs the executable ${path}.`];
  const runs = `It runs the executable ${path}, which is ccval ${theirs}`;
  return compareVersions(theirs, version) > 0
    ? [`${runs} and later than this ${version}.`]
    : [`${runs}; to have it run this ${version}, ${reinstall(location)}.`];
}

/** Returns what is out of date in a block that works. */
export function notesOnBlock(block: Block, location: HookLocation): string[] {
  const executable = otherExecutable(block, location);
  if (executable) return notesOnExecutable(executable, location);
  const saved = otherSavedVersion(block, location);
  if (saved && compareVersions(saved, version) > 0)
    return [`It runs a saved copy of ccval ${saved}, which is later than this ${version}.`];
  if (saved) {
    const which = saved === version ? `another build of ccval ${saved}` : `ccval ${saved}`;
    return [`It runs a saved copy of ${which}; to update it to this ${version}, ${reinstall(location)}.`];
  }
  return block.format < FORMAT ? [`Its block is in an older format; to upgrade it, ${reinstall(location)}.`] : [];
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
