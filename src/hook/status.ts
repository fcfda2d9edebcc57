import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isExecutable, readIfPresent, shownPath } from '../io/files';
import { findManager, type ManagerInUse } from './managers';
import { canFindNode, hasRuntime } from './runtime';
import { callsCcval, hasBlock, isBlockReached, PROJECT_CLI, projectOf } from './script';
import type { HookSite } from './site';

export type HookStatus = { runs: true; how: string } | { runs: false; why: string };

const INSTALL = 'run "ccval --install-hook"';

/** Whether a commit made now, from this environment, would be checked. */
export function hookStatus(site: HookSite): HookStatus {
  const script = readIfPresent(site.file)?.toString('latin1');
  const isDirect = script !== undefined && (hasBlock(script) || callsCcval(script));
  const manager = isDirect || site.isHusky ? undefined : findManager(site);

  const why =
    (manager ? managerObstacle(manager, site) : scriptObstacle(script, site)) ??
    entryObstacle(site) ??
    (process.env.CCVAL === '0' ? 'CCVAL=0 is set in the environment' : undefined);
  if (why) return { runs: false, why };
  return { runs: true, how: manager ? `through ${manager.name}` : `from ${shownPath(site.file)}` };
}

function managerObstacle(
  { name, config, isConfigured, signature, activation }: ManagerInUse,
  site: HookSite,
): string | undefined {
  if (!isConfigured) {
    return `${name} manages the hooks, and ${shownPath(config)} lacks ccval; ${INSTALL} for the lines to add`;
  }
  const isActive = signature.test(readIfPresent(site.entry)?.toString() ?? '');
  return isActive ? undefined : `${name} has not written its commit-msg hook; run "${activation}"`;
}

function scriptObstacle(script: string | undefined, site: HookSite): string | undefined {
  const file = shownPath(site.file);
  if (script === undefined) {
    const stranded = readIfPresent(join(dirname(site.home), 'hooks', 'commit-msg'))?.toString() ?? '';
    const aside = hasBlock(stranded) ? ", and core.hooksPath leads git away from ccval's hook" : '';
    return `there is no ${file}${aside}; ${INSTALL}`;
  }
  if (!hasBlock(script)) return callsCcval(script) ? undefined : `${file} does not call ccval; ${INSTALL}`;
  if (!isBlockReached(script)) return `${file} exits before it reaches ccval; move ccval's block up`;
  if (script.includes('|| (\r') && process.platform !== 'win32') {
    return `${file} has CRLF line endings; convert it to LF`;
  }
  if (!canFindNode(site.home)) return `the hook cannot find Node; ${INSTALL}`;
  const hasProjectCopy = existsSync(join(site.root, projectOf(script), PROJECT_CLI));
  return hasProjectCopy || hasRuntime(site.home) ? undefined : `the hook cannot find ccval; ${INSTALL}`;
}

function entryObstacle({ entry, file, isHusky }: HookSite): string | undefined {
  if (isHusky && process.env.HUSKY === '0') return 'HUSKY=0 is set in the environment';
  const isWired = entry === file || (dirname(dirname(entry)) === dirname(file) && existsSync(entry));
  if (!isWired) return 'husky is not set up in this checkout; run "npx husky"';
  return isExecutable(entry) ? undefined : `${shownPath(entry)} is not executable; run "chmod +x" on it`;
}
