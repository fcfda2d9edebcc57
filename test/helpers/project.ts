import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inject } from 'vitest';
import { copyOfFirst, EXECUTABLE, lendBytecode, ROOT, repository } from './sandbox';
import { IS_EXECUTABLE } from './via';

export const NPM = { env: { npm_config_offline: 'true', npm_config_update_notifier: 'false' } };

/** A repository in which npm has just installed the packed tarball, and whose `ccval` runs that. */
export function newlyInstalled(manifest = {}) {
  const repo = repository();
  repo.write('package.json', { name: 'app', private: true, ...manifest });
  repo.write('.gitignore', 'node_modules\n');
  repo.must('npm', ['install', '--save-dev', inject('packed').tarball], NPM);
  repo.cli = repo.path('node_modules/ccval/bin/ccval.js');
  return repo;
}

/** What `newlyInstalled()` gives, copied from the first one that this worker made. */
export function copyOfPlainProject() {
  const repo = copyOfFirst('project', newlyInstalled);
  repo.cli = repo.path('node_modules/ccval/bin/ccval.js');
  return repo;
}

/** Like `newlyInstalled`, for a test that is not about the install itself. npm takes most of a second to run. */
export function project(manifest) {
  const repo = manifest ? newlyInstalled(manifest) : copyOfPlainProject();
  lendBytecode(repo.path('node_modules/ccval'));
  if (IS_EXECUTABLE) repo.cli = EXECUTABLE;
  return repo;
}

export function lend(repo, name) {
  symlinkSync(join(ROOT, 'node_modules', name), join(repo.at(join('node_modules', name, '..')).dir, basename(name)));
}

/** Puts the entry that `--install-hook` printed under `scripts`. */
export function addPrintedScript(repo, output) {
  const manifest = JSON.parse(repo.read('package.json'));
  const entry = JSON.parse(`{${/^ +"(?:prepare|postinstall)": .*/m.exec(output)[0]}}`);
  repo.write('package.json', { ...manifest, scripts: { ...manifest.scripts, ...entry } });
}
