import { once } from 'node:events';
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { spawn } from '../helpers/child';
import { messy, nearlyValid, proseMessage } from '../helpers/generators';
import { applyTextEdits, at, PATIENCE, startServer } from '../helpers/lsp';
import { repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { generatedCommits, variants } from '../helpers/via';

const CONFIG = `
preset: conventional
scope: {paths: {api: "api/**", ui: "ui/**"}}
ignore: {authors: [bot]}`;
const ALWAYS = ['fix(api): x\n; note\n# note', 'Fix(ui): x.', ''];
// An editor holds no half of a character.
const messages = fc
  .oneof(nearlyValid, messy, proseMessage)
  .map((text) => Buffer.from(text.replaceAll('\0', '')).toString());

/** Its hook writes down ccval's verdict, then what `--fix` makes of the file, and refuses. */
function recordingRepository() {
  const repo = repository();
  repo.write('conventional-commits.yaml', CONFIG);
  repo.git('add', repo.write('api/a', 'one\n'));
  repo.store('chore: root');
  repo.git('add', repo.write('ui/a', '\tone\n'));
  repo.write('api/a', 'two\n');
  const ccval = `${repo.line}`;
  repo.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\n${ccval} --format json "$1" > ../verdict\n${ccval} --fix "$1"\nexit 1\n`,
    0o755,
  );
  return repo;
}

function hooksVerdict(repo) {
  return JSON.parse(repo.read('../verdict')).results[0].diagnostics.map((found) => ({
    range: { start: at(found.line - 1, found.column - 1), end: at(found.endLine - 1, found.endColumn - 1) },
    severity: found.severity === 'error' ? 1 : 2,
    code: found.code,
    source: 'ccval',
    message: [found.message, found.hint ?? []].flat().join('\n'),
  }));
}

const generated = (index) =>
  fc.sample(messages, {
    seed: Number(process.env.FUZZ_SEED ?? 2026) + index,
    numRuns: generatedCommits(4),
  });

async function serversView(server, text, ...where) {
  const message = server.open(text, ...where);
  const [fixAll] = await message.actions(['source.fixAll']);
  return {
    diagnostics: await message.diagnostics(),
    fixed: applyTextEdits(text, fixAll?.edit.changes[message.uri] ?? []),
  };
}

const hooksView = (repo) => ({ diagnostics: hooksVerdict(repo), fixed: repo.read('.git/COMMIT_EDITMSG') });

describe("the server's verdict and its fix-all are the hook's", () => {
  const commands = [
    'commit -v',
    'commit api',
    'commit --amend',
    '-c core.commentChar=auto commit',
    'commit',
    'commit -a',
    'commit --author=bot<bot@example.com>',
    'commit --cleanup=scissors',
    'commit -v --cleanup=verbatim',
    '-c core.commentChar=; commit -v',
  ];

  // The server is no child of git, as with `code --wait`.
  test.each(variants(commands, 4).map((command, index) => [command, index]))('under git %s', async (command, index) => {
    needs('proc');
    const repo = recordingRepository();
    const server = await startServer(repo);
    const editor = repo.write('../editor', '#!/bin/sh\n: > ../editing\nread -r done\n', 0o755);
    for (const typed of [...ALWAYS, ...generated(index)]) {
      rmSync(repo.path('../editing'), { force: true });
      const git = spawn('git', command.split(' '), {
        cwd: repo.dir,
        env: { ...repo.env, GIT_EDITOR: editor },
        stdio: ['pipe', 'ignore', 'ignore'],
      });
      onTestFinished(() => git.stdin.destroy());
      await vi.waitFor(() => expect(repo.has('../editing')).toBe(true), PATIENCE);
      const text = `${typed}\n${repo.read('.git/COMMIT_EDITMSG')}`;
      const shown = await serversView(server, text);
      repo.write('.git/COMMIT_EDITMSG', text);
      git.stdin.end('\n');
      await once(git, 'close');
      expect(shown, JSON.stringify(typed)).toEqual(hooksView(repo));
    }
  });

  test("in VS Code's box", async () => {
    const repo = recordingRepository();
    const server = await startServer(repo);
    for (const typed of [...ALWAYS, ...generated(100), ...generated(101)].filter((text) => text.trim())) {
      const shown = await serversView(server, typed, 'vscode-scm:git/scm0/input', 'scminput');
      repo.run('git', ['commit', '--quiet', '--allow-empty-message', '--file', '-'], { input: typed });
      // Git tidies the whitespace before the hook sees the file, which moves the places.
      const words = ({ diagnostics }) => diagnostics.map(({ code, message }) => [code, message]);
      expect(words(shown), JSON.stringify(typed)).toEqual(words(hooksView(repo)));
    }
  });
});
