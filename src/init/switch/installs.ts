import { join } from 'node:path';
import { readFiles } from '../project-files';
import type { Project } from './project';

const BY_COMMAND =
  /\b(?:npm (?:ci|clean-install|install|i)|(?:pnpm|bun) (?:install|i|ci)|yarn(?: install|(?= --|\s*$)))\b(?!.* (?:-g|--global)\b)/m;
const BY_ACTION = /uses: *["']?bahmutov\/npm-install@|run_install: *true/;

/** Whether these steps of a CI file install the project's packages, perhaps through an action of its own. */
export function installsPackages(steps: string, { root }: Project): boolean {
  const folders = Array.from(steps.matchAll(/uses: *["']?(\.\/[\w./-]+)/g), ([, path = '']) => join(root, path));
  const actions = readFiles(
    folders.flatMap((folder) => ['action.yml', 'action.yaml'].map((name) => join(folder, name))),
  );
  return [steps, ...actions.map(({ text }) => text)].some((text) => BY_COMMAND.test(text) || BY_ACTION.test(text));
}
