// Writes the edits so that the user can undo each one, with git or from a backup copy.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Git } from '../../adapters/git/git';
import { isInside, isTaken, modeOf, shownPath } from '../../adapters/io/files';
import { type FileToWrite, writeTogether } from '../../adapters/io/write';
import type { ProjectFile } from '../../adapters/project/files';
import type { HookLocation } from '../hook/location';
import { type FilePlan, isChange, switchedText } from './plan';

const gitFolder = ({ home }: HookLocation): string => realpathSync(dirname(home));

function askAbout(path: string, git: Git, location: HookLocation, args: string[]): string {
  const isInTree = isInside(realpathSync(location.root), path) && !isInside(gitFolder(location), path);
  return isInTree ? git.output(['--literal-pathspecs', '--no-optional-locks', ...args, '--', path]) : '';
}

export function obstacleToWriting(file: ProjectFile, git: Git, location: HookLocation): string | undefined {
  const path = realpathSync(file.path);
  if (![realpathSync(location.root), gitFolder(location)].some((own) => isInside(own, path))) {
    return 'it lies outside this repository, and others may use it';
  }
  if (!readFileSync(path).equals(Buffer.from(file.text))) return 'the file is not in UTF-8';
  const isChanged = askAbout(path, git, location, ['status', '--porcelain', '--untracked-files=no']) !== '';
  return isChanged ? 'the file has uncommitted changes; commit them, and switch again' : undefined;
}

function placeForCopy(path: string, location: HookLocation): string {
  const base = isInside(gitFolder(location), path) ? gitFolder(location) : realpathSync(location.root);
  const usual = join(location.home, 'before-switch', relative(base, path));
  let copy = usual;
  for (let count = 2; isTaken(copy); count++) copy = `${usual}.${count}`;
  return copy;
}

/** Changes all the files or none. Returns a note for each backup copy that it made. */
export function writeChanges(plans: readonly FilePlan[], git: Git, location: HookLocation): string[] {
  const files: FileToWrite[] = [];
  const notes: string[] = [];
  // Write each real file once, because several symlinks may lead to it.
  const changed = new Map(
    plans.flatMap((plan) => (plan.findings.some(isChange) ? [[realpathSync(plan.path), plan]] : [])),
  );
  for (const [path, plan] of changed) {
    const mode = modeOf(path);
    // Make a backup if git could not restore the file. `git ls-files -v` shows "H" for a normally tracked file.
    // Any other file is untracked, or git was told to ignore its changes.
    if (!askAbout(path, git, location, ['ls-files', '-v']).startsWith('H')) {
      const copy = placeForCopy(path, location);
      files.push({ path: copy, content: readFileSync(path), mode });
      notes.push(`Git does not track ${shownPath(path)}, so its old text is kept in ${shownPath(copy)}.`);
    }
    files.push({ path, content: switchedText(plan), mode });
  }
  writeTogether(files);
  return notes;
}
