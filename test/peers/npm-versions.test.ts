// The npm and npx commands that the docs and ccval print, under the versions of npm and the shell that have broken them.
import { copyFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { printed } from '../helpers/advice';
import { INSTALL_GUIDE, PAGES, readDoc, recipeWith, tableColumn } from '../helpers/markdown';
import { NPM, project } from '../helpers/project';
import { expectGuarded, repository } from '../helpers/sandbox';
import { hostedTag } from '../helpers/tag';
import { MODULES } from './tools';

const { CCVAL_POWERSHELL: POWERSHELL, CCVAL_TYPESCRIPT_NODE: NEWER_NODE } = process.env;
const ADD_AND_INIT = recipeWith('README.md', '--save-dev');
const ONE_OFF = recipeWith(INSTALL_GUIDE, 'npx --yes');

/** Puts this npm first on the sandbox's PATH, in a folder laid out as Node's installer for Windows does it. */
function withNpm(repo, name, node = process.execPath) {
  const bin = repo.at(join(repo.top, 'nodejs'));
  if (!bin.has('node')) {
    symlinkSync(node, bin.path('node'));
    symlinkSync(join(MODULES, name), bin.at('node_modules').path('npm'));
    for (const program of ['npm', 'npx']) {
      symlinkSync(join(MODULES, name, `bin/${program}-cli.js`), bin.path(program));
      copyFileSync(join(MODULES, name, `bin/${program}.ps1`), bin.path(`${program}.ps1`));
    }
  }
  Object.assign(repo.env, NPM.env, { PATH: bin.dir + delimiter + repo.env.PATH });
  return repo;
}

describe.each([
  ['11.12', process.execPath],
  ['12', Number.parseInt(process.versions.node, 10) >= 24 ? process.execPath : NEWER_NODE],
])('under npm %s', (npm, node) => {
  function setUp(skip) {
    skip(!node, 'this npm needs Node 24: name one in CCVAL_TYPESCRIPT_NODE');
    const repo = withNpm(repository(), `npm-${npm}`, node);
    expect(repo.must('npm', ['--version'])).toMatch(`${npm}.`);
    return repo;
  }

  test('the one-off install works, and so does the command that it prints', ({ skip }) => {
    const repo = setUp(skip);
    const command = ONE_OFF.replace('URL', hostedTag());
    repo.must('sh', ['-ec', command]);
    expectGuarded(repo);

    repo.store('fix:a');
    const { stderr } = repo.run('sh', ['-c', command.replace(/hook install.*/, '--range HEAD~..HEAD')]);
    const [reword] = printed(stderr, /npx .*--reword/);
    expect(reword, stderr).toContain('--allow-git=all');
    repo.must('sh', ['-c', reword], repo.editor('fix: a', { replace: true }));
    expect(repo.git('log', '-1', '--format=%s')).toBe('fix: a');
  });

  test('the global install works, also over an earlier one', ({ skip }) => {
    const repo = setUp(skip);
    const prefix = repo.path('../global');
    Object.assign(repo.env, { npm_config_prefix: prefix, PATH: `${prefix}/bin${delimiter}${repo.env.PATH}` });
    const command = recipeWith(INSTALL_GUIDE, '--global --allow-git').replace('URL', hostedTag());
    repo.must('sh', ['-ec', `${command}${command}ccval hook install`]);
    expectGuarded(repo);
  });

  test("the tag installs in a project, and in a teammate's clone", ({ skip }) => {
    const repo = setUp(skip);
    repo.write('package.json', { name: 'app', private: true });
    repo.write('.gitignore', 'node_modules\n');
    // Only npm 12 needs the setting, but the whole team gets the file.
    repo.write('.npmrc', `${/`(allow-git=\w+)` in `.npmrc`/.exec(readDoc('docs/guides/install.md'))[1]}\n`);
    expect(ADD_AND_INIT).toContain(tableColumn('docs/guides/install.md', 'Add the tag with')[0]);
    repo.must('sh', ['-ec', ADD_AND_INIT.replace('URL', hostedTag())]);
    repo.git('add', '--all');
    expectGuarded(repo);
    const clone = withNpm(repo.clone('teammate'), `npm-${npm}`, node);
    clone.must('npm', ['ci']);
    expectGuarded(clone);
  });
});

describe("in PowerShell, through npm 10.8's npx.ps1", () => {
  const QUIET = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off', DOTNET_CLI_TELEMETRY_OPTOUT: '1' };

  /** Returns a function that runs lines in PowerShell, and ends with the exit code of the last program. */
  function powerShell(repo, skip) {
    skip(!POWERSHELL, 'PowerShell is missing: name its pwsh in CCVAL_POWERSHELL');
    withNpm(repo, 'npm-10.8');
    return (lines, options) => {
      // On Linux, PowerShell would prefer the npx that has no extension.
      const script = `Set-Alias npx '${repo.top}/nodejs/npx.ps1'\n${lines}\nexit $LASTEXITCODE\n`;
      const args = ['-NoProfile', '-NonInteractive', '-File', repo.write('../typed.ps1', script)];
      return repo.run(POWERSHELL, args, { env: { ...QUIET, ...options?.env } });
    };
  }

  function expectWorks(outcome) {
    expect(outcome.status, outcome.stdout + outcome.stderr).toBe(0);
    return outcome;
  }

  test('the set-up command works, and so do the commands that ccval prints', ({ skip }) => {
    const repo = project();
    const type = powerShell(repo, skip);
    // This form loses its flags, which shows that the commands below do go through npx.ps1.
    expect(type('npx --no -- ccval --version').stdout).not.toContain(version);

    expectWorks(type(printed(ADD_AND_INIT, /npx /)[0]));
    expectGuarded(repo);

    expectWorks(repo.ccval(['hook', 'uninstall']));
    expectWorks(type(printed(repo.ccval(['hook', 'status']).stderr, /npx /)[0]));
    expectGuarded(repo);

    repo.store('fix:a');
    const [reword] = printed(type('npx --no-install ccval --range HEAD~..HEAD').stderr, /npx .*--reword/);
    expectWorks(type(reword, repo.editor('fix: a', { replace: true })));
    expect(repo.git('log', '-1', '--format=%s')).toBe('fix: a');
  });

  test('the one-off install works', ({ skip }) => {
    const repo = repository();
    expectWorks(powerShell(repo, skip)(ONE_OFF.replace('URL', hostedTag())));
    expect(['feta: a', 'feat: a'].map((text) => repo.commit(text).status)).toEqual([1, 0]);
  });

  test('each npx command of the docs hands ccval the arguments that it gets in sh', ({ skip }) => {
    const repo = project();
    const type = powerShell(repo, skip);
    const commands = PAGES.flatMap(
      (page) => readDoc(page).match(/npx (?:--no-install|--yes [^`\n]*?) ccval [^`\n]*?(?= +#| >|`|$)/gm) ?? [],
    );
    // A line that passes on "$@" belongs to a shell script.
    const lines = [...new Set(commands)].filter((line) => !line.includes('"$@"'));
    expect(lines.length).toBeGreaterThan(8);

    const log = repo.path('../arguments');
    const recorder = `if (process.argv[1].endsWith('/.bin/ccval')) {
      require('fs').appendFileSync(${JSON.stringify(log)}, JSON.stringify(process.argv.slice(2)) + '\\n');
    }`;
    const env = { NODE_OPTIONS: `--require ${repo.write('../record.cjs', recorder)}` };
    const script = lines.join('\n').replaceAll('URL', hostedTag());
    const argumentsIn = (shell) => {
      repo.write(log, '');
      shell(script, { env });
      return repo.read(log).trimEnd().split('\n');
    };
    const inSh = argumentsIn((text, options) => repo.run('sh', ['-c', text], options));
    expect(inSh).toHaveLength(lines.length);
    expect(argumentsIn(type)).toEqual(inSh);
  });

  test('the line of the docs skips the hook, and the next one ends that', ({ skip }) => {
    const repo = project();
    const type = powerShell(repo, skip);
    expectWorks(repo.ccval(['hook', 'install']));
    const [off, on] = readDoc('docs/guides/install.md').match(/\$env:CCVAL = [^`]+/g);
    const commit = (text) => `git commit --allow-empty -m '${text}'`;
    expect(type([off, commit('let through'), on, commit('refused')].join('\n')).status).toBe(1);
    expect(repo.git('log', '--format=%s')).toBe('let through');
  });
});
