// A look at the files that git reads its settings from, which is quicker than starting git. It only says when to ask.
import { existsSync, readFileSync } from 'node:fs';

/** False only if no source of git's settings holds the word, or leads on to another. Git's system file may lie elsewhere. */
export function maySet(word: string, gitDirectory: string): boolean {
  const { env } = process;
  const own = `${gitDirectory}/config`;
  // A linked worktree has no such file.
  if (!env.HOME || env.GIT_CONFIG_COUNT || !existsSync(own)) return true;
  const personal = [`${env.HOME}/.gitconfig`, `${env.XDG_CONFIG_HOME || `${env.HOME}/.config`}/git/config`];
  const files = [env.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig', env.GIT_CONFIG_GLOBAL ?? personal, own, `${own}.worktree`];
  const texts = files.flat().map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : ''));
  const all = [env.GIT_CONFIG_PARAMETERS, ...texts].join().toLowerCase();
  return all.includes(word) || all.includes('include');
}
