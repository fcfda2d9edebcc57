// Git does not clone hooks, so teammates get the hook only if the project's install script installs it.

import { isAbsolute, join } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { commandsWithin, mentions, unquoted } from '../../adapters/project/calls/shell';
import { unlessInvalid } from '../../adapters/project/data-files';
import { setPackageScript } from '../../adapters/project/edit-manifest';
import { dependsOn, MANIFEST, manifestKey, packageFoldersUp, packageScriptsIn } from '../../adapters/project/manifest';
import { installScriptName } from '../../adapters/project/package-manager';
import { projectCopy } from '../../adapters/project/project-copy';
import { activateHusky, installHooks, installScript } from '../../core/advice/hooks';
import { type HookLocation, readBlock, siblingBlock } from './location';

/** True if installing the packages runs a script that matches `pattern`, directly or through other scripts. */
function runsOnInstall(folder: string, name: string, pattern: RegExp): boolean {
  const scripts = packageScriptsIn(folder);
  const reached = new Set([name, 'preinstall', 'install', 'postinstall']);
  for (const each of reached) {
    const script = scripts.get(each) ?? '';
    if (mentions(script, pattern)) return true;
    for (const word of commandsWithin(script).flatMap(({ words }) => words)) reached.add(unquoted(word));
  }
  return false;
}

/**
 * Adds an install script to package.json if `mayEdit`, or else tells the user what to add. It does nothing if a hook
 * manager's config calls ccval, because the manager installs its own hooks in a clone.
 */
export function reachTeammates(location: HookLocation, mayEdit: boolean): string[] {
  const block = readBlock(location.file);
  // An absolute path in the flags names a personal config outside the repository, which teammates cannot use.
  if (!block || location.isShared || block.flags.some(isAbsolute)) return [];
  const folders = packageFoldersUp(join(location.root, location.isHusky ? '' : block.project));
  const [folder] = folders;
  if (folder === undefined)
    return location.isHusky ? [] : ['A clone does not get this hook, so each teammate must install it too.'];

  const name = installScriptName(folders);
  const activates = location.isHusky
    ? /husky/
    : location.isInWorkTree
      ? /--install-hook|core\.hooksPath/i
      : /--install-hook/;
  const owners = [...folders, join(location.root, block.project)];
  const isActivated = unlessInvalid(() => owners.some((each) => runsOnInstall(each, name, activates)));
  if (isActivated === undefined)
    return ['package.json is not valid JSON, so it is not known whether teammates get the hook.'];
  if (isActivated) return [];

  const tool = location.isHusky ? 'husky' : 'ccval';
  const choice =
    location.hook === 'pre-push' ? location.hook : siblingBlock(location, 'pre-push') ? 'both' : 'commit-msg';
  const command = location.isHusky ? activateHusky() : installHooks([tool], choice, block.flags);
  const theirs = packageScriptsIn(folder).get(name) ?? '';
  const addPackage = folders.some((each) => dependsOn(each, tool)) ? '' : `add ${tool} to devDependencies, and `;
  const script = installScript(theirs, command);
  // A `postinstall` script also runs for everyone who installs the package, so add one only to a private package.
  const isSafe =
    (!addPackage || (tool === 'ccval' && folders.some(projectCopy))) &&
    (name === 'prepare' || manifestKey(folder, 'private') === true);
  if (mayEdit && isSafe) {
    setPackageScript(folder, name, script);
    return [
      `changed ${shownPath(join(folder, MANIFEST))}, so that teammates get the hook on their next install:`,
      ...(theirs ? [`- "${name}": ${JSON.stringify(theirs)}`] : []),
      `+ "${name}": ${JSON.stringify(script)}`,
      ...(addPackage ? [`That script does nothing until you add ${tool} to devDependencies.`] : []),
    ];
  }
  return [
    `teammates get no hook unless a "${name}" script runs ${tool}.`,
    `For that, ${addPackage}set this under "scripts" in ${shownPath(join(folder, 'package.json'))}:`,
    `  "${name}": ${JSON.stringify(script)}`,
  ];
}
