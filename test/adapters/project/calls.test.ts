import { expect, test } from 'vitest';
import { findCalls } from '../../../src/adapters/project/calls/find';

const SCRIPTS = new Map([
  ['release', 'npm test && semantic-release --debug'],
  ['first', 'semantic-release && echo done'],
]);
const callsIn = (text) =>
  findCalls({ text, folder: '.' }, 'semantic-release', SCRIPTS).map(({ route, args }) =>
    [route, ...args.map((word) => word.text)].join(' '),
  );

test.each([
  ['semantic-release -b main', 'direct -b main'],
  ['yarn run semantic-release --preset x', 'direct --preset x'],
  ['npx -p semantic-release@24 -p other semantic-release@24 -d', 'direct -d'],
  ['npm exec -- semantic-release -d', 'direct -d'],
  ['GH_TOKEN=$T ./node_modules/.bin/semantic-release \\\n  -d # --preset x', 'direct -d'],
  ['npm ci && pnpm dlx semantic-release | tee log', 'direct'],
  ['npm run release -- --preset x', 'script --debug --preset x'],
  ['npm run release --preset=x', 'script --debug'],
  ['yarn first --preset x', 'script'],
  ['dotenv -- semantic-release -d', 'unknown -d'],
  ['lerna exec -- npx semantic-release -e shared', 'unknown -e shared'],
  ['docker run node sh -c "npm ci && npx semantic-release -d"', 'unknown -d'],
  ['echo "next=$(npx semantic-release -d)"', 'unknown -d'],
])('%j is a call: %s', (text, call) => {
  expect(callsIn(text)).toEqual([call]);
});

test.each([
  'echo yarn run semantic-release --preset x',
  'echo "npx semantic-release --preset x"',
  '# npx semantic-release',
  'npm install -g semantic-release',
  'yarn add semantic-release',
  'npm run semantic-release',
  'npx @acme/semantic-release',
  'npx semantic-release-monorepo',
  'cat <<END\nsemantic-release\nEND',
  'command -v semantic-release',
])('%j is none', (text) => {
  expect(callsIn(text)).toEqual([]);
});

test('a call runs in the folder that the lines above it lead to', () => {
  const [call] = findCalls({ text: 'cd src\ncd adapters && semantic-release', folder: '.' }, 'semantic-release');
  expect(call.folder).toMatch(/src.adapters$/);
});
