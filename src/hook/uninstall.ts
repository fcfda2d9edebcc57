import { realpathSync, rmSync } from 'node:fs';
import { CcvalError } from '../errors';
import { isTaken, modeOf, shownPath, writeAtomically } from '../io/files';
import { findBlock, isOnlyOurs, withoutBlock } from './block';
import { isSetAside, previousHookPath, putBack } from './previous';
import { mentionsCcval } from './shell';
import { type HookSite, readScript } from './site';

/** Returns what to tell the user, a line at a time; nothing if there was no hook. */
export function uninstallHook(site: HookSite): string[] {
  const { file } = site;
  const script = readScript(file) ?? '';
  const restore = (): string[] => [
    `removed ccval's hook, and put back the ${shownPath(file)} that was there before`,
    ...putBack(site),
  ];
  if (site.isShared) return [];
  if (!findBlock(script)) return isSetAside(file) && !isTaken(file) ? restore() : [];

  if (isSetAside(file)) {
    if (isOnlyOurs(script)) return restore();
    const hint = `move your lines into ${shownPath(previousHookPath(file))}, then uninstall again`;
    throw new CcvalError('io', `${shownPath(file)} has lines that ccval did not write, which would be lost`, hint);
  }
  if (isOnlyOurs(script)) {
    rmSync(file);
    return [`removed ${shownPath(file)}`];
  }
  writeAtomically(realpathSync(file), Buffer.from(withoutBlock(script), 'latin1'), modeOf(file));
  return [`removed ccval's lines from ${shownPath(file)}`];
}

export function leftToRemove({ file }: HookSite): string[] {
  const isMentioned = mentionsCcval(withoutBlock(readScript(file) ?? ''));
  return isMentioned ? [`${shownPath(file)} names ccval in lines of its own; remove them by hand.`] : [];
}
