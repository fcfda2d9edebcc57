// The lines of a project that still run commitlint.

import { join, resolve } from 'node:path';
import { type Checked, sameCheck } from '../../advice/commitlint';
import { Git, NoRepository } from '../../git/git';
import { shownPath } from '../../io/files';
import { visible } from '../../report/escape';
import { clip } from '../../text/phrases';
import { filesIn, readFiles } from '../project-files';

const NOT_RUN = ['*node_modules/*', '*.md', '*.mdx', '*lock*', '*commitlintrc*', '*commitlint.config.*'];
/** As a command, and not as a key, a comment, a step's name or a package to install. */
const CALL = /(?:^|[\s"'/=(])commitlint(?:@\S+)?(?![\w./:@-]|["']\s*:)(?<args>.*)/;
const NO_CALL =
  /^\s*(?:#|\/\/|(?:- )?(?:name|needs):|["']commitlint["'],?$)|\b(?:install|add|i) [^&;|]*commitlint[^&;|]*$/;
const ACTION = /^\s*(?:- )?uses:.*commitlint/;
const PRE_COMMIT = /^\s*(?:- )?id: *commitlint/;
const WORD = String.raw`((?:\$\{\{.*?\}\}|\$\([^)]*\)|\\?"[^"]*"(?!,?$)|[^\s"])+|"[^"]*")`;

const hasOption = (args: string, names: string): boolean => new RegExp(`\\s(?:${names})\\b`).test(args);

function optionValue(args: string, names: string): string | undefined {
  return new RegExp(String.raw`\s(?:${names})[ =](?!-)${WORD}`).exec(args)?.[1];
}

function checkedBy(line: string, args: string): Checked {
  const from = optionValue(args, '--from|-f');
  if (from) return { kind: 'range', from, to: optionValue(args, '--to|-t') ?? 'HEAD' };
  if (hasOption(args, '--last|-l')) return { kind: 'last' };
  if (hasOption(args, '--from-last-tag')) return { kind: 'since-tag' };
  if (/\|[^|]*commitlint/.test(line.replaceAll('||', ''))) return { kind: 'stdin' };
  return { kind: 'file', path: optionValue(args, '--edit|-e') };
}

function replacementFor(line: string): string | undefined {
  if (ACTION.test(line)) return `run: npx --no -- ${sameCheck({ kind: 'ci' }, false)}`;
  if (PRE_COMMIT.test(line)) return 'the entry that --install-hook prints';
  const args = CALL.exec(line)?.groups?.args;
  if (args === undefined || NO_CALL.test(line)) return undefined;
  return sameCheck(checkedBy(line, args), hasOption(args, '--strict|-s'));
}

/** The hooks, and each file that git does not ignore and that has the word. */
function candidates(folder: string): string[] {
  try {
    const [root = '', hooks = ''] = new Git({ directory: folder }).lines([
      'rev-parse',
      '--show-toplevel',
      '--git-path',
      'hooks',
    ]);
    const search = ['grep', '--untracked', '-lzIF', 'commitlint', '--', '.', ...NOT_RUN.map((glob) => `:!${glob}`)];
    const found = new Git({ directory: root }).query(search)?.split('\0') ?? [];
    return [...filesIn(resolve(folder, hooks)), ...found.flatMap((name) => (name ? join(root, name) : []))];
  } catch (error) {
    if (!(error instanceof NoRepository)) throw error;
    return [join(folder, 'package.json'), ...filesIn(join(folder, '.husky'))];
  }
}

export function listCallers(folder: string): string[] {
  const files = readFiles([...new Set(candidates(folder))]);
  const lines = files.flatMap(({ path, text }) =>
    text.split(/\r?\n/).flatMap((line, index) => {
      const replacement = line.includes('commitlint') ? replacementFor(clip(line, 500)) : undefined;
      const shown = [`  ${shownPath(path)}:${index + 1}: ${clip(line.trim(), 160)}`, `    becomes: ${replacement}`];
      return replacement ? shown.map((part) => visible(part)) : [];
    }),
  );
  return lines.length > 0 ? ['These lines still call commitlint:', ...lines] : [];
}
