// Saves a copy of ccval and the path of Node, or the path of the ccval executable, in .git/ccval. The hook falls back
// on these if it finds no ccval or Node in the project or on PATH.
import { readdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { version } from '../../../package.json';
import { exists, findOnPath, isExecutable, readIfPresent, statIfPresent, withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { type FileToWrite, removeLeftovers, writeAtomically, writeTogether } from '../../adapters/io/write';
import { unlessInvalid } from '../../adapters/project/data-files';
import { manifestKey, mayDependOn } from '../../adapters/project/manifest';
import { EXECUTABLE, foldersOfOwnInstall } from '../../adapters/project/own-build';
import { LAUNCHER, PACKAGE_ROOT } from '../../adapters/project/own-copy';
import { COPIED_FROM } from '../../adapters/project/own-package';
import { projectCopy } from '../../adapters/project/project-copy';
import { advised } from '../../core/advice/command';
import { shellWord } from '../../core/text/phrases';
import { compareVersions } from '../../core/text/versions';

/** The name of a marker file in the saved copy. It exists if the project had its own ccval when the copy was saved. */
const WAS_A_DEPENDENCY = 'was-a-dependency';
const EXECUTABLE_RECORD = 'executable-path';

function packageFiles(): string[] {
  const isNeeded = (name: string): boolean => /\.(?:js|txt)$/.test(name);
  const bundle = readdirSync(join(PACKAGE_ROOT, 'dist')).filter(isNeeded);
  return [...bundle.map((name) => join('dist', name)), 'package.json', 'LICENSE', LAUNCHER];
}

/**
 * Returns the paths to save for the running program, one per line. Its symlink on PATH comes first, because
 * `process.execPath` may be in a versioned folder, such as Homebrew's, that the next upgrade removes.
 */
function pathsOfProgram(name: string): string {
  // On Linux with no /proc, as in a chroot, `execPath` is the name or the path that started the program.
  const { execPath } = process;
  const running = basename(execPath) === execPath ? findOnPath(execPath) : resolve(execPath);
  if (running === undefined) return '';
  const link = findOnPath(name);
  // Skip the symlinks of fnm and Yarn, which last for only one shell or one run.
  const lasts =
    link && !/fnm_multishells|[\\/](?:xfs-|yarn--)/.test(link) && realpathSync(link) === realpathSync(running);
  return [...new Set([lasts ? link : running, running])].map((path) => `${withSlashes(path)}\n`).join('');
}

/** Returns the version of the saved copy, if there is one. */
export function savedVersion(home: string): string | undefined {
  const saved = unlessInvalid(() => manifestKey(join(home, 'runtime'), 'version'));
  return typeof saved === 'string' ? saved : undefined;
}

function describeChange(before: string | undefined): string {
  if (before === undefined) return `The hook now has a saved copy of ccval ${version}.`;
  const order = compareVersions(version, before);
  if (order === 0) return `The hook's saved copy is now this build of ccval ${version}.`;
  return `The hook's saved copy of ccval was ${order > 0 ? 'upgraded' : 'downgraded'} from ${before} to ${version}.`;
}

interface Site {
  home: string;
  root: string;
  project: string;
}

/** Saves what the hook needs to start this ccval. Returns a line for the user if the hook's ccval has changed. */
export function saveRuntime(site: Site): string | undefined {
  return EXECUTABLE ? recordExecutable(site.home) : saveCopy(site);
}

/** Records only the executable's path. A saved copy stays, because a block in an older format may still run it. */
function recordExecutable(home: string): string | undefined {
  const [path, content] = [join(home, EXECUTABLE_RECORD), Buffer.from(pathsOfProgram('ccval'))];
  if (readIfPresent(path)?.equals(content)) return undefined;
  writeTogether([{ path, content }]);
  removeLeftovers(home);
  return `The hook now runs ${recordedExecutable(home)}, which is ccval ${version}.`;
}

/** Returns the recorded executable that the block would run, if there is one. */
export function recordedExecutable(home: string): string | undefined {
  const lines = readIfPresent(join(home, EXECUTABLE_RECORD))?.toString().split('\n') ?? [];
  return lines.slice(0, 2).find((path) => path && statIfPresent(path)?.isFile());
}

/** Saves a copy of the npm package, and the path of this Node. */
function saveCopy({ home, root, project }: Site): string | undefined {
  const runtime = join(home, 'runtime');
  const files: (FileToWrite & { content: Buffer })[] = packageFiles().map((name) => ({
    path: join(runtime, name),
    content: readFileSync(join(PACKAGE_ROOT, name)),
  }));
  const before = savedVersion(home);
  let node = pathsOfProgram('node');
  if (process.versions.deno) {
    // Deno needs `run` and explicit permissions to start a script, so save a wrapper that supplies both.
    const wrapper = Buffer.from(`#!/bin/sh\nexec ${shellWord(withSlashes(process.execPath))} run --allow-all "$@"\n`);
    node = `${withSlashes(join(runtime, 'deno'))}\n`;
    files.push({ path: join(runtime, 'deno'), content: wrapper, mode: 0o755 });
  }
  files.push({ path: join(runtime, COPIED_FROM), content: Buffer.from(`${foldersOfOwnInstall()[0]}\n`) });
  files.push({ path: join(home, 'node-path'), content: Buffer.from(node) });
  const changed = files.filter(({ path, content }) => !readIfPresent(path)?.equals(content));
  // Write all files or none, because a mix of two versions would not run.
  writeTogether(changed);
  for (const folder of new Set(files.map(({ path }) => dirname(path)))) removeLeftovers(folder);
  // Forget any saved path of an executable, because the hook would run that executable instead of this copy.
  rmSync(join(home, EXECUTABLE_RECORD), { force: true });

  const mark = join(runtime, WAS_A_DEPENDENCY);
  if (!projectCopy(join(root, project))) rmSync(mark, { force: true });
  else if (!exists(mark)) writeAtomically(mark, '');
  if (!changed.some(({ path }) => path.startsWith(runtime) && !path.endsWith(COPIED_FROM))) return undefined;
  // Delete the V8 code caches that the previous copy wrote, which the new version cannot use.
  const dist = join(runtime, 'dist');
  for (const name of readdirSync(dist)) if (name.endsWith('.cache')) rmSync(join(dist, name), { force: true });
  return describeChange(before);
}

/** Removes the saved copy of ccval and the recorded paths. Saved drafts are kept. */
export function removeRuntime(home: string): void {
  for (const name of ['runtime', 'node-path', EXECUTABLE_RECORD])
    rmSync(join(home, name), { recursive: true, force: true });
  if (exists(home) && readdirSync(home).length === 0) rmdirSync(home);
}

export function savedCopy(home: string): string | undefined {
  return [join(home, 'runtime', LAUNCHER)].find(exists);
}

export function isRuntimeCurrent(home: string): boolean {
  if (EXECUTABLE) return false;
  return packageFiles().every((name) =>
    readIfPresent(join(home, 'runtime', name))?.equals(readFileSync(join(PACKAGE_ROOT, name))),
  );
}

/** True if a block of formats 1 to 4 finds Node. It tries PATH, and the first recorded path. */
export function oldBlockFindsNode(home: string): boolean {
  const [recorded = ''] = readIfPresent(join(home, 'node-path'))?.toString().split('\n') ?? [];
  return findOnPath('node') !== undefined || isExecutable(recorded);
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
