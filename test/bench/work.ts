// The work that the benchmark gives to every build, and how it prints a result.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyPackage } from '../helpers/copy-package';
import type { Contender } from './timing';

export const scratch = mkdtempSync(join(tmpdir(), 'ccval-bench-'));
export const HISTORY_ROUNDS = 11;
/** The commits that are timed become the branch, so there must be as many rounds. */
export const BRANCH = 20;
const MESSAGE = 'feat(api): add an export endpoint\n\nThe file is built on the server.\n\nRefs: #482';

export const row = (work: string, result: string): void => console.log(`| ${work} | ${result} |`);
export const versus = (time = 0, floor = 0): string =>
  `${(time / floor).toFixed(2)}× (${time.toFixed(0)} ms against ${floor.toFixed(0)})`;
export const count = (number: number): string => number.toLocaleString('en');

export type CommitKind = 'passing' | 'refused' | 'edited' | 'linked';

/** What checks a commit: a line of shell, or the hook that an executable installs, or else that of the npm package. */
export type Hook = { line: string } | { executable: string };

/** A real commit of one changed file. */
export function committing(
  name: string,
  files: Record<string, string>,
  hook?: Hook,
  kind: CommitKind = 'passing',
): Contender {
  let cwd = join(scratch, `${name}-${kind}`);
  mkdirSync(cwd);
  const git = (...args: string[]): unknown => execFileSync('git', args, { cwd });
  git('init', '--quiet');
  const settings = { 'user.name': 'A', 'user.email': 'a@example.com', 'commit.gpgSign': 'false' };
  for (const setting of Object.entries(settings)) git('config', ...setting);
  git('config', 'core.hooksPath', join(cwd, '.git/hooks'));
  for (const [file, text] of Object.entries({ ...files, work: '' })) writeFileSync(join(cwd, file), text);
  git('add', '.');
  const line = hook && 'line' in hook ? hook.line : undefined;
  if (line) writeFileSync(join(cwd, '.git/hooks/commit-msg'), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  else if (hook && 'executable' in hook) execFileSync(hook.executable, ['--install-hook', '--quiet'], { cwd });
  else {
    const installed = copyPackage('.', join(cwd, 'node_modules/ccval'));
    execFileSync(process.execPath, [installed, '--install-hook', '--quiet'], { cwd });
  }
  if (kind === 'linked') {
    git('commit', '--quiet', '--no-verify', '-m', MESSAGE);
    git('worktree', 'add', '--quiet', '--detach', `${cwd}-tree`);
    cwd = `${cwd}-tree`;
    if (!hook) copyPackage('.', join(cwd, 'node_modules/ccval'));
  }
  const prepare = (): void => writeFileSync(join(cwd, 'work'), String(performance.now()));
  const message = kind === 'refused' ? MESSAGE.replace('feat', 'feta') : MESSAGE;
  const command = ['git', 'commit', '--quiet', '--all', '-m', message, ...(kind === 'edited' ? ['--edit'] : [])];
  const exitCodes = [kind === 'refused' && !line ? 1 : 0];
  return { name, cwd, prepare, command, exitCodes, env: { GIT_EDITOR: 'true' } };
}

export const YAML = 'preset: conventional\nscope:\n  values: [api, ui]\n';
export const CONFIG = { 'conventional-commits.yaml': YAML };
export const EMPTY_SCRIPT = { 'empty.js': '' };
export const EMPTY_NODE_HOOK = { line: 'exec node empty.js "$1"' };

export function gitLog(cwd: string): Contender {
  return { name: 'git log', command: ['git', 'log', '-z', '--format=%H%n%B'], cwd, env: { GIT_FLUSH: '0' } };
}
