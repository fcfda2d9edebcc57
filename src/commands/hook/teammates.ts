// Git clones no hooks, so a teammate has one only if an install script puts it there.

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

/** Whether an install runs a script that matches, itself or through the scripts that it names. */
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
 * Adds the install script if `mayEdit`, or says what to add. It says nothing where a hook manager's config calls ccval:
 * that manager has its own way to reach a clone.
 */
export function reachTeammates(location: HookLocation, mayEdit: boolean): string[] {
  const block = readBlock(location.file);
  // A config outside the repository is one person's.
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
  // A `postinstall` script also runs for everyone who installs the package.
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
