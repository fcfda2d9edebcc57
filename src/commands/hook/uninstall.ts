import { realpathSync, rmSync } from 'node:fs';
import { isTaken, modeOf, shownPath } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';
import { CcvalError } from '../../core/errors';
import { findBlock, isOnlyOurs, withoutBlock } from './block';
import { callsLfs, handBackToLfs } from './lfs';
import { type HookLocation, otherLocationsOf, readBlock, readScript } from './location';
import { findManager } from './managers/find';
import { removeLefthookScript } from './managers/lefthook';
import { isSetAside, previousHookPath, putBack } from './previous';
import { keepCopy } from './replaced';
import { mentionsCcval } from './shell';

/** Removes the hook. Returns the lines to show the user, or none if there was no hook. */
export function uninstallHook(location: HookLocation): string[] {
  const uploadedLfs = !location.isShared && callsLfs(readBlock(location.file)?.text ?? '');
  return [
    ...(location.isShared ? [] : removeBlock(location)),
    // Also remove the block from inactive hook files. Git may run them again later, after the saved copy of ccval is
    // gone.
    ...otherLocationsOf(location).flatMap(removeBlock),
    ...(uploadedLfs ? handBackToLfs(location) : []),
    ...removeLefthookScript(location),
  ];
}

function removeBlock(location: HookLocation): string[] {
  const { file, original } = location;
  const script = readScript(file) ?? '';
  const restore = (): string[] => [
    `removed ccval's hook, and put back the ${shownPath(file)} that was there before`,
    ...putBack(location),
  ];
  const block = findBlock(script);
  if (!block) return isSetAside(original) && !isTaken(file) ? restore() : [];

  if (isSetAside(original) && !isOnlyOurs(script)) {
    const hint = `take them out and uninstall again, which restores your hook from ${shownPath(previousHookPath(original))}`;
    throw new CcvalError('io', `${shownPath(file)} has lines that ccval did not write, which would be lost`, hint);
  }
  const copy = block.isEdited ? keepCopy(location, script, block) : [];
  if (isSetAside(original)) return [...restore(), ...copy];
  if (isOnlyOurs(script)) {
    rmSync(file);
    return [`removed ${shownPath(file)}`, ...copy];
  }
  writeAtomically(realpathSync(file), Buffer.from(withoutBlock(script), 'latin1'), modeOf(file));
  return [`removed ccval's lines from ${shownPath(file)}`, ...copy];
}

export function leftToRemove(location: HookLocation): string[] {
  const manager = findManager(location);
  if (manager?.isConfigured || manager?.flaw)
    return [`${shownPath(manager.config)} has an entry for ccval under ${location.hook}; remove it by hand.`];
  const isMentioned = mentionsCcval(withoutBlock(readScript(location.file) ?? ''));
  return isMentioned ? [`${shownPath(location.file)} names ccval in lines of its own; remove them by hand.`] : [];
}
