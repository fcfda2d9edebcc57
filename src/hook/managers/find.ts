import { join } from 'node:path';
import { readIfPresent } from '../../io/files';
import { type HookSite, readScript } from '../site';
import { lefthook } from './lefthook';
import { type Caller, type Manager, namesCcval, readManagerConfig } from './manager';
import { preCommit, prek } from './pre-commit';
import { simpleGitHooks } from './simple-git-hooks';

export interface ManagerInUse extends Manager, Caller {
  config: string;
  isConfigured: boolean;
}

function callersIn(path: string, manager: Manager, site: HookSite): Caller[] {
  const config = readManagerConfig(path);
  if (config) return manager.callers(config, site);
  const text = readIfPresent(path)?.toString() ?? '';
  return namesCcval(text) && text.includes(site.hook) ? [{}] : [];
}

/** Of several, the one that wrote the present hook. */
export function findManager(site: HookSite): ManagerInUse | undefined {
  const script = readScript(site.entry) ?? '';
  const inUse = [lefthook, prek, preCommit, simpleGitHooks].flatMap((manager) => {
    const configs = manager.configs(site);
    if (configs.length === 0 && !manager.signature.test(script)) return [];

    const callers = configs.flatMap((path) => callersIn(path, manager, site));
    const sound = callers.filter(({ flaw }) => !flaw);
    const [variable = '', offValues = []] = manager.offSwitch ?? [];
    const value = process.env[variable] ?? '';
    const obstacle = offValues.includes(value)
      ? `${variable}=${value} is set in the environment`
      : (sound.find((caller) => !caller.obstacle) ?? sound[0])?.obstacle;
    const config = configs[0] ?? join(site.root, manager.usualConfig);
    const flaw = callers.find((caller) => caller.flaw)?.flaw;
    return { ...manager, config, isConfigured: sound.length > 0, obstacle, flaw };
  });
  return inUse.find(({ signature }) => signature.test(script)) ?? inUse[0];
}
