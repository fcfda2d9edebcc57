import { rmSync } from 'node:fs';
import { expect, inject } from 'vitest';
import { helpExamples } from '../../src/core/advice/setup';
import { describeAdvice, obey, ownCall, withCcvalOnPath } from '../helpers/advice';
import { NPM } from '../helpers/project';
import { expectGuarded } from '../helpers/sandbox';
import { gitIsAtLeast } from '../helpers/system';

function afterInit(repo) {
  rmSync(repo.path('conventional-commits.yaml'));
  return repo.ccval(['--init']).stderr;
}

describeAdvice({
  runOneOff(repo) {
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    const { stderr } = repo.run('npx', ['--yes', '--package', inject('packed').tarball, 'ccval', '--init'], NPM);
    expect(stderr).not.toContain('node_modules');
    obey(repo, stderr, /npx .* --install-hook/, NPM);
    expectGuarded(repo);
  },
  startRepository(repo) {
    const outside = repo.at(`${repo.top}/outside`);
    obey(outside, outside.ccval(['--install-hook']).stderr, /git init/);
    expect(outside.ccval(['--install-hook']).status).toBe(0);
  },
  trustFolder(repo, _, { skip }) {
    skip(!gitIsAtLeast(36), 'this git cannot pretend that a folder has another owner');
    const options = { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } };
    obey(repo, repo.ccval(['--range', 'HEAD'], options).stderr, /git config/, options);
    expect(repo.ccval(['--range', 'HEAD'], options).status).toBe(0);
  },
  installPackages(repo) {
    repo.write('shared/package.json', { name: 'commitlint-config-ours', version: '1.0.0' });
    repo.write('shared/index.js', "module.exports = { rules: { 'type-empty': [2, 'never'] } };");
    repo.write('package.json', { devDependencies: { 'commitlint-config-ours': 'file:shared' } });
    repo.write('.commitlintrc.json', { extends: ['ours'] });
    obey(repo, afterInit(repo), /npm install/, NPM);
    expect(repo.ccval(['--init']).status).toBe(0);
  },
  checkRecent(repo) {
    repo.store('just words', 'more words');
    repo.write('.commitlintrc.json', { extends: ['@commitlint/config-conventional'] });
    const [command] = afterInit(repo).match(ownCall(/.* --statistics -- -\d+/));
    const stdout = expect.stringMatching(/^ +2 +missing-separator .* more words\n$/);
    expect(repo.run('sh', ['-c', command])).toMatchObject({ status: 2, stdout });
  },
  firstInstall(repo) {
    obey(repo, afterInit(repo), ownCall(/.* --install-hook/));
    expectGuarded(repo);
  },
  showHelp(repo) {
    withCcvalOnPath(repo);
    expect(obey(repo, repo.ccval(['--zzzzzz']).stderr, /ccval --help/).stdout).toContain('Usage');
  },
  hookLine(repo) {
    withCcvalOnPath(repo);
    const [line] = repo.ccval(['--edit']).stderr.match(/ccval "\$1"/);
    repo.write(`${repo.git('rev-parse', '--git-path', 'hooks')}/commit-msg`, `#!/bin/sh\n${line}\n`, 0o755);
    expectGuarded(repo);
  },
  helpExamples(repo) {
    withCcvalOnPath(repo);
    rmSync(repo.path('conventional-commits.yaml'));
    const examples = repo.ccval(['--help']).stdout.match(/(?<=^ {2})ccval .*?(?= {2})/gm);
    expect(examples).toHaveLength(helpExamples().length);
    for (const line of examples) repo.must('sh', ['-c', line, 'hook', repo.write('../message', 'fix: a\n')]);
  },
});
