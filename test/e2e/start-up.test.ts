import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hookedRepository, repository } from '../helpers/sandbox';

test('a hook that passes a message loads none of the other commands', () => {
  const repo = hookedRepository();
  repo.write('conventional-commits.yaml', 'preset: conventional');
  const spy = `const fs = require('fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (/\\.js$/.test(path) && console.error(path), read(path, ...rest));`;
  const { status, stderr } = repo.commit('fix: x', {
    env: { NODE_OPTIONS: `--require ${repo.write('../spy.cjs', spy)}` },
  });
  expect([status, stderr.match(/(?<=dist\/).*/g).sort()]).toEqual([
    0,
    ['cli.js', 'js-yaml.js', 'launch.js', 'message-command.js', 'zod.js'],
  ]);
});

test('an edit in dist/ takes effect, although the bytecode of the same length is cached', () => {
  const repo = repository();
  repo.cli = repo.addPackage();
  const dist = repo.at('node_modules/ccval/dist');
  const refusal = () => repo.ccval(['-p', 'conventional', '-m', 'feta: a']).stderr;
  expect(refusal()).toContain('unknown');
  expect(readdirSync(dist.dir).join()).toMatch(/message-command.*\.cache/);
  dist.write('message-command.js', dist.read('message-command.js').replaceAll('unknown ', 'strange '));
  expect(refusal()).toContain('strange');
});
