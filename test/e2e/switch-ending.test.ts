// The switch ends: it counts only work, and a call that fetched commitlint fetches ccval.
import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { obey } from '../helpers/advice';
import { repository } from '../helpers/sandbox';
import { COMMITLINT, commitAll, onCommitlint, pretty, switched, unwrapped } from '../helpers/switch';
import { hostedTag } from '../helpers/tag';
import { thoroughTest } from '../helpers/via';

const CI = '.github/workflows/a.yml';
const HOOK = '.git/hooks/commit-msg';
const COMPLETE = /The switch is complete\.\n$/;
const job = (...steps) =>
  `on: push\njobs:\n  a:\n    steps:\n${['uses: actions/checkout@v4', ...steps].map((step) => `      - ${step}\n`).join('')}`;
const ADDRESS = 'git+https://example.com/ccval.git#v1.0.0';
const FROM_GIT = { devDependencies: { ccval: ADDRESS } };
const FETCH = `npx --yes --allow-git=all --package ${ADDRESS} ccval`;
const ENTRY = `repos:
  - repo: https://example.com/commitlint-pre-commit-hook # theirs
    rev: 0123abc # frozen: v9.22.0
    hooks:
      - id: commitlint
        stages: [commit-msg]
        additional_dependencies:
          - '@commitlint/config-conventional'
# the end
`;

function withoutPackage(files) {
  const repo = repository();
  for (const [name, text] of Object.entries({ '.commitlintrc.json': COMMITLINT, ...files })) repo.write(name, text);
  commitAll(repo);
  return repo;
}

test('names, comments and lists are mentioned once, and are not work', () => {
  const repo = onCommitlint({
    [CI]: `name: commitlint
jobs:
  commitlint:
    steps:
      - run: npm ci # for commitlint
      - name: Run commitlint
        id: commitlint
        run: npx commitlint --last
      - run: echo commitlint is done
        if: steps.commitlint.outcome == 'success'
  after:
    needs:
      - commitlint
`,
    Makefile: '.PHONY: commitlint\ncommitlint:\n\ttrue\nall: commitlint\n\tmake commitlint\n',
    '.github/dependabot.yml': "groups:\n  commitlint:\n    patterns: ['@commitlint/*']\n",
    '.npmignore': '.commitlintrc.json\n',
  });
  const said = switched(repo);
  expect(said).toMatch(COMPLETE);
  expect(unwrapped(said)).toContain(`can stay: .github/dependabot.yml, ${CI}, .npmignore, Makefile.`);
  expect(repo.read(CI)).toContain('  commitlint:\n');
});

test.each([
  ['Dockerfile', 'RUN npm install -g @commitlint/cli\n'],
  ['mise.toml', '"npm:@commitlint/cli" = "19"\n'],
  ['.overcommit.yml', 'CommitMsg:\n  Commitlint:\n    enabled: true\n'],
  [CI, 'jobs:\n  a:\n    uses: org/shared/.github/workflows/commitlint.yml@v1\n'],
])('a line that may need commitlint is work: %s', (name, text) => {
  const said = switched(onCommitlint({ [name]: text }, { devDependencies: { ccval: '*', '@commitlint/cli': '*' } }));
  expect(unwrapped(said)).toMatch(
    new RegExp(`1\\. ${name}:\\d may still need .* ccval --.* 2\\. Then remove.*2 things left`),
  );
});

test("a workspace's own commitlint packages get their own removal", () => {
  const repo = onCommitlint({ 'web/package.json': pretty({ devDependencies: { '@commitlint/cli': '^19' } }) });
  obey(repo, switched(repo), /cd web && npm uninstall/);
  expect(switched(repo)).toMatch(COMPLETE);
});

test('the last line gives the removal once nothing else is left', () => {
  const repo = onCommitlint(
    { [HOOK]: '#!/bin/sh\nnpx commitlint -e $1\n' },
    { devDependencies: { ccval: '*', commitlint: '*' } },
  );
  expect(switched(repo)).toMatch(/Only the removal of commitlint is left: npm uninstall commitlint\n$/);
});

describe('a call that fetched commitlint', () => {
  test.each([
    ['Makefile', 'a:\n\t@npx --yes -p @commitlint/cli commitlint -f main\n', `a:\n\t@${FETCH} --range main..HEAD\n`],
    ['.gitlab-ci.yml', 'a:\n  script:\n    - npx commitlint --last\n', `a:\n  script:\n    - ${FETCH} --range HEAD\n`],
    [
      CI,
      job('run: npm i --no-save @commitlint/{cli,config-conventional} jq', 'run: npx commitlint --last'),
      job(`run: npm i --no-save jq --allow-git=all ${ADDRESS}`, 'run: npx --no-install ccval --range HEAD'),
    ],
    [
      CI,
      job('run: npm install -g commitlint@19', 'run: commitlint --last'),
      job(`run: npm install -g --allow-git=all ${ADDRESS}`, 'run: ccval --range HEAD'),
    ],
    [
      CI,
      job('uses: wagoid/commitlint-github-action@v6\n        with:\n          configFile: gone.js'),
      job(`run: ${FETCH} --ci`).replace('@v4', '@v4\n        with:\n          fetch-depth: 0'),
    ],
    [
      '.pre-commit-config.yaml',
      ENTRY,
      'repos:\n  - repo: https://example.com/ccval.git # theirs\n    rev: v1.0.0\n    hooks:\n      - id: ccval\n        stages: [commit-msg]\n# the end\n',
    ],
  ])('fetches ccval from its address: %s %#', (name, before, after) => {
    const repo = onCommitlint({ [name]: before }, FROM_GIT);
    expect(switched(repo)).toMatch(COMPLETE);
    expect(repo.read(name)).toBe(after);
    expect(switched(repo).includes('has no commit-msg hook')).toBe(!name.includes('pre-commit'));
  });

  test.each([
    ['another job', '  b:\n    defaults: {run: {working-directory: web}}\n', true],
    ['the workflow', 'defaults: {run: {working-directory: web}}\n', false],
  ])('heeds the working directory of %s only if the step would run there', (_, rest, isChanged) => {
    const repo = onCommitlint({ [CI]: job('uses: wagoid/commitlint-github-action@v6') + rest }, FROM_GIT);
    switched(repo);
    expect(repo.read(CI).includes(FETCH)).toBe(isChanged);
  });

  test('keeps its install while another call of the job stays', () => {
    const text = job('run: npm i @commitlint/cli', 'run: npx commitlint --last', 'run: log=$(npx commitlint --last)');
    const repo = onCommitlint({ [CI]: text }, FROM_GIT);
    expect(switched(repo)).toContain('- run: log=$(npx --no-install ccval --range HEAD)\n');
    expect(repo.read(CI)).toBe(text);
  });

  test.each([
    [
      "the config imports the project's packages",
      { 'ccval.config.mjs': "import 'ccval';\nexport default {};" },
      'imports ccval',
    ],
    [
      'the job has no checkout',
      { [CI]: job('run: npx -y commitlint -l').replace(/.*checkout.*\n/, '') },
      'add a checkout',
    ],
    [
      'the job writes its own config',
      { [CI]: job('run: echo {} > .commitlintrc', 'run: npx -y commitlint -l') },
      'of its own',
    ],
  ])('stays if %s', (_, files, why) => {
    const repo = onCommitlint({ [CI]: job('run: npx -y commitlint -l'), ...files }, FROM_GIT);
    expect(unwrapped(switched(repo))).toContain(why);
    expect(repo.git('diff')).toBe('');
  });

  test('gets a marked gap where the address is not known, and no advice to get a package.json', () => {
    const repo = withoutPackage({ '.pre-commit-config.yaml': ENTRY, 'a.sh': 'npx commitlint --last\n' });
    const said = switched(repo);
    expect(said).toContain('+   - repo: <the git URL of ccval> # theirs\n');
    expect(said).toContain(`--package git+<the git URL of ccval>#v${version} ccval --range HEAD\n`);
    expect(said).toMatch(/^(?!.*(?:package\.json|devDependencies)).*2 things left/s);
    expect(repo.git('diff')).toBe('');
  });
});

test('a config that git ignores is work, on each run', () => {
  const repo = onCommitlint({ '.gitignore': '/*\n!/package.json\n!/.gitignore\n' });
  for (const said of [switched(repo), switched(repo)])
    expect(said).toMatch(/1\. Git ignores .*git add --force.*not complete/s);
  repo.git('add', '--force', 'conventional-commits.yaml');
  expect(switched(repo)).toMatch(COMPLETE);
});

test('a generated file is left, with the line for its source', () => {
  const text = `# ~~ Generated by projen. To modify, edit .projenrc.js\n${job('run: npm ci', 'run: npx commitlint --last')}`;
  const repo = onCommitlint({ [CI]: text });
  expect(unwrapped(switched(repo))).toContain(
    'generated, so change its source. The new line is: - run: npx --no-install',
  );
  expect(repo.read(CI)).toBe(text);
});

test("a lost rule stays on the list after commitlint's config is gone, until its line is deleted", () => {
  const repo = onCommitlint({ '.commitlintrc.json': { ...COMMITLINT, rules: { 'no-such-rule': [2, 'always'] } } });
  expect(switched(repo)).toMatch(/^(?!.*can go too).*1\. no-such-rule/s);
  rmSync(repo.path('.commitlintrc.json'));
  expect(switched(repo)).toMatch(/1\. no-such-rule.*not complete/s);
  repo.write('conventional-commits.yaml', repo.read('conventional-commits.yaml').replace(/# - no-such-rule.*\n/, ''));
  expect(switched(repo)).toMatch(COMPLETE);
});

describe('a config that is code', () => {
  function withCode(code, files = {}) {
    const repo = onCommitlint({ 'commitlint.config.cjs': code, ...files });
    rmSync(repo.path('.commitlintrc.json'));
    return repo;
  }
  const RULES = "rules: { 'type-empty': [2, 'never'] }";

  test("and reads its hook's variable gets that reason", () => {
    const repo = withCode(`require('fs').readFileSync(process.env.MESSAGE_FILE);\nmodule.exports = { ${RULES} };`);
    const { status, stderr } = repo.ccval(['switch']);
    expect([status, unwrapped(stderr)]).toEqual([
      3,
      expect.stringContaining('reads MESSAGE_FILE from the environment'),
    ]);
  });

  test.each([
    ['only the prompt', RULES, false],
    ['the rules too', `...(branch ? { ${RULES} } : {})`, true],
  ])('and asks git for %s', (_, rules, isLost) => {
    const code = `const { execSync } = require('child_process');
function ask() { return execSync('git branch').toString(); }
const branch = ask();
module.exports = {
  ${rules},
  prompt: { defaultScope: branch, alias: process.env.ALIAS },
};`;
    expect(switched(withCode(code)).includes('not complete')).toBe(isLost);
  });

  test('is not taken for empty where a layer of it fails to load', () => {
    const team = 'node_modules/commitlint-config-team/index.js';
    const repo = withCode(`module.exports = { ${RULES}, helpUrl: () => require('commitlint-config-team') };`, {
      [team]: "module.exports = { rules: require('./gone') };",
    });
    expect(unwrapped(switched(repo))).toContain('so ccval cannot tell which rules it computes');
  });
});

test('a --config that does not exist is said not to', () => {
  const repo = onCommitlint({}, { scripts: { lint: 'commitlint --config gone.js --last' } });
  expect(switched(repo)).toContain('gone.js, which does not exist');
});

test('ccval init gives one next step, and adds no second check to the hook', () => {
  const text = '#!/bin/sh\nnpx commitlint -e $1\n';
  const repo = onCommitlint({ [HOOK]: text });
  for (const { status, stderr } of [repo.ccval(['init']), repo.ccval(['init'])]) {
    expect([status, stderr.match(/^ +(?:npx |\S*ccval (?:--|[a-z]+$)).*/gm)]).toEqual([
      0,
      [expect.stringMatching(/ccval .*switch$/)],
    ]);
    expect(repo.read(HOOK)).toBe(text);
  }
});

thoroughTest('a project with no package.json is complete after one command, and its new lines work in a clone', () => {
  const address = `git+${hostedTag()}#v${version}`;
  const repo = withoutPackage({ 'check.sh': 'npx -p @commitlint/cli commitlint --last\n' });
  const env = { npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  const { stderr } = repo.run('npx', ['--yes', '--allow-git=all', '--package', address, 'ccval', 'switch'], { env });
  expect(stderr).toMatch(COMPLETE);
  commitAll(repo);
  const clone = repo.clone('clone');
  const statuses = ['fix: a', 'feta: a'].map((message) => {
    clone.store(message);
    return clone.run('sh', ['check.sh'], { env }).status;
  });
  expect(statuses).toEqual([0, 1]);
});

test.each(['npx --no -- commitlint', 'pnpm exec commitlint'])(
  'with no package.json, a hook that ran %s does not start to need the network',
  (call) => {
    const repo = withoutPackage({});
    repo.write(HOOK, `#!/bin/sh\n${call} --edit "$1"\n`, 0o755);
    expect(unwrapped(switched(repo))).toMatch(/takes commitlint from PATH.* is: ccval "\$1"/s);
    expect(repo.read(HOOK)).toContain(call);
  },
);

test('a project on another checker is told that the switch does not cover it', () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'preset: basic\n');
  commitAll(repo);
  expect(switched(repo)).not.toContain('only from commitlint');
  repo.write('.gitlint', '[general]\n');
  expect(switched(repo)).toMatch(/only from commitlint.*\n +\.gitlint configures gitlint, and was not translated/);
});

test('a hook that now fetches ccval is said to need the network', () => {
  const address = `git+${hostedTag()}#v${version}`;
  const repo = withoutPackage({});
  repo.write(HOOK, `#!/bin/sh\nnpx --yes --allow-git=all --package ${address} ccval "$1"\n`, 0o755);
  const { stderr } = repo.ccval(['switch'], { env: { npm_config_offline: 'true' } });
  expect(stderr).toContain('That call fetches ccval, so a commit needs the network.');
});

test('the lines that name the fetched hook by its id change with it, and those of a local hook stay', () => {
  const steps = (id) => job(`run: pre-commit run ${id} --hook-stage commit-msg`, `run: SKIP=a,${id} git commit`);
  const fetched = onCommitlint(
    { '.pre-commit-config.yaml': `ci: {skip: [commitlint]}\n${ENTRY}`, [CI]: steps('commitlint') },
    FROM_GIT,
  );
  expect(switched(fetched)).toMatch(COMPLETE);
  expect([fetched.read(CI), fetched.read('.pre-commit-config.yaml')]).toEqual([
    steps('ccval'),
    expect.stringContaining('skip: [ccval]'),
  ]);

  const entry =
    'repos:\n- repo: local\n  hooks:\n  - id: commitlint\n    entry: commitlint --edit\n    stages: [commit-msg]\n';
  const local = onCommitlint({ '.pre-commit-config.yaml': entry, [CI]: steps('commitlint') });
  expect([switched(local), local.read(CI)]).toEqual([expect.stringMatching(COMPLETE), steps('commitlint')]);
});

const gitlab = (lines) => ({ '.gitlab-ci.yml': `a:\n  ${lines}\n  script: [npx commitlint --last]\n` });
const OWN_ENVIRONMENT = `repos:
- repo: local
  hooks:
  - id: commitlint
    entry: commitlint --edit
    additional_dependencies: ['@commitlint/cli', '@commitlint/config-conventional']
`;

test.each([
  ['a job that GitLab does not check out', gitlab('variables: {GIT_STRATEGY: none}'), 'add a checkout'],
  ['an image with no git', gitlab('image: node:20-alpine'), 'may have no git'],
  [
    "an install on which a Makefile's call relies",
    { [CI]: job('run: npm i -g @commitlint/cli', 'run: make'), Makefile: 'a:\n\tcommitlint --last\n' },
    'together with another line',
  ],
  [
    'a hook with packages of its own',
    { '.pre-commit-config.yaml': OWN_ENVIRONMENT },
    `additional_dependencies: [${ADDRESS}]`,
  ],
  [
    'a range from a tag, where there is none',
    { 'a.sh': 'node_modules/.bin/commitlint --from-last-tag\n' },
    'has no tag',
  ],
  [
    'an action that only advised',
    { [CI]: job('uses: wagoid/commitlint-github-action@v6\n        with:\n          failOnErrors: false') },
    'continue-on-error',
  ],
])('nothing is changed in %s', (_, files, why) => {
  const repo = onCommitlint(files, FROM_GIT);
  expect(unwrapped(switched(repo))).toContain(why);
  expect(repo.git('diff')).toBe('');
});

test('a line to paste keeps what the switch has changed in that line', () => {
  const scripts = { a: 'commitlint --last', b: 'commitlint --last --help-url x' };
  const repo = onCommitlint({ 'package.json': JSON.stringify({ scripts, ...FROM_GIT }) });
  expect(switched(repo)).toContain('{"scripts":{"a":"ccval --range HEAD","b":"ccval --range HEAD"}');
});
