// Makes the edits, so that each can be undone: by git, or from a copy.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Git } from '../../git/git';
import type { HookSite } from '../../hook/site';
import { isInside, isTaken, modeOf, shownPath, writeAtomically } from '../../io/files';
import type { ProjectFile } from '../project-files';
import { type FilePlan, isChange, switchedText } from './plan';

const gitFolder = ({ home }: HookSite): string => realpathSync(dirname(home));

function askAbout(path: string, git: Git, site: HookSite, args: string[]): string {
  const isInTree = isInside(realpathSync(site.root), path) && !isInside(gitFolder(site), path);
  return isInTree ? git.output(['--literal-pathspecs', '--no-optional-locks', ...args, '--', path]) : '';
}

export function obstacleToWriting(file: ProjectFile, git: Git, site: HookSite): string | undefined {
  const path = realpathSync(file.path);
  if (![realpathSync(site.root), gitFolder(site)].some((own) => isInside(own, path))) {
    return 'it lies outside this repository, and others may use it';
  }
  if (!readFileSync(path).equals(Buffer.from(file.text))) return 'the file is not in UTF-8';
  const isChanged = askAbout(path, git, site, ['status', '--porcelain', '--untracked-files=no']) !== '';
  return isChanged ? 'the file has uncommitted changes; commit them, and switch again' : undefined;
}

function keepCopy(path: string, site: HookSite): string {
  const base = isInside(gitFolder(site), path) ? gitFolder(site) : realpathSync(site.root);
  const usual = join(site.home, 'before-switch', relative(base, path));
  let copy = usual;
  for (let count = 2; isTaken(copy); count++) copy = `${usual}.${count}`;
  writeAtomically(copy, readFileSync(path), modeOf(path));
  return copy;
}

/** Returns what to say of the copies. */
export function writeChanges(plans: readonly FilePlan[], git: Git, site: HookSite): string[] {
  return plans.flatMap((plan) => {
    if (!plan.findings.some(isChange)) return [];
    const path = realpathSync(plan.path);
    // Any other letter is a file whose changes git was told not to see.
    const isTracked = askAbout(path, git, site, ['ls-files', '-v']).startsWith('H');
    const copy = isTracked ? undefined : keepCopy(path, site);
    writeAtomically(path, switchedText(plan), modeOf(path));
    return copy ? `Git does not track ${shownPath(path)}, so its old text is kept in ${shownPath(copy)}.` : [];
  });
}
