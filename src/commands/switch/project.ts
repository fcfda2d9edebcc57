// What the switch knows of the project.

import { accessSync, constants } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { Git, NoRepository } from '../../adapters/git/git';
import { exists, isInside, withSlashes } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { filesIn, type ProjectFile, readFiles } from '../../adapters/project/files';
import { dependenciesIn } from '../../adapters/project/manifest';
import { projectCopy } from '../../adapters/project/project-copy';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { CannotSwitch } from './finding';

export interface Project {
  root: string;
  /** Git for the project's repository. Absent outside a repository. */
  git?: Git;
  hooks?: string;
  /** The folder of the package that has ccval, or should have it. */
  home: string;
  hasCcval: boolean;
  /** True if the project gets commitlint or ccval through its package.json. Other projects fetch it, or have it on PATH. */
  isPackage: boolean;
  /** The files that could not be searched, each with the reason. */
  unreadable: Map<string, string>;
  /** The path of ccval's config. */
  config: string;
  /** The path of commitlint's config, if it still exists. */
  source?: string;
  /** True if commitlint's config has rules that ccval's config lacks. */
  isUntranslated?: boolean;
}

function repositoryAround(folder: string): Pick<Project, 'root' | 'git' | 'hooks'> {
  try {
    const asked = ['rev-parse', '--show-toplevel', '--git-path', 'hooks'];
    const [root = '', hooks = ''] = new Git({ directory: folder }).lines(asked);
    return { root: resolve(root), git: new Git({ directory: root }), hooks: resolve(folder, hooks) };
  } catch (error) {
    if (!(error instanceof NoRepository)) throw error;
    return { root: folder };
  }
}

const hookFiles = ({ root, hooks }: Pick<Project, 'root' | 'hooks'>): string[] =>
  [hooks ?? [], join(root, '.husky')].flat().flatMap(filesIn);

function unreadableIn(repository: Pick<Project, 'root' | 'git' | 'hooks'>): Map<string, string> {
  const { root, git } = repository;
  const tracked =
    git
      ?.output(['ls-files', '-z', '--', '.', ...excluding(NEVER_READ)])
      .split('\0')
      .filter(Boolean) ?? [];
  const unreadable = new Map<string, string>();
  for (const path of [...tracked.map((name) => join(root, name)), ...hookFiles(repository)]) {
    try {
      accessSync(path, constants.R_OK);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') unreadable.set(path, causeOf(error));
    }
  }
  return unreadable;
}

export function openProject(config: string, source: string | undefined): Project {
  const folders = [...foldersUp(dirname(config))];
  const owner = folders.find(({ path }) => projectCopy(path));
  const home = (owner ?? folders.find(({ names }) => names.includes('package.json')))?.path ?? dirname(config);
  const repository = repositoryAround(dirname(config));
  const isPackage =
    owner !== undefined ||
    folders.some(({ path }) => [...dependenciesIn(path).keys()].some((name) => /commitlint|^ccval$/.test(name)));
  const unreadable = unreadableIn(repository);
  return { ...repository, home, hasCcval: owner !== undefined, isPackage, unreadable, config, source };
}

export const isTemplate = (path: string, root: string): boolean =>
  /(?:^|[\\/])_*(?:templates?|fixtures?|examples?)_*[\\/]/.test(relative(root, path));

const PROSE = ['*.svg', '*.md', '*.mdx', '*.mdc', '*.rst', '*.adoc', '*.markdown'];
const PACKAGES = [
  '*node_modules/*',
  '*.yarn/*',
  '*.pnp.*',
  '*.lock',
  '*.lockb',
  '*-lock.json',
  '*-lock.yaml',
  '*shrinkwrap.json',
];
export const NEVER_READ: string[] = [...PROSE, ...PACKAGES];
const NOT_RUN = [...NEVER_READ, '*.txt', '*.html', '*.snap', '*.patch', '*.log'];
export const excluding = (globs: readonly string[]): string[] => globs.map((glob) => `:(exclude,icase)${glob}`);

/** True if the file is a changelog, and not a script or a workflow that is merely named "changelog". */
const isChangelog = ({ path, text }: ProjectFile): boolean =>
  /changelog(?:\.(?:txt|html|json))?$/i.test(path) && !text.startsWith('#!');

/**
 * Returns the files that contain one of these words, in any letter case. It searches the hooks and all files that git
 * does not ignore.
 */
export function filesWith(project: Project, words: readonly string[], skipped: string[] = NOT_RUN): ProjectFile[] {
  const { root, git, home, unreadable } = project;
  const search = ['grep', '--untracked', '-lziIF', ...words.flatMap((word) => ['-e', word]), '--', '.'];
  const closed = [...unreadable.keys()].filter((path) => isInside(root, path));
  const leftOut = [
    ...excluding(skipped),
    ...closed.map((path) => `:(exclude,literal)${withSlashes(relative(root, path))}`),
  ];
  const found = git?.query([...search, ...leftOut])?.split('\0') ?? [];
  const paths = [
    ...hookFiles(project).filter((path) => !/\.(?:sample|old)$/.test(path)),
    ...filesIn(root).filter((path) => /lefthook-local\.\w+$/.test(path)),
    ...found.flatMap((name) => (name ? join(root, name) : [])),
    join(home, 'package.json'),
  ];
  const files = readFiles([...new Set(paths)].filter((path) => !unreadable.has(path))).filter(
    (file) => !isChangelog(file),
  );
  return files.filter(({ text }) => words.some((word) => text.toLowerCase().includes(word.toLowerCase())));
}

/**
 * For a call of commitlint in the folder `base`, returns the `--config` path to give ccval, or undefined if ccval finds
 * its config by itself.
 */
export function configToName(
  project: Project,
  base: string,
  given: { config?: string; cwd?: string },
): string | undefined {
  const { config, cwd = '.' } = given;
  const readFrom = (start: string): string | undefined => {
    try {
      return config ? resolve(start, cwd, config) : findCommitlintConfig(resolve(start, cwd));
    } catch (error) {
      throw error instanceof CcvalError ? new CannotSwitch(error.message) : error;
    }
  };
  if (!config && !given.cwd) {
    if ([undefined, project.source].includes(readFrom(base))) return undefined;
  } else {
    // Try the package's folder too, because a `cd` or a job's working directory may make the call run there.
    const start = [base, project.home].find((folder) => project.source && readFrom(folder) === project.source);
    if (start)
      return findApplicableConfig({ cwd: start })?.path === project.config
        ? undefined
        : withSlashes(relative(start, project.config));
  }
  const isMissing =
    config && !/[$`{]/.test(config + cwd) && ![base, project.home].some((start) => exists(resolve(start, cwd, config)));
  if (isMissing) throw new CannotSwitch(`it names the config ${config}, which does not exist`);
  throw new CannotSwitch('it may read another config than the one that was translated');
}
