import { isUtf8 } from 'node:buffer';
import { CcvalError } from '../errors';
import type { Git } from './git';

/** A commit object. Its text is held as Latin-1, in which every byte survives. */
export interface RawCommit {
  sha: string;
  parents: string[];
  /** Each with its name and its further lines. */
  headers: string[];
  message: string;
}

export interface Committer {
  /** `Name <email> time zone` */
  identity: string;
  signs: boolean;
}

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const nameOf = (header: string): string => header.slice(0, header.indexOf(' '));
const valueIn = ({ headers }: Pick<RawCommit, 'headers'>, name: string): string =>
  headers.find((header) => nameOf(header) === name)?.slice(name.length + 1) ?? '';
// A signature, and the copy of a merged tag, vouch for the old commit alone.
const WRITTEN_ANEW = /^(?:tree|parent|author|committer|gpgsig.*|mergetag)$/;

export function readRawCommits(git: Git, hashes: readonly string[]): RawCommit[] {
  const output = git.bytes(['cat-file', '--batch=%(objectsize)'], `${hashes.join('\n')}\n`).toString('latin1');
  let at = 0;
  return hashes.map((sha) => {
    const start = output.indexOf('\n', at) + 1;
    const end = start + Number(output.slice(at, start));
    at = end + 1;
    const object = output.slice(start, end);
    const [head = ''] = object.split('\n\n', 1);
    const headers = head.trimEnd().split(/\n(?! )/);
    const parents = headers.flatMap((header) => (nameOf(header) === 'parent' ? header.slice('parent '.length) : []));
    return { sha, parents, headers, message: object.slice(head.length + 2) };
  });
}

export function isSigned({ headers }: RawCommit): boolean {
  return headers.some((header) => header.startsWith('gpgsig'));
}

export function currentCommitter(git: Git): Committer {
  const signs = git.query(['config', '--type=bool', 'commit.gpgSign'])?.trim() === 'true';
  return { identity: git.output(['var', 'GIT_COMMITTER_IDENT']).trimEnd(), signs };
}

/** The new committer and message are UTF-8, so the rest has to be too. Git's own rebase does the same. */
function inUtf8(git: Git, commit: RawCommit): RawCommit {
  if (!valueIn(commit, 'encoding')) return commit;
  const shown = git.bytes([
    'log',
    '-1',
    '--no-show-signature',
    '--encoding=UTF-8',
    '--date=raw',
    '--pretty=format:%an <%ae> %ad%n%B',
    commit.sha,
    '--',
  ]);
  if (!isUtf8(shown)) return commit;
  const [author = '', ...lines] = shown.toString('latin1').split('\n');
  const others = commit.headers.filter((header) => !/^(?:author|encoding) /.test(header));
  return { ...commit, headers: [...others, `author ${author}`], message: lines.join('\n') };
}

/** Writes the commit again with other parents, and perhaps another message. No ref moves. */
export function copyCommit(
  git: Git,
  original: RawCommit,
  parents: string[],
  committer: Committer,
  text?: string,
): string {
  const commit = inUtf8(git, original);
  const message = text === undefined ? commit.message : asBytes(text);
  if (committer.signs) return signedCopy(git, commit, parents, message);
  const headers = [
    `tree ${valueIn(commit, 'tree')}`,
    ...parents.map((parent) => `parent ${parent}`),
    `author ${valueIn(commit, 'author')}`,
    `committer ${asBytes(committer.identity)}`,
    ...commit.headers.filter((header) => !WRITTEN_ANEW.test(nameOf(header))),
  ];
  const object = Buffer.from(`${headers.join('\n')}\n\n${message}`, 'latin1');
  return git.output(['hash-object', '-t', 'commit', '-w', '--stdin'], object).trim();
}

/** Only `commit-tree` can sign, and it tidies an author's name. So the result is checked. */
function signedCopy(git: Git, commit: RawCommit, parents: string[], message: string): string {
  const author = valueIn(commit, 'author');
  const [, name, email, date] = /^(.*) <(.*)> (.*)$/.exec(Buffer.from(author, 'latin1').toString()) ?? [];
  const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: `@${date}` };
  const args = ['commit-tree', '-S', ...parents.flatMap((parent) => ['-p', parent]), valueIn(commit, 'tree')];
  const sha = `${git.bytes(['-c', 'i18n.commitEncoding=UTF-8', ...args], Buffer.from(message, 'latin1'), env)}`.trim();
  if (readRawCommits(git, [sha]).every((copy) => valueIn(copy, 'author') === author)) return sha;
  const problem = `git cannot sign ${commit.sha.slice(0, 7)} without changing its author's name`;
  throw new CcvalError('git', problem, 'set commit.gpgSign to false for this run');
}
