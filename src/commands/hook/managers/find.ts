import { join } from 'node:path';
import { readIfPresent, shownPath } from '../../../adapters/io/files';
import { type HookLocation, readScript } from '../location';
import { mentionsCcval } from '../shell';
import { lefthook } from './lefthook';
import { type Caller, type Manager, readManagerConfig } from './manager';
import { preCommit, prek } from './pre-commit';
import { simpleGitHooks } from './simple-git-hooks';

export interface ManagerInUse extends Manager, Pick<Caller, 'obstacle' | 'flaw'> {
  config: string;
  isConfigured: boolean;
  /** The entries that call ccval and that the manager would not skip. */
  activeCallers: Caller[];
}

function callersIn(path: string, manager: Manager, location: HookLocation): Caller[] {
  const config = readManagerConfig(path);
  if (config) return manager.callers(config, location, path);
  const text = readIfPresent(path)?.toString() ?? '';
  return mentionsCcval(text) && text.includes(location.hook)
    ? [manager.callerInCode?.(path, location) ?? { whyUnknown: `${shownPath(path)} cannot be parsed` }]
    : [];
}

/**
 * Returns the hook manager that the project uses. If there are several, it prefers the one that wrote the current hook.
 */
export function findManager(location: HookLocation): ManagerInUse | undefined {
  const script = readScript(location.entry) ?? '';
  const inUse = [lefthook, prek, preCommit, simpleGitHooks].flatMap((manager) => {
    const configs = manager.configs(location);
    if (configs.length === 0 && !manager.signature.test(script)) return [];

    const config = configs[0] ?? join(location.root, manager.usualConfig);
    const merged = configs.length > 0 ? manager.mergedConfig?.(location) : undefined;
    const callers = merged
      ? manager.callers(merged, location, config)
      : configs.flatMap((path) => callersIn(path, manager, location));
    const sound = callers.filter(({ flaw }) => !flaw);
    const [variable = '', offValues = []] = manager.offSwitch ?? [];
    const value = process.env[variable] ?? '';
    const obstacle = offValues.includes(value)
      ? `${variable}=${value} is set in the environment`
      : (sound.find((caller) => !caller.obstacle) ?? sound[0])?.obstacle;
    const flaw = callers.find((caller) => caller.flaw)?.flaw;
    return {
      ...manager,
      config,
      isConfigured: sound.length > 0,
      activeCallers: sound.filter((caller) => !caller.obstacle),
      obstacle,
      flaw,
    };
  });
  return inUse.find(({ signature }) => signature.test(script)) ?? inUse[0];
}
