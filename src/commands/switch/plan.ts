// Plans the edits for every call of commitlint in the project. --init lists the edits, and --switch makes them.

import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isInside } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { isTree, type Script, scriptsIn } from '../../adapters/project/calls/scripts';
import { unlessInvalid } from '../../adapters/project/data-files';
import type { ProjectFile } from '../../adapters/project/files';
import { packageScriptsIn } from '../../adapters/project/manifest';
import { parseTree } from '../../adapters/project/yaml-tree';
import { actionsIn } from './action';
import { callsIn, endsInCommitlint, type FileToSwitch, LOOKS_LIKE_CALL, proposalFor } from './calls';
import { edited, type Finding } from './finding';
import { fetchedHooksIn, HOOK_ID, usesOfIdIn } from './pre-commit';
import { filesWith, isTemplate, type Project } from './project';

export interface FilePlan extends ProjectFile {
  findings: Finding[];
}

export const TIED = 'it has to change together with another line in this list';
const CONFIG = /commitlintrc|commitlint\.config\./;
const NOT_RUN = /^\s*(?:#|\/\/|\/?\*|(?:- )?["']?(?:name|displayName|description|desc|label|title|if)["']?:)/;

/** Returns likely calls of commitlint in text that we cannot parse as shell, such as a Jenkinsfile or a program. */
function strayCalls(around: FileToSwitch, scripts: readonly Script[]): Finding[] {
  const { text } = around.file;
  return [...text.matchAll(/^.*commitlint.*$/gm)].flatMap(({ 0: line, index }) => {
    const at = index + line.lastIndexOf('commitlint');
    const isRead = scripts.some(
      (script) => script.place(0) <= index + line.length && index <= script.place(script.text.length) - 1,
    );
    if (isRead || line.length > 1000 || NOT_RUN.test(line) || !LOOKS_LIKE_CALL.test(line)) return [];
    const edits = proposalFor(around, index, index + line.length);
    return { at, edits, whyUnchanged: 'ccval cannot tell how this text is run' };
  });
}

/** Returns the scripts from the project's package.json, and from the package.json nearest to `folder`. */
export function packageScriptsFor(folder: string, { home }: Project): Map<string, string> {
  const nearest = [...foldersUp(folder)].find(({ names }) => names.includes('package.json'))?.path ?? home;
  // The nearest package.json may be part of a project template, and so may be invalid.
  return new Map([...packageScriptsIn(home), ...(unlessInvalid(() => packageScriptsIn(nearest)) ?? [])]);
}

function planFile(file: ProjectFile, project: Project, changesId: boolean): FilePlan {
  const known = [...packageScriptsFor(dirname(file.path), project)];
  const packageScripts = new Map(known.map(([name, text]) => [name, endsInCommitlint(text)]));
  const around: FileToSwitch = { project, file, packageScripts };
  const scripts = scriptsIn(file, project);
  const trees = (isTree(file.path) && parseTree(file.text)) || [];
  const findings = [
    ...scripts.flatMap((script) => callsIn(script, around)),
    ...trees.flatMap((tree) => [...actionsIn(tree, around), ...fetchedHooksIn(tree, around)]),
    ...strayCalls(around, scripts),
    ...(changesId ? usesOfIdIn(file.text) : []),
  ].sort((a, b) => a.at - b.at);
  const plan = { ...file, findings };
  return trees.length > 0 && !parseTree(switchedText(plan)) ? held(plan, 'the change would break the file') : plan;
}

export const isChange = ({ edits, whyUnchanged }: Finding): boolean => edits.length > 0 && !whyUnchanged;

export function switchedText({ text, findings }: FilePlan): string {
  return edited(
    text,
    findings.filter(isChange).flatMap(({ edits }) => edits),
  );
}

function held(plan: FilePlan, whyUnchanged: string, which: (finding: Finding) => boolean = isChange): FilePlan {
  return {
    ...plan,
    findings: plan.findings.map((finding) => (which(finding) ? { ...finding, whyUnchanged } : finding)),
  };
}

/** Returns a reason to leave the file alone if it is part of a package with its own commitlint config. */
function otherOwnerOf({ path }: ProjectFile, { source }: Project): string | undefined {
  const hasOwnConfig = [...foldersUp(dirname(path))].some(
    (folder) => source && !isInside(folder.path, source) && folder.names.some((name) => CONFIG.test(name)),
  );
  return hasOwnConfig ? 'the file may belong to another project' : undefined;
}

/** Returns a reason to leave the file alone if its first lines say that a program writes it. */
function generatorOf({ text }: ProjectFile): string | undefined {
  const head = text.split('\n', 10).filter((line) => /^\s*(?:#|\/\/|\/?\*|"\/\/")/.test(line));
  const isGenerated =
    /\b(?:auto-?)?generated (?:by|from|with|file)|is (?:auto-?|automatically )?generated|@generated|auto-?generated|do not (?:edit|modify)/i;
  return head.some((line) => isGenerated.test(line))
    ? 'the file says that it is generated, so change its source'
    : undefined;
}

/** Plans the edits for each file. `obstacleTo` returns the reason why a file must not be written, if there is one. */
export function planSwitch(project: Project, obstacleTo?: (file: ProjectFile) => string | undefined): FilePlan[] {
  const runners = [...packageScriptsFor(project.home, project)].filter(([, text]) => endsInCommitlint(text));
  const files = filesWith(project, ['commitlint', 'commit-lint', ...runners.flatMap(([name]) => name || [])]).filter(
    ({ path }) => path !== project.config && !CONFIG.test(basename(path)) && !isTemplate(path, project.root),
  );
  // List each real file once, because a hook may be a symlink to a file in the project.
  const distinct = [...new Map(files.map((file) => [realpathSync(file.path), file])).values()];
  const changesId = distinct.some(
    (file) =>
      file.path.includes('pre-commit') &&
      planFile(file, project, false).findings.some(({ group }) => group === HOOK_ID),
  );
  const planned = distinct.map((file) => {
    const plan = planFile(file, project, changesId);
    const obstacle =
      plan.findings.some(isChange) && (otherOwnerOf(file, project) ?? generatorOf(file) ?? obstacleTo?.(file));
    return obstacle ? held(plan, obstacle) : plan;
  });
  const hasCallLeft = planned.some(({ findings }) =>
    findings.some(({ whyUnchanged, isHook }) => whyUnchanged && !isHook),
  );
  const plans = planned.map((plan) =>
    held(plan, TIED, (finding) => hasCallLeft && isChange(finding) && finding.isInstall === true),
  );
  const all = plans.flatMap(({ findings }) => findings);
  const given = all.filter(({ group }) => group && all.some((other) => other.group === group && other.whyUnchanged));
  const isTied = (finding: Finding): boolean => isChange(finding) && given.includes(finding);
  return plans.map((plan) => held(plan, TIED, isTied));
}
