// The action as GitHub unpacks it: sources alone. The install needs npm's cache or a registry.
import { cpSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runAction } from '../helpers/action';
import { ROOT, repository, snapshot } from '../helpers/sandbox';

test('the action builds itself outside its folder, once for each revision that a runner keeps', () => {
  const origin = repository();
  const action = origin.at('../action');
  for (const name of ['package.json', 'package-lock.json', 'tsconfig.json', 'bin', 'presets', 'scripts', 'src']) {
    cpSync(join(ROOT, name), action.path(name), { recursive: true });
  }
  const sources = snapshot(action.dir);
  // Between them, these load each package that checking may need.
  origin.write('package.json', { workspaces: ['packages/*'] });
  origin.write('packages/api/package.json', { name: 'api' });
  origin.write('a.toml', '[scope]\nvalues-from = "workspaces"\npaths-from = "workspaces"');
  origin.write('b.yaml', 'description: { regexes: [ok] }\nrelease-tool: semantic-release');
  origin.write('ccval.config.mjs', `import 'ccval'; export default { extends: ['./a.toml', './b.yaml'] };`);
  origin.git('add', '--all');
  const before = origin.store('chore: root');
  const sha = origin.store('feat(api): ok', 'fix(apj): 日本語');
  const push = { name: 'push', event: { ref: 'refs/heads/main', before, after: sha }, sha };

  const cache = origin.at('../tools');
  const npmSettings = Object.entries(process.env).filter(([name]) =>
    /^npm_config_(?:registry|cache|userconfig)$|proxy$|CA_CERTS$/i.test(name),
  );
  const env = {
    ...Object.fromEntries(npmSettings),
    HOME: homedir(),
    NODE_ENV: 'production',
    GITHUB_ACTION_PATH: action.dir,
    RUNNER_TOOL_CACHE: cache.dir,
  };
  const run = (more) => runAction(origin, origin.at('../empty'), push, {}, { ...env, ...more });
  const outputs = {
    status: 'failed',
    message: expect.stringContaining('scope.values'),
    bump: 'minor',
    breaking: 'false',
    type: '',
    scope: '',
    'next-version': '1.0.0',
  };

  const first = run();
  expect(first.outputs, first.log).toEqual(outputs);
  expect(first.log).toMatch(/added \d\d packages[\s\S]*did you mean "api"/);
  expect(snapshot(action.dir)).toEqual(sources);

  const withoutNpm = { PATH: origin.pathWith('node', 'git', 'bash') };
  expect(run(withoutNpm).outputs).toEqual(outputs);
  action.write('src/new.ts', '');
  expect(run(withoutNpm)).toMatchObject({
    status: 5,
    log: expect.stringContaining('cannot build ccval'),
    outputs: { status: 'error' },
  });
  expect(readdirSync(cache.path('ccval'))).toHaveLength(1);
  expect(run({ RUNNER_TOOL_CACHE: action.path('package.json') }).outputs).toEqual(outputs);
});
