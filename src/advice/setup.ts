// Getting a repository, a config and ccval itself to work.
import type { Command } from './command';

export function startRepository(): Command {
  return ['git', 'init'];
}

export function trustFolder(path: string): Command {
  return ['git', 'config', '--global', '--add', 'safe.directory', path];
}

export function installPackages(manager: string): Command {
  return [manager, 'install'];
}

export function checkRecent(ccval: Command, count: number): Command {
  return [...ccval, '--', `-${count}`];
}

export function firstInstall(ccval: Command): Command {
  return [...ccval, '--install-hook'];
}
