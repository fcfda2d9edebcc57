// One command sets a project up, and a project with no package.json hears nothing of npm.

import { describe, expect, test } from 'vitest';
import { withCcvalOnPath } from '../helpers/advice';
import { npmOnly } from '../helpers/npm-only';
import { NPM, project } from '../helpers/project';
import { expectGuarded, folder, install, repository, snapshot } from '../helpers/sandbox';

const SET_UP = ['--init', '--install-hook'];

describe('--init --install-hook', () => {
  test('writes the config, the hook and the script with the same flags, and is the same twice', () => {
    const repo = project({ scripts: { prepare: 'echo built' } });
    const before = repo.read('package.json').replaceAll('  ', '\t').replaceAll('\n', '\r\n');
    repo.write('package.json', before);
    const { status, stderr } = repo.ccval([...SET_UP, '--fix', '--pre-push']);
    const script = 'echo built && (ccval --install-hook --pre-push --fix || exit 0)';
    expect([status, repo.read('package.json')]).toEqual([0, before.replace('echo built', script)]);
    for (const change of [
      'conventional-commits.yaml',
      'hooks/commit-msg',
      'hooks/pre-push',
      `+ "prepare": "${script}"`,
    ]) {
      expect(stderr).toContain(change);
    }
    expect(stderr).not.toContain('To check each new commit');
    expect([repo.commit('feta: a').status, repo.commit('fix:a').status]).toEqual([1, 0]);

    const files = () =>
      ['package.json', 'conventional-commits.yaml', '.git/hooks'].map((name) => snapshot(repo.path(name)));
    const first = files();
    expect(repo.ccval([...SET_UP, '--fix', '--pre-push']).status).toBe(0);
    expect(files()).toEqual(first);
  });

  test('gives a teammate the hook, where there was no script', () => {
    const repo = project();
    expect(repo.ccval(SET_UP).status).toBe(0);
    repo.git('add', '.');
    repo.store('build: check commit messages');
    const clone = repo.clone('teammate');
    clone.must('npm', ['ci'], NPM);
    expectGuarded(clone);
  });

  test('leaves a package.json that lacks ccval alone, and writes nothing outside a repository', () => {
    npmOnly('the advice to add the package');
    const repo = repository();
    repo.write('package.json', '{}');
    expect([repo.ccval(SET_UP).stderr, repo.read('package.json')]).toEqual([
      expect.stringContaining('"prepare"'),
      '{}',
    ]);
    const outside = folder();
    expect([outside.ccval(SET_UP).status, snapshot(outside.dir)]).toEqual([6, {}]);
  });
});

describe('with no package.json', () => {
  test.each([
    ['no manager', {}],
    ['pre-commit', { '.pre-commit-config.yaml': 'repos: []' }],
    ['prek', { 'prek.toml': 'repos = []' }],
    ['lefthook', { 'lefthook.yml': '' }],
    ['a hook of its own', { '.git/hooks/commit-msg': '#!/bin/sh\nccval "$1"\n' }],
  ])('and %s, nothing that is printed or put in the project names npm’s folders', (_, files) => {
    const repo = repository();
    for (const [name, text] of Object.entries(files)) repo.write(name, text, 0o755);
    const said = [[...SET_UP, '--pre-push'], ['--hook-status']].map((flags) => repo.ccval(flags).stderr).join();
    const written = ['conventional-commits.yaml', '.lefthook/pre-push/ccval.sh'].filter((name) => repo.has(name));
    expect(said + written.map((name) => repo.read(name)).join()).not.toMatch(/node_modules|devDependencies/);
  });

  test('the line for a shared hooks folder checks the projects that have a config, and no others', () => {
    const repo = repository();
    withCcvalOnPath(repo);
    repo.git('config', '--global', 'core.hooksPath', repo.at('../shared').dir);
    const line = repo.ccval(['--install-hook']).stderr.trimEnd().split('\n').at(-1);
    repo.write('../shared/commit-msg', `#!/bin/sh\n${line}\n`, 0o755);
    expect([repo.commit('just words').status, repo.ccval(['--hook-status']).status]).toEqual([0, 1]);
    repo.write('conventional-commits.yaml', 'preset: basic');
    expectGuarded(repo);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
  });

  test("pre-commit's entry names the preset basic, unless there is a config", () => {
    npmOnly('the entry fetches the package');
    const repo = repository();
    repo.write('.pre-commit-config.yaml', 'repos:\n');
    expect(install(repo)).toMatch(/rev: v\d.*id: ccval\s+args: \[--fallback-preset, basic\]/s);
    repo.write('pyproject.toml', '[tool.ccval]\npreset = "conventional"');
    expect(install(repo)).not.toContain('args');
  });
});

test('in a subfolder, the config is written beside the package.json whose script installs the hook', () => {
  const repo = project();
  expect(repo.at('src').ccval(['--init', '--install-hook']).status).toBe(0);
  expect(['conventional-commits.yaml', 'src/conventional-commits.yaml'].map((name) => repo.has(name))).toEqual([
    true,
    false,
  ]);
  expectGuarded(repo);
});
