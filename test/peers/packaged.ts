// What `npm run package -- --bytecode` writes, which `npm run test:peers` does first.
import { copyFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { version } from '../../package.json';
import { EXECUTABLE, ROOT } from '../helpers/sandbox';

export const OUT = join(ROOT, 'out');
export const BUILDS = { 'machine code': EXECUTABLE, bytecode: join(OUT, 'bytecode/ccval') };

/** Leaves the sandbox a PATH with no Node: only git, the shell, these programs and the sandbox's own `bin`. */
export function withoutNode(repo, ...programs) {
  repo.env.PATH = [repo.at(join(repo.top, 'bin')).dir, repo.pathWith('git', 'sh', ...programs)].join(delimiter);
  return repo;
}

/** Makes the executable the only ccval of a sandbox that has no Node. Returns a function that runs it from PATH. */
export function withExecutable(repo, executable, ...programs) {
  symlinkSync(executable, withoutNode(repo, ...programs).path(join(repo.top, 'bin/ccval')));
  return (args, options) => repo.run('ccval', args, options);
}

/** Copies the executable into a folder of the sandbox, and returns the copy's path. */
export function copyInto(repo, folder, executable) {
  const copy = repo.at(join(repo.top, folder)).path('ccval');
  copyFileSync(executable, copy);
  return copy;
}

/** Lays out a host's release downloads in the sandbox. Returns a function that puts their address into a recipe. */
export function hostRelease(repo) {
  symlinkSync(OUT, repo.at(join(repo.top, 'host/releases/download')).path(`v${version}`));
  return (recipe) => recipe.replaceAll('URL', `file://${repo.top}/host`);
}
