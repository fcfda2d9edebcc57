// Reads commit objects, and writes copies of them with other parents or another message. It never moves a ref.

import { isUtf8 } from 'node:buffer';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CcvalError } from '../../core/errors';
import { asBytes, fromBytes } from '../io/bytes';
import type { Git } from './git';
import { readObjects } from './objects';

/** A commit object. Its text is held as Latin-1, so that writing it back preserves every byte. */
export interface RawCommit {
  sha: string;
  parents: string[];
  /** The object's headers, each with its name and its continuation lines. */
  headers: string[];
  message: string;
}

export interface CommitWriter {
  signs: boolean;
  /** Copies a commit and returns the new hash. The copy may not be in the repository until `finish` is called. */
  copy(commit: RawCommit): string;
  finish(): void;
}

const nameOf = (header: string): string => header.slice(0, header.indexOf(' '));
const valueIn = ({ headers }: Pick<RawCommit, 'headers'>, name: string): string =>
  headers.find((header) => nameOf(header) === name)?.slice(name.length + 1) ?? '';
// Matches the commit headers that a copy does not take over from the original. Most are written again.
// A signature and a `mergetag` are valid only for the old commit.
const WRITTEN_ANEW = /^(?:tree|parent|author|committer|gpgsig.*|mergetag)$/;

export function readRawCommits(git: Git, hashes: readonly string[]): RawCommit[] {
  const objects = readObjects(hashes, (args, input) => git.bytes(args, input));
  return hashes.map((sha, index) => {
    const object = objects[index]?.toString('latin1');
    if (object === undefined) {
      throw new CcvalError('git', `cannot read the commit ${sha.slice(0, 7)}`, 'check the repository with git fsck');
    }
    const [head = ''] = object.split('\n\n', 1);
    const headers = head.trimEnd().split(/\n(?! )/);
    const parents = headers.flatMap((header) => (nameOf(header) === 'parent' ? header.slice('parent '.length) : []));
    return { sha, parents, headers, message: object.slice(head.length + 2) };
  });
}

export function isSigned({ headers }: RawCommit): boolean {
  return headers.some((header) => header.startsWith('gpgsig'));
}

/** Converts commits in other encodings to UTF-8, to match the new committer and message. `git rebase` does the same. */
export function inUtf8(git: Git, commits: readonly RawCommit[]): RawCommit[] {
  const encoded = commits.filter((commit) => valueIn(commit, 'encoding'));
  if (encoded.length === 0) return [...commits];
  const options = ['-z', '--no-show-signature', '--encoding=UTF-8', '--date=raw', '--no-walk=unsorted', '--stdin'];
  const input = encoded.map(({ sha }) => `${sha}\n`).join('');
  const records = git.bytes(['log', ...options, '--format=%an <%ae> %ad%n%B'], input).toString('latin1');
  const shown = new Map(records.split('\0').map((record, index) => [encoded[index], record]));
  return commits.map((commit) => {
    const record = shown.get(commit);
    if (record === undefined || !isUtf8(Buffer.from(record, 'latin1'))) return commit;
    const [author = '', ...lines] = record.split('\n');
    const others = commit.headers.filter((header) => !/^(?:author|encoding) /.test(header));
    return { ...commit, headers: [...others, `author ${author}`], message: lines.join('\n') };
  });
}

/**
 * Returns a writer of commit copies, which signs them if `commit.gpgSign` is set.
 * The writer may create a temporary folder inside the folder `scratch`.
 */
export function commitWriter(git: Git, scratch: string): CommitWriter {
  const committer = asBytes(git.output(['var', 'GIT_COMMITTER_IDENT']).trimEnd());
  const signs = git.query(['config', '--type=bool', 'commit.gpgSign'])?.trim() === 'true';
  return signs ? signingWriter(git) : plainWriter(git, committer, scratch);
}

/**
 * Writes unsigned copies. Starting git for each commit would be slower than a rebase, so we compute the hashes here and
 * have git confirm them at the end.
 */
function plainWriter(git: Git, committer: string, scratch: string): CommitWriter {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  const objects = new Map<string, Buffer>();
  return {
    signs: false,
    copy(commit): string {
      const headers = [
        `tree ${valueIn(commit, 'tree')}`,
        ...commit.parents.map((parent) => `parent ${parent}`),
        `author ${valueIn(commit, 'author')}`,
        `committer ${committer}`,
        ...commit.headers.filter((header) => !WRITTEN_ANEW.test(nameOf(header))),
      ];
      const object = Buffer.from(`${headers.join('\n')}\n\n${commit.message}`, 'latin1');
      const hash = createHash(commit.sha.length === 40 ? 'sha1' : 'sha256');
      const sha = hash.update(`commit ${object.length}\0`).update(object).digest('hex');
      objects.set(sha, object);
      return sha;
    },
    finish(): void {
      const folder = mkdtempSync(join(scratch, 'ccval-commits-'));
      try {
        for (const [sha, object] of objects) writeFileSync(join(folder, sha), object);
        const paths = [...objects.keys()].map((sha) => `${join(folder, sha)}\n`).join('');
        const written = git.lines(['hash-object', '-t', 'commit', '-w', '--no-filters', '--stdin-paths'], paths);
        if (`${written}` !== `${[...objects.keys()]}`) throw new Error('git gave a new commit another hash');
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}

/** Writes signed copies with `git commit-tree`. That command may alter an author's name, so we check each copy. */
function signingWriter(git: Git): CommitWriter {
  const originals = new Map<string, RawCommit>();
  return {
    signs: true,
    copy(commit): string {
      const [, name, email, date] = /^(.*) <(.*)> (.*)$/.exec(fromBytes(valueIn(commit, 'author'))) ?? [];
      const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: `@${date}` };
      const parents = commit.parents.flatMap((parent) => ['-p', parent]);
      const args = ['-c', 'i18n.commitEncoding=UTF-8', 'commit-tree', '-S', ...parents, valueIn(commit, 'tree')];
      const { status, stdout, stderr } = git.attempt(args, Buffer.from(commit.message, 'latin1'), env);
      if (status !== 0) {
        const said = stderr.split('\n').flatMap((line) => (line.trim() ? `| ${line}` : []));
        const hint = ['fix what git says here, and try again', ...said.slice(0, 20)].join('\n');
        throw new CcvalError('git', `git could not sign the copy of ${commit.sha.slice(0, 7)}`, hint);
      }
      const sha = `${stdout}`.trim();
      originals.set(sha, commit);
      return sha;
    },
    finish(): void {
      for (const copy of readRawCommits(git, [...originals.keys()])) {
        const original = originals.get(copy.sha) ?? copy;
        if (valueIn(copy, 'author') === valueIn(original, 'author')) continue;
        const problem = `git cannot sign ${original.sha.slice(0, 7)} without changing its author's name`;
        throw new CcvalError('git', problem, 'set commit.gpgSign to false for this run');
      }
    },
  };
}
