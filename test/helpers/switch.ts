import { symlinkSync } from 'node:fs';
import { expect } from 'vitest';
import { ROOT, repository } from './sandbox';

export const COMMITLINT = { extends: ['@commitlint/config-conventional'] };
export const pretty = (data) => `${JSON.stringify(data, null, 2)}\n`;

export function commitAll(repo) {
  repo.git('add', '--all');
  repo.store('chore: set up');
}

/** A project with a commitlint config, ccval installed, and these files committed. */
export function onCommitlint(files = {}, manifest = {}, repo = repository()) {
  Object.assign(repo.env, { npm_config_offline: 'true', npm_config_update_notifier: 'false' });
  repo.write('.gitignore', 'node_modules\n');
  repo.write('.commitlintrc.json', COMMITLINT);
  repo.write('package.json', pretty({ name: 'app', private: true, devDependencies: { ccval: '*' }, ...manifest }));
  symlinkSync('../ccval/bin/ccval.js', repo.at('node_modules/.bin').path('ccval'));
  symlinkSync(ROOT, repo.path('node_modules/ccval'));
  for (const [name, text] of Object.entries(files)) repo.write(name, text, /commit-msg|\.sh$/.test(name) && 0o755);
  commitAll(repo);
  return repo;
}

export function switched(repo, ...flags) {
  const { status, stderr } = repo.ccval(['--init', '--switch', ...flags]);
  expect(status, stderr).toBe(0);
  return stderr;
}

export const PROVED = /refuses "just some words", and takes "[^"]+"\.\n/;

/** The output as one line, so that a test does not depend on where a sentence wraps. */
export const unwrapped = (output) => output.replace(/\s+/g, ' ');
