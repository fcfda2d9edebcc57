import { lstatSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { readCommandLine } from '../../adapters/flags/read';
import { asArguments, type FlagValues } from '../../adapters/flags/table';
import { Git } from '../../adapters/git/git';
import { shareWithGroup } from '../../adapters/git/sharing';
import { asBytes } from '../../adapters/io/bytes';
import { isExecutable, isTaken, modeOf, shownPath, statIfPresent, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { removeLeftovers, writeAtomically } from '../../adapters/io/write';
import { isShellScript } from '../../adapters/project/calls/shell';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { uninstallHooks } from '../../core/advice/hooks';
import { shellWord } from '../../core/text/phrases';
import { adviseOnManager, managerOfCcval, sharedFolderAdvice } from './advice';
import { type Block, findBlock, isOnlyOurs, OWN_HEADER, WINDOWS_HEADER, withBlock, withoutBlock } from './block';
import { flagsForCheck } from './block-settings';
import { configuredHooks } from './configured';
import { hooksSwitchedOff } from './hooks-path';
import { callsLfs } from './lfs';
import { type HookLocation, isRunAsProgram, readBlock, readScript } from './location';
import { findManager } from './managers/find';
import { NeedsOwner } from './needs-owner';
import { notesOnHook } from './notes';
import { COMMENTED_OUT } from './old-blocks';
import { isSetAside, linkNeighbours, previousHookPath, protectBackup, putBack, setAside } from './previous';
import type { HookLine } from './reach';
import { saveRuntime } from './recorded';
import { keepCopy } from './replaced';
import { FORMAT, hookBlock } from './script';
import { choicesFor, flagsFor, type HookSettings } from './settings';
import { encodingObstacle, mentionsCcval, plainCallIn } from './shell';
import { describeProblem, hookStatus, ownLines } from './status';

/** Installs the hook, and returns the lines to show the user. */
export function installHook(location: HookLocation, settings: HookSettings): string[] {
  // Drop --if-missing from lines that the user adds by hand, because only ccval's generated block implements it.
  const forLines = { ...settings, flags: flagsForCheck(settings.flags) };
  const unwritten = leaveAlone(location, forLines);
  if (forLines.flags.length < settings.flags.length)
    unwritten?.push("--if-missing has no effect here, because it applies only to ccval's own hook.");
  const lines = unwritten ?? writeOrUndo(location, settings);
  const status = hookStatus(location);
  if (status.runs) return [...lines, ...notesOnHook(location)];
  if (status.isLeftToUser) return lines;
  const [first = '', ...rest] = describeProblem(status, location);
  if (status.stopsEverything) return [...lines, `For now, ${first}`];
  if (!status.isUnknown) return [...lines, `Git will not run it yet: ${status.why}`];
  return [...lines, `ccval ${first}`, ...rest];
}

/** Returns the lines to show if the installer should not write the hook file, or undefined if it should. */
function leaveAlone(location: HookLocation, settings: HookSettings): string[] | undefined {
  const script = readScript(location.file) ?? '';
  const isRenamed = location.file !== location.original;
  const manager = location.isHusky || location.isShared || isRenamed ? undefined : findManager(location);
  if (manager) {
    const lines = adviseOnManager(manager, location, settings);
    const existing = manager.isConfigured
      ? findManager(location)?.activeCallers.flatMap(({ line }) => line ?? [])
      : undefined;
    return [...lines, ...(existing ? unappliedFlags(existing[0], location, settings) : [])];
  }
  const callers = findBlock(script) ? [] : [ownLines(location), ...configuredHooks(location)];
  const caller = callers.find((line) => plainCallIn(line, location.hook));
  if (caller)
    return [
      `${caller.source} already calls ccval, so it was left as it is`,
      ...unappliedFlags(caller, location, settings),
    ];
  if (statIfPresent(dirname(location.file))?.isDirectory() === false) throw hooksSwitchedOff(location);
  if (location.isShared) throw new NeedsOwner('git', ...sharedFolderAdvice(location, settings));
  return undefined;
}

/**
 * Returns a note on the requested flags that an existing call lacks. ccval never edits a line that someone else wrote.
 */
function unappliedFlags(line: HookLine | undefined, location: HookLocation, settings: HookSettings): string[] {
  const present: FlagValues = (line && plainCallIn(line, location.hook)?.flags) ?? {};
  const wanted = readCommandLine(flagsFor(settings, location, line?.folder ?? location.root)).values;
  const names = (Object.keys(wanted) as (keyof FlagValues)[]).filter((name) => wanted[name] !== present[name]);
  const missing = asArguments(wanted, names).map(shellWord).join(' ');
  return missing
    ? [`${missing} was not applied. To use it, add it to ccval's line in ${line?.source ?? 'that file'}.`]
    : [];
}

/**
 * Writes the hook, and undoes the backup on failure. A leftover backup would block the next install once the user had
 * edited their hook.
 */
function writeOrUndo(location: HookLocation, settings: HookSettings): string[] {
  const wasSetAside = isSetAside(location.original);
  try {
    const lines = write(location, settings);
    const own = [location.home, ...(location.mayBeCommitted ? [] : [location.file])];
    shareWithGroup(new Git({ directory: location.root }), own);
    return lines;
  } catch (error) {
    if (!wasSetAside && isSetAside(location.original) && !readBlock(location.file)) putBack(location);
    throw error;
  }
}

function write(location: HookLocation, settings: HookSettings): string[] {
  const { hook, file, original, isHusky, isOutside } = location;
  const before = readScript(file);
  const block = findBlock(before ?? '');
  const { project, flags } = choicesFor(location, settings, block);
  assertSound(location, before, block);
  const saved = saveRuntime(location);
  removeLeftovers(dirname(file));
  if (block && settings.isAutomatic && block.isEdited && block.format >= FORMAT) {
    // Keep a block that the user has edited. An install script would discard the edits unnoticed, because nobody reads
    // its output.
    return [`${shownPath(file)} was left as it is`];
  }

  const moved =
    block && block.project !== project ? `${folderName(block.project)}, and not for ${folderName(project)}` : '';
  if (block && moved && settings.isAutomatic && hasOwnRules(block, location)) {
    // The hook serves the whole repository, so its rules must not depend on which package was installed last.
    return [`${shownPath(file)} was left as it is: it checks with the rules for ${moved}`];
  }

  const notes = isSetAside(original) && shouldComeBack(location, before) ? putBack(location) : [];
  let script = readScript(file);
  if (isTaken(file) && !findBlock(script ?? '') && !canHoldBlock(file, location)) {
    setAside(file);
    script = undefined;
  }
  // A checkout under core.autocrlf may have converted the whole file to CRLF, so convert it back.
  if (block?.text.includes('\r')) script = script?.replaceAll('\r\n', '\n');

  const kept = previousHookPath(original);
  const isKept = isSetAside(original);
  const previous = isKept && (isHusky || isExecutable(kept)) ? withSlashes(relative(dirname(file), kept)) : undefined;
  if (isKept) linkNeighbours(file);
  const isStaged = isKept && protectBackup(location);
  const theirs = [withoutBlock(script ?? ''), (previous && readScript(kept)) ?? ''];
  const uploadsLfs = hook === 'pre-push' && !theirs.some(callsLfs);
  const manager = managerOfCcval(join(location.root, project));
  const header = process.platform === 'win32' && !location.mayBeCommitted ? WINDOWS_HEADER : OWN_HEADER;
  const updated = withBlock(
    script === undefined || isOnlyOurs(script) ? header : script,
    asBytes(hookBlock({ hook, project, flags, manager, previous, isHusky, isOutside, uploadsLfs })),
  );

  const needsMode = isRunAsProgram(location) && !isExecutable(file);
  if (updated === before && !needsMode) {
    return [`${shownPath(file)} is already installed`, ...(saved ? [saved] : [])];
  }
  if (block && saved) notes.push(saved);
  notes.push(...keepCopy(location, before ?? '', block));
  const mode = script !== undefined && !needsMode ? modeOf(file) : 0o755;
  writeAtomically(script === undefined ? file : realpathSync(file), Buffer.from(updated, 'latin1'), mode);

  const dropped = block?.flags.filter((flag) => flag.startsWith('--') && !flags.includes(flag)) ?? [];
  if (block && moved)
    notes.push(`It used the rules for ${folderName(block.project)}, and now uses those for ${folderName(project)}.`);
  if (dropped.length > 0) notes.push(`It no longer has ${dropped.join(' or ')}.`);
  if (block?.added) notes.push("The lines that were added to ccval's block now stand below it.");
  if (block?.added.includes(COMMENTED_OUT))
    notes.push('The lines from the middle of the block are now comments, and no longer run.');
  if (previous) notes.push(`The hook that was there still runs first, from ${shownPath(kept)}.`);
  else if (!block && !isOnlyOurs(updated)) notes.push('Its own lines still run first.');
  if (isStaged) notes.push(`${shownPath(dirname(kept))} is staged: commit it with the hook.`);
  if (mentionsCcval(withoutBlock(updated))) notes.push('Its own lines name ccval too; if they run it, remove them.');
  return [`installed ${shownPath(file)}${flags.length > 0 ? `, with ${flags.join(' ')}` : ''}`, ...notes];
}

const folderName = (project: string): string => (project ? `${project}/` : "the repository's root");

/** True if the block's project folder still exists, and either a config applies there or the block has flags. */
function hasOwnRules({ project, flags }: Block, { root }: HookLocation): boolean {
  const cwd = join(root, project);
  return (
    statIfPresent(cwd)?.isDirectory() === true && (flags.length > 0 || findApplicableConfig({ cwd }) !== undefined)
  );
}

/**
 * True if ccval can insert its block into this hook. It cannot for a symlink, which other hooks may share, or for a
 * non-executable file, which must stay disabled.
 */
function canHoldBlock(path: string, location: HookLocation): boolean {
  if (!lstatSync(path).isFile()) return false;
  return !isRunAsProgram(location) || (isExecutable(path) && isShellScript(readScript(path) ?? ''));
}

/** True if the backed-up hook should be restored. Format 1 backed up every hook, even one that can hold the block. */
function shouldComeBack(location: HookLocation, script: string | undefined): boolean {
  if (script === undefined || !findBlock(script)) return true;
  return isOnlyOurs(script) && canHoldBlock(previousHookPath(location.original), location);
}

/**
 * Throws before anything is written if installing would lose a hook, or would report success for a hook that cannot
 * run.
 */
function assertSound(location: HookLocation, script: string | undefined, block: Block | undefined): void {
  const { file, original } = location;
  const kept = previousHookPath(original);
  const keptScript = isSetAside(original) ? readScript(kept) : undefined;
  if (block?.hasPrevious && !isSetAside(original)) {
    const uninstall = uninstallHooks(
      ccvalCommand(process.cwd()),
      location.hook === 'pre-push' ? location.hook : 'both',
    );
    const hint = `restore that file, from git's history if need be; or run "${typed(uninstall)}" to go on without it`;
    throw new NeedsOwner('io', `${shownPath(file)} runs ${shownPath(kept)} first, which is missing`, hint);
  }
  if (script !== undefined && !block && isSetAside(original) && keptScript !== script) {
    const message = `${shownPath(file)} has replaced ccval's hook, and ${shownPath(kept)} holds an older one`;
    throw new NeedsOwner('io', message, 'remove the one that you no longer want, then install again');
  }
  const [path, theirs] = block ? [kept, keptScript] : [file, script];
  const obstacle = location.isHusky || isExecutable(path) ? encodingObstacle(theirs ?? '') : undefined;
  if (obstacle) {
    throw new NeedsOwner('io', `no hook was written: ${shownPath(path)} ${obstacle}`, 'then install again');
  }
}
