import { realpathSync, rmSync } from 'node:fs';
import { CcvalError } from '../errors';
import { isTaken, modeOf, readIfPresent, shownPath, writeAtomically } from '../io/files';
import { previousHookPath, putBack } from './previous';
import { removeRuntime } from './runtime';
import { callsCcval, hasBlock, OWN_HEADER, withoutBlock } from './script';
import type { HookSite } from './site';

/** Returns what to tell the user, a line at a time. */
export function uninstallHook(site: HookSite): string[] {
  const lines = removeBlock(site);
  removeRuntime(site.home);
  return lines;
}

function removeBlock({ file, isShared }: HookSite): string[] {
  const script = readIfPresent(file)?.toString('latin1') ?? '';
  const kept = previousHookPath(file);
  const restored = `removed ccval's hook, and put back the ${shownPath(file)} that was there before`;
  if (isShared || !hasBlock(script)) {
    if (!isShared && isTaken(kept) && !isTaken(file)) {
      putBack(file);
      return [restored];
    }
    const byHand = callsCcval(script)
      ? [`${shownPath(file)} calls ccval in lines of its own; remove them by hand.`]
      : [];
    return ['ccval has no hook here to remove', ...byHand];
  }

  const rest = withoutBlock(script);
  const isOnlyOurs = rest.replaceAll('\r', '') === OWN_HEADER;
  if (isTaken(kept)) {
    if (!isOnlyOurs) {
      const hint = `move your lines into ${shownPath(kept)}, then uninstall again`;
      throw new CcvalError('io', `${shownPath(file)} has lines that ccval did not write, which would be lost`, hint);
    }
    putBack(file);
    return [restored];
  }
  if (isOnlyOurs) {
    rmSync(file);
    return [`removed ${shownPath(file)}`];
  }
  writeAtomically(realpathSync(file), Buffer.from(rest, 'latin1'), modeOf(file));
  return [`removed ccval's lines from ${shownPath(file)}`];
}
