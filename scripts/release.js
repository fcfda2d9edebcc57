// `npm run release`: tags a commit that holds only the built package, the action and the pre-commit manifest.
// It adds one merge commit to the current branch, and pushes nothing.
const { execFileSync } = require('node:child_process');
const { cpSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { parseArgs } = require('node:util');
const { addressOf, filledIn } = require('./release-address');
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

/** @type {(given: string | undefined) => import('./release-address').Address} */
function hostAddress(given) {
  if (given !== undefined) return addressOf(given, false);
  if (!git(['remote']).split('\n').includes('origin'))
    throw new Error(
      'there is no remote "origin"; name the repository that will host the release with: npm run release -- --url URL',
    );
  // `git remote get-url` would apply the user's own `insteadOf` rewrites.
  return addressOf(git(['config', 'remote.origin.url']), true);
}

/** @type {(folder: string, address: import('./release-address').Address) => void} */
function fillDocs(folder, address) {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.md')))
    writeFileSync(join(folder, name), filledIn(readFileSync(join(folder, name), 'utf8'), address));
}

/** @type {() => void} */
function release() {
  const { values } = parseArgs({ options: { url: { type: 'string' } } });
  // npm passes its own flags, such as --dry-run, as environment variables.
  if (process.env.npm_config_dry_run === 'true') throw new Error('it has no dry run; try it in a temporary clone');
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [tag, tarball] = [`v${version}`, `${name}-${version}.tgz`];
  const changes = git(['status', '--porcelain', '--untracked-files=normal']);
  if (changes) throw new Error(`commit or remove these changes first:\n${changes}`);
  if (git(['tag', '--list', tag])) throw new Error(`the tag ${tag} exists; raise the version in package.json first`);
  const branch = git(['branch', '--show-current']);
  if (!branch) throw new Error('HEAD is detached; switch to the default branch first');
  const source = git(['rev-parse', 'HEAD']);
  const address = hostAddress(values.url);
  // Both builds read this, so that what ccval prints has the address too.
  process.env.CCVAL_RELEASE_URL = address.git;

  pack('.', process.cwd());
  const tree = withUnpacked(tarball, (folder) => {
    if (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).scripts)
      throw new Error('npm did not run the scripts that build the package; turn its ignore-scripts setting off');
    fillDocs(folder, address);
    pack(folder, process.cwd());
    for (const path of git(['ls-files', '-z', '--', ...BESIDE_THE_PACKAGE]).split('\0'))
      if (path) cpSync(path, join(folder, path));
    return storeTree(folder);
  });
  // The executables come before the tag, so that a failure to build them leaves no tag.
  execFileSync(process.execPath, ['packaging/run.js', '--all'], { stdio: 'inherit' });
  // The commit has no parent, so fetching the tag does not fetch the source's history.
  const commit = git(['commit-tree', '-m', `chore: release ${version}`, '-m', `Built from ${source}.`, tree]);
  git(['tag', '--annotate', '--message', `${name} ${version}`, tag, commit]);
  // `pre-commit autoupdate` sees only the tags that the default branch contains. This merge keeps the branch's files,
  // as `git merge -s ours` would.
  const subject = `chore: merge release ${version}`;
  const merge = git(['commit-tree', '-m', subject, '-p', source, '-p', commit, `${source}^{tree}`]);
  git(['update-ref', '-m', subject, `refs/heads/${branch}`, merge, source]);
  console.log(`Tagged ${tag}, built from ${source.slice(0, 7)}, and merged the tag into ${branch}.`);
  console.log(`Wrote ${tarball} and out/. The release gives its own address as ${address.git}.`);
  console.log('Nothing has been pushed.');
}

try {
  release();
} catch (error) {
  console.error(`cannot release: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
