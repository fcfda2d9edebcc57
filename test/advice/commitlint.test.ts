import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import * as catalogue from '../../src/advice/commitlint';
import { describeAdvice, withCcvalOnPath } from '../helpers/advice';

const CALLS = ['--from main --to HEAD', '--last --strict', '--from-last-tag', '--edit "$1"'];

describeAdvice(catalogue, {
  sameCheck(repo) {
    withCcvalOnPath(repo);
    rmSync(repo.path('conventional-commits.yaml'));
    repo.write('.commitlintrc.json', { extends: ['@commitlint/config-conventional'] });
    repo.write('check.sh', CALLS.map((args) => `commitlint ${args}\n`).join(''));
    repo.git('tag', 'v1', 'main');
    repo.store('feta: a');
    const lines = repo.ccval(['--init']).stderr.match(/(?<=becomes: ).*/g);
    const file = repo.write('../message', 'feta: a\n');
    expect(lines.map((line) => repo.run('sh', ['-c', line, 'hook', file]).status)).toEqual(CALLS.map(() => 1));
  },
});
