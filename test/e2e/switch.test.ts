// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the shell's, or a workflow's

import { rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withCcvalOnPath } from '../helpers/advice';
import { npmOnly } from '../helpers/npm-only';
import { expectGuarded, expectNotRunning, repository, runHusky, snapshot } from '../helpers/sandbox';
import { COMMITLINT, commitAll, onCommitlint, PROVED, pretty, switched, unwrapped } from '../helpers/switch';
import { needs } from '../helpers/system';

const LISTED = { devDependencies: { ccval: '*', '@commitlint/cli': '*' } };
const HOOK = '.git/hooks/commit-msg';
const WORKFLOW = '.github/workflows/a.yml';
const workflow = (steps) =>
  `on: push\njobs:\n  commitlint:\n    name: Run commitlint\n    steps:\n${steps.replace(/^(?=.)/gm, '      ')}`;

describe('a line of shell', () => {
  const CHANGED = [
    ['npx --no-install commitlint --edit "$1" # why', 'npx --no-install ccval "$1" # why'],
    ['npx --no -- commitlint --edit ${1}', 'npx --no -- ccval ${1}'],
    ['npx --no commitlint -e $1', 'npx --no -- ccval $1'],
    ['npx commitlint --version', 'npx --no-install ccval --version'],
    ['npm exec commitlint -- --last -V', 'npm exec --no -- ccval --range HEAD'],
    ['yarn commitlint --edit', 'yarn ccval'],
    ['bunx --no -- commitlint --edit $1 --strict', 'bun run ccval --max-warnings 0 $1'],
    [
      'pnpm exec commitlint --from "$BASE" --to HEAD || { exit 1; }',
      'pnpm exec ccval --range "$BASE"..HEAD || { exit 1; }',
    ],
    [
      'npx commitlint --from=$(git merge-base a b) --to=$SHA',
      'npx --no-install ccval --range $(git merge-base a b)..$SHA',
    ],
    ['npx commitlint \\\n  --from main \\\n  --verbose', 'npx --no-install ccval --range main..HEAD'],
    [
      'if echo "$M" | npx commitlint -V >/dev/null 2>&1; then :; fi',
      'if echo "$M" | npx --no-install ccval --stdin >/dev/null 2>&1; then :; fi',
    ],
    ['A=b ./node_modules/.bin/commitlint -g .commitlintrc.json -l', 'A=b ./node_modules/.bin/ccval --range HEAD'],
    ['node node_modules/@commitlint/cli/cli.js --cwd . -l', 'node node_modules/ccval/bin/ccval.js --range HEAD'],
  ];
  const UNCERTAIN = [
    'commitlint --last',
    'pnpm dlx commitlint --edit $1',
    'npx --yes @commitlint/cli@19 --last',
    'npx commitlint --config other.js --last',
    'npx commitlint -x @commitlint/config-angular --last',
    'npx commitlint --to HEAD',
    'npx commitlint "$@"',
    'npx commitlint --print-config',
    'docker run node npx commitlint --last',
    '"$BIN/commitlint" --last',
    `npx husky add .husky/commit-msg 'npx commitlint --edit $1'`,
    'OUT=$(npx commitlint --last) && echo ok',
  ];
  const NO_CALLS = [
    '# npx commitlint --last',
    'npm install -D commitlint @commitlint/cli',
    'echo "run npx commitlint --last"',
    'cat <<END\nnpx commitlint --last\nEND',
    'make commitlint',
    'cp commitlint.config.js dist',
  ];

  test('is changed where that is sure, listed where it is not, and passed over if it is no call', () => {
    const script = (side) => [...CHANGED.map((pair) => pair[side]), ...UNCERTAIN, ...NO_CALLS, ''].join('\n');
    const repo = onCommitlint({ 'check.sh': script(0), 'README.md': 'npx commitlint --last' }, LISTED);
    const listed = repo.ccval(['--init']).stderr;
    expect(repo.read('check.sh')).toBe(script(0));
    const said = switched(repo);
    expect(repo.read('check.sh')).toBe(script(1));
    for (const output of [listed, said]) {
      expect(/check\.sh:\n((?: {6}.*\n)+)/.exec(output)[1].match(/\S.*/g)).toEqual(CHANGED.map(([, line]) => line));
      expect(output).not.toContain('README');
    }
    const first = script(1).split('\n').indexOf(UNCERTAIN[0]) + 1;
    const numbers = said.match(/(?<=^ +\d+\. check\.sh:)[\d,]+(?=:)/gm).flatMap((some) => some.split(',').map(Number));
    expect(numbers.sort((a, b) => a - b)).toEqual(UNCERTAIN.map((_, at) => first + at));
    for (const line of [
      'OUT=$(npx --no-install ccval --range HEAD) && echo ok',
      'docker run node npx --no-install ccval --range HEAD',
      '"$BIN/ccval" --range HEAD',
    ])
      expect(said).toContain(`${line}\n`);
  });

  test('stays behind a test for commitlint, which would switch the check off', () => {
    const text = 'if [ -x node_modules/.bin/commitlint ]; then npx commitlint --edit $1; fi\n';
    const repo = onCommitlint({ [HOOK]: text });
    expect(switched(repo)).toContain('first tests for commitlint');
    expect(repo.read(HOOK)).toBe(text);
  });
});

describe('a hook', () => {
  test('under husky keeps its other lines, which the proof does not run, and a second run changes nothing', () => {
    const repo = onCommitlint({ '.husky/commit-msg': 'touch ../ran\ncommitlint --edit "$1"\n' });
    runHusky(repo);
    const head = repo.git('rev-parse', 'HEAD');
    expect(switched(repo)).toMatch(PROVED);
    expect([repo.read('.husky/commit-msg'), repo.has('../ran')]).toEqual(['touch ../ran\nccval "$1"\n', false]);
    const before = snapshot(repo.dir);
    expect(switched(repo)).toMatch(PROVED);
    expect(snapshot(repo.dir)).toEqual(before);
    expect(repo.git('rev-parse', 'HEAD')).toBe(head);
    expectGuarded(repo);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
  });

  test.each([
    ['commitlint --edit', 'node_modules/.bin/ccval'],
    ['pnpm exec commitlint --edit $1', 'node_modules/.bin/ccval $1'],
    ['cat "$1" | npx commitlint', 'cat "$1" | node_modules/.bin/ccval --file -'],
    ['FILE=$1\nnpx commitlint -e "$FILE"', 'FILE=$1\nnode_modules/.bin/ccval "$FILE"'],
    ['cd .git/.. && npx commitlint -e $1', 'cd .git/.. && npx --no-install ccval'],
  ])('that git does not track is copied first: %s', (before, after) => {
    needs('modes');
    const repo = onCommitlint({ [HOOK]: `#!/bin/sh\n${before}\n` });
    const said = switched(repo);
    expect(said).toMatch(PROVED);
    expect(repo.read(/kept in (.*)\./.exec(said)[1])).toBe(`#!/bin/sh\n${before}\n`);
    expect([repo.read(HOOK), statSync(repo.path(HOOK)).mode & 0o777]).toEqual([`#!/bin/sh\n${after}\n`, 0o755]);
    expectGuarded(repo);
  });

  test('that is a link stays one', () => {
    needs('links');
    const repo = onCommitlint({ 'tools/check.sh': '#!/bin/sh\nnpx commitlint -e $1\n' }, LISTED);
    symlinkSync('../../tools/check.sh', repo.path(HOOK));
    expect(switched(repo)).toMatch(PROVED);
    expect([snapshot(repo.path(HOOK)), repo.read(HOOK)]).toEqual([
      '../../tools/check.sh',
      '#!/bin/sh\nnpx --no-install ccval $1\n',
    ]);
  });

  test('that other repositories share is left', () => {
    const repo = onCommitlint({ '../hooks/commit-msg': 'npx commitlint -e $1\n' }, LISTED);
    repo.git('config', '--global', 'core.hooksPath', repo.path('../hooks'));
    expect(switched(repo)).toContain('outside this repository');
    expect(repo.read('../hooks/commit-msg')).toBe('npx commitlint -e $1\n');
  });

  test('is tried with a message that suits the config', () => {
    const rules = { 'type-enum': [2, 'always', ['task']], 'references-empty': [2, 'never'] };
    const repo = onCommitlint({ '.commitlintrc.json': { rules }, [HOOK]: 'npx commitlint -e $1\n' });
    repo.store('task: correct it\n\nCloses #1');
    expect(switched(repo)).toContain('takes "task: correct it"');
  });

  test('that would block every commit, or that git does not run, is said to', () => {
    const repo = onCommitlint({ [HOOK]: 'gone/.bin/commitlint -e $1\n' });
    expect(repo.ccval(['--init', '--switch'])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('may block'),
    });
    repo.write(HOOK, 'npx commitlint -e $1\n', 0o644);
    expect(switched(repo)).toMatch(/git would not run ccval: .*not executable/);
  });

  test('is left where the project has no ccval', () => {
    const repo = onCommitlint({ [HOOK]: 'npx commitlint -e $1\n' });
    rmSync(repo.path('node_modules'), { recursive: true });
    const { status, stderr } = repo.ccval(['--init', '--switch']);
    expect([status, repo.read(HOOK)]).toEqual([3, 'npx commitlint -e $1\n']);
    expect(stderr).toContain('add ccval to devDependencies');
  });

  test("in husky 4's configs", () => {
    const hooks = (command) => ({ hooks: { 'commit-msg': command } });
    const call = 'commitlint -c .commitlintrc.json -E HUSKY_GIT_PARAMS';
    const code = (command) => `module.exports = {\n  hooks: { 'commit-msg': '${command}' },\n};\n`;
    const files = { '.huskyrc': pretty(hooks(call)), 'husky.config.js': code(call), [HOOK]: '# husky\n' };
    const repo = onCommitlint(files, { husky: hooks(call) });
    expect(switched(repo)).toMatch(PROVED);
    const after = 'ccval "$HUSKY_GIT_PARAMS"';
    expect(JSON.parse(repo.read('package.json')).husky).toEqual(hooks(after));
    expect([repo.read('.huskyrc'), repo.read('husky.config.js')]).toEqual([pretty(hooks(after)), code(after)]);
  });
});

describe('a script of package.json', () => {
  const hook = 'npm run -s commitlint -- --edit "$1"\n';

  test('keeps its name, and the options that it is given change with it', () => {
    const repo = onCommitlint({ [HOOK]: hook }, { scripts: { commitlint: 'commitlint', all: 'npm run commitlint' } });
    expect(switched(repo)).toMatch(PROVED);
    expect(JSON.parse(repo.read('package.json')).scripts).toEqual({ commitlint: 'ccval', all: 'npm run commitlint' });
    expect(repo.read(HOOK)).toBe('npm run -s commitlint -- "$1"\n');
    expectGuarded(repo);
  });

  test('is left with its callers while the file has uncommitted changes', () => {
    const repo = onCommitlint({ [HOOK]: hook }, { scripts: { commitlint: 'commitlint' } });
    const dirty = `${repo.read('package.json')}\n`;
    repo.write('package.json', dirty);
    expect(switched(repo)).toContain('uncommitted changes');
    expect([repo.read('package.json'), repo.read(HOOK)]).toEqual([dirty, hook]);
    commitAll(repo);
    expect(switched(repo)).toMatch(PROVED);
  });
});

describe('a workflow', () => {
  test.each([
    [
      '- run: npm ci\n# keep me\n- name: commitlint --last\n  run: npx commitlint --from ${{ a.b }}~${{ a.c }} --to ${{ a.d }} -V\n',
      '- run: npm ci\n# keep me\n- name: commitlint --last\n  run: npx --no-install ccval --range ${{ a.b }}~${{ a.c }}..${{ a.d }}\n',
    ],
    [
      '- run: |\n    npm ci\n    echo "$T" | npx commitlint\n- run: >-\n    npx commitlint\n    --last\n- run: "npx commitlint -f \\"$A\\""\n',
      '- run: |\n    npm ci\n    echo "$T" | npx --no-install ccval --stdin\n- run: >-\n    npx --no-install ccval --range HEAD\n- run: "npx --no-install ccval --range \\"$A\\"..HEAD"\n',
    ],
    [
      '- uses: actions/checkout@v4\n- run: npx commitlint --last\n',
      '- uses: actions/checkout@v4\n- run: npm ci --ignore-scripts && npx --no-install ccval --range HEAD\n',
    ],
    [
      '- uses: actions/checkout@v4\n- uses: wagoid/commitlint-github-action@abc # v6.2\n  with:\n    configFile: .commitlintrc.json\n    failOnWarnings: true\n# next\n- run: make\n',
      '- uses: actions/checkout@v4\n  with:\n    fetch-depth: 0\n- run: npm ci --ignore-scripts && npx --no-install ccval --max-warnings 0 --ci\n# next\n- run: make\n',
    ],
    [
      '- uses: actions/checkout@v4\n  with:\n    fetch-depth: 0\n- run: npm ci\n- name: Lint\n  uses: wagoid/commitlint-github-action@v5\n',
      '- uses: actions/checkout@v4\n  with:\n    fetch-depth: 0\n- run: npm ci\n- name: Lint\n  run: npx --no-install ccval --ci\n',
    ],
  ])('keeps its layout: %#', (before, after) => {
    const crlf = (steps) => workflow(steps).replaceAll('\n', '\r\n');
    const other = '.github/workflows/b.yml';
    const repo = onCommitlint({ [WORKFLOW]: workflow(before), [other]: crlf(before), 'package-lock.json': '{}' });
    expect(switched(repo)).toMatch(/The switch is complete/);
    expect([repo.read(WORKFLOW), repo.read(other)]).toEqual([workflow(after), crlf(after)]);
  });

  test.each([
    ['- uses: wagoid/commitlint-github-action@v6\n  with:\n    commitDepth: 1\n', 'commitDepth'],
    ['- uses: wagoid/commitlint-github-action@v6\n', 'so fill in <the git URL of ccval>'],
    ['- run: pnpm install\n- run: commitlint --last\n', 'from PATH'],
    ['- uses: ahmadnassri/action-commit-lint@v2\n', 'does not know this action'],
  ])('is left where the new step could fail: %#', (steps, why) => {
    const text = workflow(`- uses: actions/checkout@v4\n${steps}`);
    const repo = onCommitlint({ [WORKFLOW]: text, 'pnpm-lock.yaml': '' });
    expect(unwrapped(switched(repo))).toContain(why);
    expect(repo.read(WORKFLOW)).toBe(text);
  });
});

test("a job may install through the project's own action", () => {
  const repo = onCommitlint({
    [WORKFLOW]: workflow('- uses: ./.github/setup\n- run: npx commitlint --last\n'),
    '.github/setup/action.yml': 'runs:\n  steps:\n    - run: npm ci\n',
  });
  expect(switched(repo)).toMatch(/a\.yml: - run: npx --no-install ccval --range HEAD\n/);
});

test('a template, and a package with a config of its own, are left', () => {
  const call = 'npx commitlint --edit $1\n';
  const repo = onCommitlint(
    { 'templates/.husky/commit-msg': call, 'web/a.sh': call, 'web/.commitlintrc': '{}' },
    LISTED,
  );
  expect(unwrapped(switched(repo))).toMatch(/can stay: templates.* 1\. web\/a\.sh:1: the file may belong to another/);
  expect(repo.git('diff')).toBe('');
});

describe('the removal', () => {
  const devDependencies = (...names) => ({
    devDependencies: Object.fromEntries(
      ['ccval', '@commitlint/cli', ...COMMITLINT.extends, ...names].map((name) => [name, '*']),
    ),
  });

  test('keeps what the config loads, through the old config and as a peer', () => {
    const plugin = 'node_modules/commitlint-plugin-a';
    const repo = onCommitlint(
      {
        'ccval.config.mjs': "import './commitlint.config.cjs';\nexport default { preset: 'conventional' };",
        'commitlint.config.cjs':
          "// require('@commitlint/cli')\nmodule.exports = () => require('commitlint-plugin-a');",
        [`${plugin}/package.json`]: { peerDependencies: { '@commitlint/ensure': '*', '@commitlint/lint': '*' } },
        [`${plugin}/index.js`]: "require('@commitlint/ensure');",
      },
      devDependencies('commitlint-plugin-a', '@commitlint/ensure', '@commitlint/lint'),
    );
    rmSync(repo.path('.commitlintrc.json'));
    const said = switched(repo);
    expect(said).toContain('npm uninstall @commitlint/cli @commitlint/config-conventional @commitlint/lint\n');
    expect(said).toMatch(/keeps commitlint-plugin-a.*\n.*keeps @commitlint\/ensure.*\n +Keep commitlint.config.cjs/);
  });

  test('keeps the config for a prompt that reads it', () => {
    const said = switched(onCommitlint({}, devDependencies('@commitlint/cz-commitlint')));
    expect(said).toMatch(
      /Keep .commitlintrc.json: @commitlint\/cz-commitlint.*is left: npm uninstall @commitlint\/cli\n$/s,
    );
  });
});

test('--switch needs --init, and something to switch from', () => {
  const repo = repository();
  expect([repo.ccval(['--switch']).status, repo.ccval(['--init', '--switch']).status]).toEqual([4, 3]);
  expect(repo.has('conventional-commits.yaml')).toBe(false);
});

test('--hook-status says no for a hook that cannot find its ccval', () => {
  npmOnly('the advice to add the package');
  const repo = repository();
  repo.write('package.json', { name: 'app' });
  for (const call of ['npx --no -- ccval', 'node_modules/.bin/ccval', 'ccval']) {
    repo.write(HOOK, `#!/bin/sh\n${call} "$1"\n`, 0o755);
    expectNotRunning(repo, 'add ccval to devDependencies');
  }
  onCommitlint({}, {}, repo);
  // npx lends its own PATH, which git will not have.
  const { status, stderr } = repo.run('npx', ['--no', '--', 'ccval', '--hook-status']);
  expect([status, repo.commit('fix: a').status]).toEqual([1, 1]);
  expect(stderr).toContain('write node_modules/.bin/ccval');
  withCcvalOnPath(repo);
  expect([repo.ccval(['--hook-status']).status, repo.commit('fix: a').status]).toEqual([0, 0]);
});

describe('what else the project holds', () => {
  test("another job's install is not this one's", () => {
    const jobs =
      '  test:\n    steps:\n      - run: npm ci\n  lint:\n    steps:\n      - uses: actions/checkout@v4\n      - run: npx commitlint --last\n';
    const repo = onCommitlint({ [WORKFLOW]: `on: push\njobs:\n${jobs}` });
    switched(repo);
    expect(repo.read(WORKFLOW)).toContain('npm install --ignore-scripts && npx --no-install ccval --range HEAD');
  });

  test('a ccval config that is not the translation is told apart from one that is', () => {
    const manifest = { devDependencies: { ccval: '*', '@commitlint/cli': '^20' } };
    const repo = onCommitlint({}, manifest);
    repo.ccval(['--init']);
    expect(switched(repo)).toMatch(/^(?!.*differs).*can go too/s);
    repo.write('.commitlintrc.json', { ...COMMITLINT, rules: { 'scope-empty': [2, 'never'] } });
    expect(unwrapped(switched(repo))).toMatch(/^(?!.*can go too).*differs from the translation .* in scope\.required/s);
  });

  test.each([
    ["severity: { type.values: 'off', scope.paths: 'off' }", /in severity\.type\.values\. /],
    ['warn-only: true', /in warn-only\. /],
  ])('a ccval config that adds %s to the translation differs from it', (line, difference) => {
    const repo = onCommitlint({}, { devDependencies: { ccval: '*', '@commitlint/cli': '^20' } });
    repo.ccval(['--init']);
    repo.write('policy.yaml', repo.read('conventional-commits.yaml'));
    repo.write('conventional-commits.yaml', `extends: ./policy.yaml\n${line}\n`);
    expect(unwrapped(repo.ccval(['switch']).stderr)).toMatch(difference);
  });

  test('a call in a folder with rules of its own stays', () => {
    const scripts = { inner: 'cd a && commitlint --last' };
    const repo = onCommitlint({ 'a/.commitlintrc.json': COMMITLINT }, { scripts });
    expect(switched(repo)).toContain('it may read another config');
    expect(JSON.parse(repo.read('package.json')).scripts).toEqual(scripts);
  });

  test("a program that uses commitlint's library keeps it", () => {
    const manifest = { devDependencies: { ccval: '*', '@commitlint/cli': '^20' } };
    const repo = onCommitlint({ 'title.mjs': "import load from '@commitlint/load';" }, manifest);
    repo.write('node_modules/@commitlint/cli/package.json', { dependencies: { '@commitlint/load': '*' } });
    repo.write('node_modules/@commitlint/load/package.json', { version: '20.1.0' });
    expect(switched(repo)).toMatch(/Keep \.commitlintrc\.json: title\.mjs reads it.*@commitlint\/load@20\.1\.0 && /s);
  });
});
