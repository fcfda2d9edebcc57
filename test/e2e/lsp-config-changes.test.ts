import { expect, test } from 'vitest';
import { startServer } from '../helpers/lsp';
import { repository } from '../helpers/sandbox';

test.each([
  ['a key that is added to package.json', {}, 'package.json', {}, { ccval: { scope: { values: ['b'] } } }],
  [
    "a workspace's name",
    { 'package.json': { workspaces: ['libs/*'], ccval: { scope: { 'values-from': 'workspaces' } } } },
    'libs/one/package.json',
    { name: 'a' },
    { name: 'b' },
  ],
  [
    'JSON that an ES module requires through another file',
    {
      'ccval.config.mjs': "import values from './lib/scopes.cjs'; export default { scope: { values } };",
      'lib/scopes.cjs': "module.exports = require('./scopes.json');",
    },
    'lib/scopes.json',
    '["a"]',
    '["b"]',
  ],
])('the language server follows %s', async (_, files, path, before, after) => {
  const repo = repository();
  for (const [name, content] of Object.entries({ ...files, [path]: before })) repo.write(name, content);
  const message = (await startServer(repo)).open('fix(a): x\n');
  expect(await message.codes()).toEqual([]);
  repo.write(path, after);
  await message.comesTo(['scope.values']);
});
