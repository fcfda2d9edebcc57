// Says where a hook or a job can fetch ccval, if it does not have the project's packages.

import { shownPath } from '../../adapters/io/files';
import { isScript } from '../../adapters/project/config-files';
import { readFiles } from '../../adapters/project/files';
import { dependenciesIn } from '../../adapters/project/manifest';
import { ownRepository, runOnce } from '../../adapters/project/own-copy';
import { URL_GAP } from '../../core/advice/command';
import { shellWord } from '../../core/text/phrases';
import type { Doubts } from './finding';
import { needsOf, packagesLoadedBy } from './imports';
import type { Project } from './project';

/**
 * Returns the repository that this ccval came from. Prefers the URL in package.json to the one that npm recorded,
 * because npm rewrites URLs.
 */
function repositoryOf({ home }: Project): { url?: string; revision: string } {
  const listed = dependenciesIn(home).get('ccval') ?? '';
  const [, url, revision] = /^git\+(.+)#([\w.-]+)$/.exec(listed.replace(/^github:/, 'git+https://github.com/')) ?? [];
  // Skip a URL that contains a password or a token, because we would copy the secret into more files.
  return url && revision && !/^https?:\/\/[^/]*@/.test(url) ? { url, revision } : ownRepository();
}

/**
 * Returns the repository to fetch ccval from. If its URL is unknown, `url` is a placeholder for the user to fill in.
 * Also adds to `doubts` any reason why a fetched ccval may not work.
 */
export function repositoryToFetch(project: Project, doubts: Doubts): { url: string; revision: string } {
  const { url, revision } = repositoryOf(project);
  const { files, packages } = needsOf(project.config);
  const [needed] = [...packages, ...readFiles(files.filter(isScript)).flatMap(({ text }) => packagesLoadedBy(text))];
  doubts.add(needed && `${shownPath(project.config)} imports ${needed}, so install the project's packages first`);
  doubts.add(!url && `ccval cannot tell where it was installed from, so fill in ${URL_GAP}`);
  return { url: url ?? URL_GAP, revision };
}

/** Returns the address from which npm can install ccval, as a shell word. */
export function addressToFetch(project: Project, doubts: Doubts): string {
  const { url, revision } = repositoryToFetch(project, doubts);
  const address = `git+${url}#${revision}`;
  // Quote the address only if the URL needs it. The `#` is safe, because it starts a comment only at the start of a
  // word. The placeholder stays unquoted, because the user will replace it.
  return url === URL_GAP || shellWord(url) === url ? address : shellWord(address);
}

/** Returns the words that come before `ccval` in a command that fetches it for one run. */
export function fetchingRunner(project: Project, doubts: Doubts): string[] {
  return runOnce(addressToFetch(project, doubts)).slice(0, -1);
}
