// Git set up in other ways than usual, and git that fails.

import { expect, test } from 'vitest';
import { startServer } from '../helpers/lsp';
import { folder, repository } from '../helpers/sandbox';
import { needsGit } from '../helpers/system';

const saying = (status, text) => ({ status, stderr: expect.stringContaining(text) });

function withReftable() {
  const repo = folder();
  repo.git('init', '--quiet', '--initial-branch=main', '--ref-format=reftable');
  return repo;
}

/** Settings under which one git command runs `failure` instead. */
function failing(repo, command, failure = 'echo "fatal: out of luck" >&2; exit 128') {
  const git = repo.must('sh', ['-c', 'command -v git']);
  repo.write(
    '../bin/git',
    `#!/bin/sh\ncase " $* " in *" ${command} "*) ${failure};; esac\nexec '${git}' "$@"\n`,
    0o755,
  );
  return { env: { PATH: `${repo.path('../bin')}:${repo.env.PATH}` } };
}

test('GIT_CONFIG does not hide the settings that git commit uses', () => {
  const repo = repository();
  repo.git('config', 'core.commentChar', ';');
  repo.store('feat: a\n; a comment\n');
  const env = { GIT_CONFIG: repo.write('../other', '') };
  expect(repo.ccval(['--range', 'HEAD', '--cleanup', 'strip'], { env }).status).toBe(0);
});

test('--repository names a bare repository explicitly', () => {
  needsGit(38);
  const repo = repository();
  repo.write('conventional-commits.yaml', 'type: {values: [fix]}');
  repo.git('add', '.');
  repo.store('feat: a');
  const bare = repo.clone('bare.git', '--bare');
  repo.git('config', '--global', 'safe.bareRepository', 'explicit');
  expect(repo.at('../elsewhere').ccval(['-r', bare.dir, '--range', 'main'])).toMatchObject(saying(1, 'type.values'));
  expect(bare.ccval(['--range', 'main'])).toMatchObject(saying(6, '--repository'));
  expect(bare.ccval(['-r', '.', '--range', 'main']).status).toBe(1);
});

test.each(['cherry-pick', 'revert'])('under reftable, --reword waits for a %s', (command) => {
  needsGit(45);
  const repo = withReftable();
  for (const message of ['chore: root', 'fix: a', 'Fix:b']) {
    repo.write('file', message);
    repo.git('add', '.');
    repo.store(message);
  }
  expect(repo.run('git', [command, 'HEAD~']).status).toBe(1);
  expect(repo.ccval(['--range', 'HEAD~..HEAD', '--reword', '--fix'])).toMatchObject(
    saying(6, `a ${command} is in progress`),
  );
});

test('under reftable, the language server sees a change of branch', async () => {
  needsGit(45);
  const repo = withReftable();
  repo.write('conventional-commits.yaml', 'header-prefix: ticket\nprefix: {from-branch: true}');
  repo.store('chore: root');
  const message = (await startServer(repo)).open('fix: x');
  expect(await message.codes()).toEqual([]);
  repo.git('symbolic-ref', 'HEAD', 'refs/heads/CD-2-other');
  await message.comesTo(['prefix.from-branch']);
});

test('a mailmap that git fails to read is an error', () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'footers: {Signed-off-by: {matches: author}}');
  repo.store('fix: x\n\nSigned-off-by: Z <z@example.com>\n');
  expect(repo.ccval(['--range', 'HEAD'], failing(repo, 'check-mailmap'))).toMatchObject(saying(6, 'out of luck'));
  expect(repo.ccval(['--range', 'HEAD'], failing(repo, 'check-mailmap', 'kill -9 $$')).status).toBe(6);
});

test('an error with exit code 1 is not the answer "no"', () => {
  const repo = repository();
  repo.store('fix: x');
  const options = failing(repo, 'merge-base', 'echo "error: Could not read it" >&2; exit 1');
  expect(repo.ccval(['--ci'], options)).toMatchObject(saying(6, 'Could not read it'));
});

test('a pushed tip that cannot be read does not pass, and a tag on a file does', () => {
  const repo = repository();
  const blob = repo.git('hash-object', '-w', repo.write('file', 'text'));
  const push = (sha) => repo.ccval(['--pre-push'], { input: `x ${sha} refs/tags/x ${'0'.repeat(sha.length)}\n` });
  expect(push(blob).status).toBe(0);
  expect(push('1'.repeat(blob.length))).toMatchObject(saying(6, 'being pushed'));
});

test.each(['--show-toplevel', 'GIT_AUTHOR_IDENT'])('the language server reports a failure of %s', async (word) => {
  const repo = repository();
  const { open } = await startServer(repo, failing(repo, word));
  expect(await open('fix: x').codes()).toEqual(['git']);
});
