import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import { describeAdvice, obey } from '../helpers/advice';
import { onCommitlint } from '../helpers/switch';

const CALLS = ['--from main --to HEAD', '--last --strict', '--from-last-tag -q', '--edit "$1"'];

function withScript(repo) {
  repo.git('tag', 'v1', 'main');
  rmSync(repo.path('conventional-commits.yaml'));
  onCommitlint({ 'check.sh': CALLS.map((args) => `node_modules/.bin/commitlint ${args}\n`).join('') }, {}, repo);
}

describeAdvice({
  sameCheck(repo) {
    withScript(repo);
    const lines = repo.ccval(['--init']).stderr.match(/node_modules\/\.bin\/ccval .*/g);
    for (const [message, status] of [
      ['fix: a', 0],
      ['feta: a', 1],
    ]) {
      repo.store(message);
      const file = repo.write('../message', `${message}\n`);
      expect(lines.map((line) => repo.run('sh', ['-c', line, 'hook', file]).status)).toEqual(CALLS.map(() => status));
    }
  },
  switchNow(repo) {
    withScript(repo);
    obey(repo, repo.ccval(['--init']).stderr, /(?:npx|\S*\/out\/ccval)(?: .*)? --switch/);
    expect(repo.read('check.sh')).not.toContain('commitlint');
  },
});
