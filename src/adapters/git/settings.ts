import { type Git, NoRepository } from './git';

/** The parts of git's config that decide what it stores of a message. */
export interface CommitSettings {
  cleanup?: string;
  verbose: boolean;
  /** A string, or `auto`. */
  comment: string;
  encoding?: string;
}

/** In the order that `core.commentChar=auto` tries them. */
export const AUTO_COMMENTS: readonly string[] = [...'#;@!$%^&|:'];

/** The hook's script runs `git config --get-regexp` with this, and hands over "=" and the output in this variable. */
export const HANDED_SETTINGS = { keys: '^(commit|core.comment|i18n)', variable: 'CCVAL_GIT_CONFIG' } as const;

/** At most one call, which also sees what `git -c` handed down to a hook. With no git, the defaults. */
export function readCommitSettings(git: Git, isForRunningGit = false): CommitSettings {
  const settings: CommitSettings = { verbose: false, comment: '#' };
  // Git before 2.45 ignores `core.commentString`.
  const isCommentKey = (key: string | undefined): boolean =>
    key === 'core.commentchar' || (key === 'core.commentstring' && (!isForRunningGit || git.isAtLeast(2, 45)));
  // GIT_CONFIG makes the script's `git config` read another file than `git commit` does.
  const handed = isForRunningGit && !process.env.GIT_CONFIG ? process.env[HANDED_SETTINGS.variable] : undefined;
  for (const entry of (handed?.startsWith('=') ? handed.slice(1) : listSettings(git)).split('\n')) {
    const [, key, value] = /^(\S+)(?: (.*))?$/s.exec(entry) ?? [];
    if (key === 'commit.cleanup') settings.cleanup = value;
    else if (key === 'i18n.commitencoding') settings.encoding = value;
    else if (key === 'commit.verbose') settings.verbose = !isFalse(value);
    else if (value && isCommentKey(key)) {
      settings.comment = /^auto$/i.test(value) ? 'auto' : value;
    }
  }
  return settings;
}

/** A key with no value at all is true to git. */
export function isFalse(value: string | undefined): boolean {
  return /^(?:false|no|off|0|)$/i.test(value ?? 'true');
}

function listSettings(git: Git): string {
  try {
    return git.query(['config', '--get-regexp', HANDED_SETTINGS.keys]) ?? '';
  } catch (error) {
    if (error instanceof NoRepository) return '';
    throw error;
  }
}

/** `Name <email>` of the commit being made. `git commit` hands it to its hooks; `git merge` does not. */
export function currentAuthor(git: Git): string {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email } = process.env;
  if (name !== undefined && email !== undefined) return `${name} <${email}>`;
  return identity(git, 'AUTHOR');
}

/** `Name <email>` */
export function identity(git: Git, role: 'AUTHOR' | 'COMMITTER'): string {
  return git.output(['var', `GIT_${role}_IDENT`]).replace(/>[^>]*$/, '>');
}

/** The user's address as an author, in lower case. Undefined where git knows none. */
export function ownAddress(git: Git): string | undefined {
  const noIdentity = /identity unknown|auto-detect|empty ident name|name consists only of/;
  return /<(.*)>/.exec(git.outputUnless(noIdentity, ['var', 'GIT_AUTHOR_IDENT']) ?? '')?.[1]?.toLowerCase();
}
