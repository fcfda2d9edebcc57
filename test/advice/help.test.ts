import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import { describeAdvice, withCcvalOnPath } from '../helpers/advice';
import { PLAIN, shellInTerminal } from '../helpers/pty';
import { COMMITLINT } from '../helpers/switch';
import { systemHas } from '../helpers/system';

describeAdvice({
  async commandExamples(repo, state, { skip }) {
    // The examples rewrite a branch, and the other states would only repeat 25 runs of ccval.
    skip(state !== 'with no origin');
    withCcvalOnPath(repo);
    const examplesOf = (name) => repo.ccval(['help', name]).stdout.match(/(?<=^ {2})ccval .*?(?= {2})/gm);
    const run = (line, options) => repo.must('sh', ['-c', line, 'hook', repo.write('../message', 'fix:a\n')], options);
    const plain = ['check', 'reword', 'next-version', 'explain', 'config', 'completions', 'help'];
    for (const line of plain.flatMap(examplesOf)) run(line);
    for (const line of examplesOf('init')) {
      rmSync(repo.path('conventional-commits.yaml'));
      run(line);
    }
    // `hook status` must run while the hook is installed.
    const hook = examplesOf('hook');
    for (const line of [...hook.filter((one) => !one.includes('uninstall')), ...hook]) {
      if (!line.includes('status') || repo.has('.git/hooks/commit-msg')) run(line);
    }

    const shutdown = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'shutdown' });
    const input = `Content-Length: ${shutdown.length}\r\n\r\n${shutdown}`;
    expect(repo.run('sh', ['-c', examplesOf('lsp')[0]], { input }).stdout).toContain('"id":1');

    for (const line of systemHas('terminal') ? examplesOf('commit') : []) {
      repo.git('add', repo.write('file', line));
      const session = shellInTerminal(repo, line);
      await session.answer(...PLAIN);
      expect((await session.end()).status).toBe(0);
    }

    rmSync(repo.path('conventional-commits.yaml'));
    repo.write('.commitlintrc.json', COMMITLINT);
    run(examplesOf('switch')[0]);
    expect(repo.read('conventional-commits.yaml')).toContain('commitlint');
  },
});
