// Git does not clone hooks, so teammates get the hook only if the project's install script installs it.

import { isAbsolute, join } from 'node:path';
import { installsIn } from '../../adapters/flags/request';
import { shownPath } from '../../adapters/io/files';
import { findCalls } from '../../adapters/project/calls/find';
import { commandsIn, mentions, unquoted } from '../../adapters/project/calls/shell';
import { unlessInvalid } from '../../adapters/project/data-files';
import { setPackageScript } from '../../adapters/project/edit-manifest';
import { scriptsRunOnInstall } from '../../adapters/project/install-scripts';
import { dependsOn, MANIFEST, manifestKey, packageFoldersUp, packageScriptsIn } from '../../adapters/project/manifest';
import { installScriptName } from '../../adapters/project/package-manager';
import { isNodeProject, projectCopy } from '../../adapters/project/project-copy';
import { activateHusky, installHooks, installScript } from '../../core/advice/hooks';
import { type HookLocation, readBlock, siblingBlock } from './location';

/** Returns the script without the call that `installScript` adds, or undefined if it has no such call. */
function withoutInstallCall(script: string): string | undefined {
  const call = /ccval --install-hook(?: [^|&;]*)? \|\| (?:exit 0|echo [\w ]+)/.source;
  const pattern = new RegExp(`^${call}$|^\\(${call}\\) && | && \\(${call}\\)`);
  return pattern.test(script) ? script.replace(pattern, '') : undefined;
}

/**
 * True if the script installs ccval's hook for `project`: no `exec` comes before the call of ccval, and no `cd` moves
 * the call to another folder.
 */
function installsHook(text: string, folder: string, project: string): boolean {
  const replacesShell = commandsIn(text).find(
    ({ words, isInSubshell }) => words[0]?.text === 'exec' && words[1] && !isInSubshell,
  );
  return findCalls({ text, folder }, 'ccval').some(({ args, command, hasMoved, folder: place }) => {
    const isReached = (command.words[0]?.start ?? 0) <= (replacesShell?.words[0]?.start ?? text.length);
    return isReached && (!hasMoved || place === project) && installsIn(args.map(unquoted));
  });
}

/** True if installing the packages in `folder` makes git run the hook at `location`. */
function reachesClones(folder: string, name: string, location: HookLocation, project: string): boolean {
  return [...scriptsRunOnInstall(folder, name).values()].some((script) => {
    if (location.isHusky) return mentions(script, /husky/);
    return (location.isInWorkTree && mentions(script, /core\.hooksPath/i)) || installsHook(script, folder, project);
  });
}

const EACH_INSTALLS = 'A clone does not get this hook, so each teammate must install it too.';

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
  if (folder === undefined) return location.isHusky ? [] : [EACH_INSTALLS];

  const name = installScriptName(folders);
  const project = join(location.root, block.project);
  const isActivated = unlessInvalid(() =>
    [...folders, project].some((each) => reachesClones(each, name, location, project)),
  );
  if (isActivated === undefined)
    return ['package.json is not valid JSON, so it is not known whether teammates get the hook.'];
  if (isActivated) return [];
  if (!location.isHusky && !isNodeProject(project)) return [EACH_INSTALLS];

  const tool = location.isHusky ? 'husky' : 'ccval';
  const choice =
    location.hook === 'pre-push' ? location.hook : siblingBlock(location, 'pre-push') ? 'both' : 'commit-msg';
  const command = location.isHusky ? activateHusky() : installHooks([tool], choice, block.flags);
  const theirs = packageScriptsIn(folder).get(name) ?? '';
  const addPackage = folders.some((each) => dependsOn(each, tool)) ? '' : `add ${tool} to devDependencies, and `;
  const script = installScript(withoutInstallCall(theirs) ?? theirs, command);
  // A `postinstall` script also runs for everyone who installs the package, so add one only to a private package.
  const isSafe =
    (!addPackage || (tool === 'ccval' && folders.some(projectCopy))) &&
    (name === 'prepare' || manifestKey(folder, 'private') === true);
  const obstacle = mayEdit && isSafe ? setPackageScript(folder, name, script) : undefined;
  if (mayEdit && isSafe && !obstacle) {
    return [
      `changed ${shownPath(join(folder, MANIFEST))}, so that teammates get the hook on their next install:`,
      ...(theirs ? [`- "${name}": ${JSON.stringify(theirs)}`] : []),
      `+ "${name}": ${JSON.stringify(script)}`,
      ...(addPackage ? [`That script does nothing until you add ${tool} to devDependencies.`] : []),
    ];
  }
  return [
    `teammates get no hook unless a "${name}" script runs ${tool}.`,
    ...(obstacle ? [`ccval did not edit ${MANIFEST}, because ${obstacle}.`] : []),
    `For that, ${addPackage}set this under "scripts" in ${shownPath(join(folder, 'package.json'))}:`,
    `  "${name}": ${JSON.stringify(script)}`,
  ];
}

/** Returns a note if the project's install script would put back a hook that was just removed. */
export function installScriptLeft({ root, project }: HookLocation, isOnlyPrePush: boolean): string[] {
  const folders = packageFoldersUp(join(root, project));
  return folders.flatMap((folder) => {
    const scripts =
      unlessInvalid(() => scriptsRunOnInstall(folder, installScriptName(folders))) ?? new Map<string, string>();
    return [...scripts]
      .filter(
        ([, text]) =>
          installsHook(text, folder, join(root, project)) && (!isOnlyPrePush || text.includes('--pre-push')),
      )
      .map(([name]) => {
        const remedy = isOnlyPrePush ? 'take its --pre-push flag out' : "take ccval's call out of it";
        return `The "${name}" script in ${shownPath(join(folder, MANIFEST))} will put the hook back at the next install. To stop that for everyone, ${remedy}.`;
      });
  });
}
