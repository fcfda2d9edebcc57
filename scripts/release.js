// `npm run release`: tags a commit that holds only the built package, the action and the pre-commit manifest.
// It moves no branch and pushes nothing.
const { execFileSync } = require('node:child_process');
const { cpSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pack, withUnpacked } = require('./tarball');

const BESIDE_THE_PACKAGE = ['action.yml', 'scripts/action', '.pre-commit-hooks.yaml', '.gitattributes'];

/** @type {(args: string[], options?: import('node:child_process').ExecFileSyncOptions) => string} */
const git = (args, options) => String(execFileSync('git', args, { stdio: 'pipe', ...options })).trimEnd();

/**
 * Stores the files of `folder` as a git tree. It uses a temporary index, so the user's index is not touched.
 * @type {(folder: string) => string}
 */
function storeTree(folder) {
  const env = {
    ...process.env,
    GIT_DIR: git(['rev-parse', '--absolute-git-dir']),
    GIT_WORK_TREE: folder,
    GIT_INDEX_FILE: `${folder}.index`,
  };
  git(['-c', 'core.sparseCheckout=false', 'add', '--force', '--all'], { cwd: folder, env });
  // Set the executable bit explicitly, because Windows file systems have none.
  git(['update-index', '--chmod=+x', 'bin/ccval.js'], { cwd: folder, env });
  return git(['write-tree'], { cwd: folder, env });
}

/** @type {() => void} */
function release() {
  if (process.argv.length > 2) throw new Error('it takes no arguments; the version comes from package.json');
  // npm passes its own flags, such as --dry-run, as environment variables. The test of argv above cannot see them.
  if (process.env.npm_config_dry_run === 'true') throw new Error('it has no dry run; try it in a temporary clone');
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [tag, tarball] = [`v${version}`, `${name}-${version}.tgz`];
  const changes = git(['status', '--porcelain', '--untracked-files=normal']);
  if (changes) throw new Error(`commit or remove these changes first:\n${changes}`);
  if (git(['tag', '--list', tag])) throw new Error(`the tag ${tag} exists; raise the version in package.json first`);
  const source = git(['rev-parse', 'HEAD']);

  pack('.', process.cwd());
  const tree = withUnpacked(tarball, (folder) => {
    if (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).scripts)
      throw new Error('npm did not run the scripts that build the package; turn its ignore-scripts setting off');
    for (const path of git(['ls-files', '-z', '--', ...BESIDE_THE_PACKAGE]).split('\0'))
      if (path) cpSync(path, join(folder, path));
    return storeTree(folder);
  });
  // The executables come before the tag, so that a failure to build them leaves no tag.
  execFileSync(process.execPath, ['packaging/run.js', '--all'], { stdio: 'inherit' });
  // The commit has no parent, so fetching the tag does not fetch the source's history.
  const commit = git(['commit-tree', '-m', `chore: release ${version}`, '-m', `Built from ${source}.`, tree]);
  git(['tag', '--annotate', '--message', `${name} ${version}`, tag, commit]);
  console.log(
    `Tagged ${tag}, built from ${source.slice(0, 7)}, and wrote ${tarball} and out/. Nothing has been pushed.`,
  );
}

try {
  release();
} catch (error) {
  console.error(`cannot release: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
