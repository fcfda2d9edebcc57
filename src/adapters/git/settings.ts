import { type Git, NoRepository } from './git';

/** The parts of git's config that decide how git cleans up and stores a message. */
export interface CommitSettings {
  cleanup?: string;
  verbose: boolean;
  /** The string that starts a comment line, or `auto`. */
  comment: string;
  encoding?: string;
}

/** The comment characters, in the order in which `core.commentChar=auto` tries them. */
export const AUTO_COMMENTS: readonly string[] = [...'#;@!$%^&|:'];

/**
 * How the hook script hands git's config to ccval. The script runs `git config --get-regexp` with `keys`.
 * It then sets the environment variable `variable` to "=" followed by the output.
 */
export const HANDED_SETTINGS = { keys: '^(commit|core.comment|i18n)', variable: 'CCVAL_GIT_CONFIG' } as const;

/**
 * Reads git's commit settings, with at most one call of `git config`. In a hook, they include any `-c` options of the
 * git command that started the hook. Returns the defaults if git is not installed.
 */
export function readCommitSettings(git: Git, isForRunningGit = false): CommitSettings {
  const settings: CommitSettings = { verbose: false, comment: '#' };
  // Git before 2.45 ignores `core.commentString`.
  const isCommentKey = (key: string | undefined): boolean =>
    key === 'core.commentchar' || (key === 'core.commentstring' && (!isForRunningGit || git.isAtLeast(2, 45)));
  // The hook script may have passed us the output of `git config` already.
  // Do not use it if GIT_CONFIG is set, because `git config` then read a file that `git commit` ignores.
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

/** True if git reads this config value as false. Git reads a key with no value at all as true. */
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

/** Returns the author of the commit being made. `git commit` passes the author to its hooks; `git merge` does not. */
export function currentAuthor(git: Git): string {
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email } = process.env;
  if (name !== undefined && email !== undefined) return `${name} <${email}>`;
  return identity(git, 'AUTHOR');
}

/** Returns git's author or committer identity, as `Name <email>`. */
export function identity(git: Git, role: 'AUTHOR' | 'COMMITTER'): string {
  return git.output(['var', `GIT_${role}_IDENT`]).replace(/>[^>]*$/, '>');
}

/** Returns the user's author email in lower case, or undefined if git has none. */
export function ownAddress(git: Git): string | undefined {
  const noIdentity = /identity unknown|auto-detect|empty ident name|name consists only of/;
  return /<(.*)>/.exec(git.outputUnless(noIdentity, ['var', 'GIT_AUTHOR_IDENT']) ?? '')?.[1]?.toLowerCase();
}
