import { readdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { version } from '../../../package.json';
import { advised, type Command } from '../../core/advice/command';
import { shellWord } from '../../core/text/phrases';
import { exists, findOnPath, isExecutable, readIfPresent, shownPath, withSlashes } from '../io/files';
import { foldersUp } from '../io/folders';
import { typed } from '../io/typed-word';
import { type FileToWrite, writeAtomically, writeTogether } from '../io/write';
import { mayDependOn } from './manifest';
import { runCommand } from './package-manager';
import { installedFrom, projectCopy } from './project-copy';

/** This code runs from the bundle in dist/. */
const PACKAGE_ROOT = dirname(__dirname);
const LAUNCHER = join('bin', 'ccval.js');
/** The name of a marker file in the saved copy. It exists if the project had its own ccval when the copy was saved. */
const WAS_A_DEPENDENCY = 'was-a-dependency';

function packageFiles(): string[] {
  const isNeeded = (name: string): boolean => /\.(?:js|txt)$/.test(name);
  const bundle = readdirSync(join(PACKAGE_ROOT, 'dist')).filter(isNeeded);
  return [...bundle.map((name) => join('dist', name)), 'package.json', 'LICENSE', LAUNCHER];
}

/**
 * Saves the hook's fallbacks: a copy of ccval, for when the project has none, and the path of this Node, for when PATH
 * has none. Returns true if anything changed.
 */
export function saveRuntime({ home, root, project }: { home: string; root: string; project: string }): boolean {
  const runtime = join(home, 'runtime');
  const files: (FileToWrite & { content: Buffer })[] = packageFiles().map((name) => ({
    path: join(runtime, name),
    content: readFileSync(join(PACKAGE_ROOT, name)),
  }));
  let node = withSlashes(process.execPath);
  if (process.versions.deno) {
    // Deno needs `run` and explicit permissions to start a script, so save a wrapper that supplies both.
    const wrapper = Buffer.from(`#!/bin/sh\nexec ${shellWord(node)} run --allow-all "$@"\n`);
    node = withSlashes(join(runtime, 'deno'));
    files.push({ path: node, content: wrapper, mode: 0o755 });
  }
  files.push({ path: join(home, 'node-path'), content: Buffer.from(`${node}\n`) });
  const changed = files.filter(({ path, content }) => !readIfPresent(path)?.equals(content));
  // Write all files or none, because a mix of two versions would not run.
  writeTogether(changed);

  const mark = join(runtime, WAS_A_DEPENDENCY);
  if (!projectCopy(join(root, project))) rmSync(mark, { force: true });
  else if (!exists(mark)) writeAtomically(mark, '');
  if (changed.length === 0) return false;
  // Delete the V8 code caches that the previous copy wrote, which the new version cannot use.
  const dist = join(runtime, 'dist');
  for (const name of readdirSync(dist)) if (name.endsWith('.cache')) rmSync(join(dist, name), { force: true });
  return true;
}

/** Removes the saved copy of ccval and the path of Node. Saved drafts are kept. */
export function removeRuntime(home: string): void {
  for (const name of ['runtime', 'node-path']) rmSync(join(home, name), { recursive: true, force: true });
  if (exists(home) && readdirSync(home).length === 0) rmdirSync(home);
}

export function savedCopy(home: string): string | undefined {
  return [join(home, 'runtime', LAUNCHER)].find(exists);
}

export function isRuntimeCurrent(home: string): boolean {
  return packageFiles().every((name) =>
    readIfPresent(join(home, 'runtime', name))?.equals(readFileSync(join(PACKAGE_ROOT, name))),
  );
}

export function findNode(home: string): string | undefined {
  const recorded = readIfPresent(join(home, 'node-path'))?.toString().trimEnd();
  return findOnPath('node') ?? (recorded && isExecutable(recorded) ? recorded : undefined);
}

/**
 * Returns the command with which the user can run ccval from this folder, and which cannot download another package.
 */
export function ccvalCommand(folder: string, outsideProject?: Command): Command {
  if ([...foldersUp(folder, () => [])].some(({ path }) => projectCopy(path))) return runCommand(folder, 'ccval');
  if (outsideProject) return outsideProject;
  const launcher = join(PACKAGE_ROOT, LAUNCHER);
  const onPath = findOnPath('ccval');
  // npx puts a temporary install on PATH for one run only, so advise running the same package through npx again.
  const oneOff = /[\\/]_npx[\\/]/.test(PACKAGE_ROOT) && installedFrom(PACKAGE_ROOT);
  if (oneOff) {
    // npm 12.2.3 refuses a git package with EALLOWGIT unless it is given this flag.
    const permission = /^git[+:]/.test(oneOff) ? ['--allow-git=root'] : [];
    return advised('runOneOff', ['npx', '--yes', ...permission, '--package', oneOff, 'ccval']);
  }
  const isThisOne = onPath && (process.platform === 'win32' || realpathSync(onPath) === launcher);
  return isThisOne ? ['ccval'] : ['node', withSlashes(shownPath(launcher))];
}

/**
 * Returns the git URL and revision from which this ccval was installed. If npm did not record them, the revision is the
 * version's tag.
 */
export function ownRepository(): { url?: string; revision: string } {
  const [, url, revision = `v${version}`] = /^git\+(.+)#(\w+)$/.exec(installedFrom(PACKAGE_ROOT) ?? '') ?? [];
  return { url, revision };
}

/** Returns a command that runs this copy of ccval from any folder. */
export function absoluteCcval(): Command {
  return ['node', withSlashes(join(PACKAGE_ROOT, LAUNCHER))];
}

/** Returns advice on removing the hook, if the saved copy is still running after the project has uninstalled ccval. */
export function savedCopyReminder(): string[] | undefined {
  if (basename(PACKAGE_ROOT) !== 'runtime' || basename(dirname(PACKAGE_ROOT)) !== 'ccval') return undefined;
  // Say nothing if package.json still lists ccval. The packages may just not be installed yet, as in a new worktree.
  if (!exists(join(PACKAGE_ROOT, WAS_A_DEPENDENCY)) || mayDependOn(process.cwd(), 'ccval')) return undefined;
  return [
    'this project has no ccval, so its hook ran a saved copy. To remove the hook:',
    typed(advised('uninstallWithSavedCopy', ['node', withSlashes(join(PACKAGE_ROOT, LAUNCHER)), '--uninstall-hook'])),
  ];
}
