// Switches real projects from commitlint: compares the verdicts, runs the printed removal, and tries the changed
// hooks and CI commands in fresh clones.
// It runs each project's commitlint config, so give it only projects that you trust.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { load } from 'js-yaml';
import { findConfig } from '../../src/adapters/config/discover';
import { Git } from '../../src/adapters/git/git';
import { Repository } from '../../src/adapters/git/repository';
import { readHistory } from '../../src/adapters/history/history';
import { selectByArguments } from '../../src/adapters/history/selection';
import { findCalls } from '../../src/adapters/project/calls/find';
import { type Script, scriptsIn } from '../../src/adapters/project/calls/scripts';
import { commandsIn, lineOf } from '../../src/adapters/project/calls/shell';
import { findCommitlintConfig } from '../../src/adapters/project/commitlint-config';
import { readFiles } from '../../src/adapters/project/files';
import { packageScriptsIn } from '../../src/adapters/project/manifest';
import { findDifferences } from '../../src/commands/switch/commitlint/compare';
import { readCommitlintConfig } from '../../src/commands/switch/commitlint/config';
import { checkMessage, type Message } from '../../src/core/check/check';
import { compilePolicy } from '../../src/core/policy/policy';

const { values: options, positionals: clones } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: 'string', default: '500' }, keep: { type: 'boolean' } },
});
const library: typeof import('../../src/api') = require(resolve('dist/index.js'));
const KEPT_PACKAGES = /^(?:@commitlint\/(?!test)[a-z-]+$|commitlint|husky$|lefthook$|simple-git-hooks$)/;
const NOT_NPMS = /lock|^pnpm-workspace|^\.(?:npmrc|yarnrc|pnpmfile)/;
const scratch = mkdtempSync(join(tmpdir(), 'ccval-switch-'));
const tarball = join(
  scratch,
  execFileSync('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', scratch]).toString().trim(),
);
const identity = {
  GIT_AUTHOR_NAME: 'A',
  GIT_AUTHOR_EMAIL: 'a@example.com',
  GIT_COMMITTER_NAME: 'A',
  GIT_COMMITTER_EMAIL: 'a@example.com',
};

function run(command: string): { isOk: boolean; output: string } {
  const env = { ...process.env, ...identity, NX_DAEMON: 'false', PRE_COMMIT_HOME: join(scratch, 'pre-commit') };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { encoding: 'utf8', env });
  return { isOk: status === 0, output: stdout + stderr };
}

function must(command: string): string {
  const { isOk, output } = run(command);
  if (!isOk) throw new Error(`${command}\n${output}`);
  return output;
}

/** Returns the address of a repository that holds the package as a release does, for the calls that fetch ccval. */
function published(): string {
  const folder = join(scratch, 'package');
  must(`tar -xzf ${tarball} -C ${scratch} && cp .pre-commit-hooks.yaml ${folder}`);
  must(`cd ${folder} && npm pkg delete scripts devDependencies && git init --quiet && git add --force --all`);
  must(`cd ${folder} && git commit --quiet --no-verify -m "chore: release" && git tag v0`);
  return `git+file://${folder}#v0`;
}
const address = published();

/** So that npm installs nothing for a workspace, and takes none for a package of commitlint's. */
function keepOnlyNames(): void {
  for (const path of must("git ls-files '*/package.json'").split('\n').filter(Boolean)) {
    const { name } = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(
      path,
      JSON.stringify({ name: String(name).replace(/^(?:@[^/]+\/)?/, `@w${path.split('/')[0]?.length}/`) }),
    );
  }
}

/** Installs only commitlint's packages, the hook manager and ccval, with npm, and keeps only the commit-msg hook. */
function setUp(): void {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const all: Record<string, string> = { '@commitlint/cli': '*', ...manifest.dependencies, ...manifest.devDependencies };
  const isKept = (name: string): boolean =>
    KEPT_PACKAGES.test(name) || (name === 'nx' && '@commitlint/config-nx-scopes' in all);
  const kept = Object.entries(all).flatMap(([name, range]) =>
    isKept(name) ? [[name, range.replace(/^(?:workspace|catalog):.*/, '*')]] : [],
  );
  if (existsSync('pnpm-workspace.yaml'))
    manifest.workspaces ??= Object(load(readFileSync('pnpm-workspace.yaml', 'utf8'))).packages;
  for (const key of [
    'dependencies',
    'peerDependencies',
    'optionalDependencies',
    'packageManager',
    'devEngines',
    'overrides',
  ])
    delete manifest[key];
  if ('@commitlint/config-workspace-scopes' in all) keepOnlyNames();
  else delete manifest.workspaces;
  manifest.devDependencies = { ...Object.fromEntries(kept), ccval: address };
  writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
  for (const name of readdirSync('.')) if (NOT_NPMS.test(name)) rmSync(name, { recursive: true });
  writeFileSync('.npmrc', 'ignore-scripts=true\nlegacy-peer-deps=true\nworkspaces=false\naudit=false\nallow-git=all\n');
  for (const name of ['pre-commit', 'prepare-commit-msg', 'post-commit']) rmSync(join('.husky', name), { force: true });
  must('npm install --loglevel=error && git add --force package-lock.json');
  if (existsSync('.husky/commit-msg'))
    must(/^\D*[5-8]\./.test(all.husky ?? '') ? 'npx --no husky install' : 'npx --no husky');
}

async function recentMessages(): Promise<Message[]> {
  const repository = new Repository(new Git());
  const count = must(`git rev-list --count --max-count=${options.commits} HEAD --`).trim();
  const messages: Message[] = [];
  for await (const batch of readHistory(repository, selectByArguments(repository, [`-${count}`])))
    messages.push(...batch);
  return messages;
}

const INSTALL = 'npm ci --ignore-scripts --loglevel=error';
/** Not the product's own test for an install, since that is being checked. */
const INSTALLS = /^(?:(?:npm|pnpm|yarn) (?:ci|i|install)(?: -\S+)*|yarn(?: -\S+)*)$/m;

/** Of a changed script, only the calls of ccval, what is piped into them, and the install that the switch added. */
function linesToRun(script: Script): string[] {
  const commands = commandsIn(script.text);
  const calls = findCalls(script, 'ccval', packageScriptsIn(script.folder))
    .filter(({ args }) => args[0]?.text !== '--version')
    .map(({ command }) => {
      const input = commands[commands.findIndex((other) => lineOf(other) === lineOf(command)) - 1];
      const isEchoed = command.readsInput && input && /^(?:echo|printf|cat) /.test(lineOf(input));
      return (isEchoed ? `${lineOf(input)} | ` : '') + lineOf(command);
    });
  return calls.length > 0
    ? [
        ...commands
          .map(lineOf)
          .filter((line) => /^npm (?:ci|install) (?:--ignore-scripts|.*--allow-git.*)$/.test(line)),
        ...calls,
      ]
    : [];
}

/** Whether the lines take a good message and refuse a bad one, in a clone that has only what the hook or job installs. */
function worksInFreshClone(folder: string, script: Script, lines: string[]): boolean {
  process.chdir(mkdtempSync(join(scratch, 'fresh-')));
  must(`git clone --quiet --shared --no-checkout ${folder} . && git read-tree HEAD`);
  run('git checkout-index --all');
  const steps = [script.text, ...(script.job?.() ?? []).map(({ scalar }) => String(scalar.value))];
  if (existsSync('package.json') && (script.kind !== 'ci' || steps.some((step) => INSTALLS.test(step)))) must(INSTALL);
  const text = lines.join(' && ');
  if (script.kind !== 'ci') {
    const path = script.findsPackages ? 'PATH=$PWD/node_modules/.bin:$PATH\n' : '';
    const line = `${text.replace(/(?<!\$)\{1\}/g, '$1')}${script.getsFile ? ' "$1"' : ''}`;
    writeFileSync('.git/hooks/commit-msg', `#!/bin/sh\n${path}export HUSKY_GIT_PARAMS="$1"\n${line}\n`, {
      mode: 0o755,
    });
  }
  const [good, bad] = [`--file ${folder}.good`, '-m "just words"'].map((message) => {
    const before = must('git rev-parse HEAD').trim();
    const committed = run(`git commit --allow-empty ${message}`);
    if (script.kind !== 'ci') return committed;
    const after = must('git rev-parse HEAD').trim();
    writeFileSync(`${folder}.event`, JSON.stringify({ before, after, ref: 'refs/heads/trial' }));
    const line = text.replace(/\$\{\{.*?\}\}/g, (expression) => (/base|before/.test(expression) ? before : after));
    return run(`export GITHUB_ACTIONS=true GITHUB_EVENT_NAME=push GITHUB_EVENT_PATH=${folder}.event; ${line}`);
  });
  const works = good?.isOk === true && bad?.isOk === false && bad.output.includes('just words');
  if (!works) console.error(`${text}\n${good?.output}\n${bad?.output}`);
  return works;
}

/** Whether real pre-commit, with only ccval's entry of the project's config, takes a good message and refuses a bad one. */
function entryWorks(folder: string, entry: unknown): boolean {
  process.chdir(mkdtempSync(join(scratch, 'fresh-')));
  must(`git clone --quiet --shared --no-checkout ${folder} . && git read-tree HEAD`);
  run('git checkout-index --all');
  writeFileSync('.pre-commit-config.yaml', JSON.stringify({ repos: [entry] }));
  must('git add .pre-commit-config.yaml && pre-commit install --hook-type commit-msg');
  const [good, bad] = [`--file ${folder}.good`, '-m "just words"'].map((message) =>
    run(`git commit --allow-empty ${message}`),
  );
  const works = good?.isOk === true && bad?.isOk === false && bad.output.includes('just words');
  if (!works) console.error(`${good?.output}\n${bad?.output}`);
  return works;
}

/** `clone` is a path, and perhaps `#` and a revision. */
async function trySwitch(clone: string): Promise<{ count: number; kinds: Map<string, Message[]> }> {
  const [source = '', revision = 'HEAD'] = clone.split('#');
  const name = basename(/^(?:repo|\.git)$/.test(basename(source)) ? dirname(source) : source);
  const folder = join(scratch, name);
  execFileSync('git', ['clone', '--quiet', '--shared', '--no-checkout', source, folder]);
  process.chdir(folder);
  must(`git branch trial ${revision} && git symbolic-ref HEAD refs/heads/trial && git read-tree HEAD`);
  // A mirror may lack its largest files.
  run('git checkout-index --all');
  const messages = await recentMessages();
  const isPackage = existsSync('package.json');
  if (isPackage) setUp();
  must('git add --all && git commit --quiet --no-verify --allow-empty -m "chore: install less"');

  const version = isPackage
    ? JSON.parse(readFileSync('node_modules/@commitlint/cli/package.json', 'utf8')).version
    : '';
  const { lint } = await readCommitlintConfig(findCommitlintConfig(folder) ?? '', folder);
  const ccval = isPackage ? 'npx --no-install ccval' : `npx --yes --allow-git=all --package ${address} ccval`;
  const printed = must(`${ccval} switch`);
  writeFileSync(`${folder}.log`, printed);
  const policy = compilePolicy(Object(await library.loadConfig({ path: findConfig(folder) })));
  const kinds = lint ? await findDifferences(messages, policy, lint) : new Map<string, Message[]>();

  const changed = readFiles(
    must('git diff --name-only')
      .split('\n')
      .map((name) => join(folder, name)),
  );
  for (const [command] of printed.matchAll(/(?:npm install -D .* && )?npm uninstall .*/g)) must(command);
  must('git add --all && git commit --quiet --no-verify -m "chore: switch"');
  const again = must(`${ccval} switch`);
  writeFileSync(`${folder}.again.log`, again);
  const good = messages.find((message) => checkMessage(message, policy).status === 'valid');
  writeFileSync(`${folder}.good`, good?.text ?? '');
  const scripts = changed
    .flatMap((file) => scriptsIn(file, { root: folder }))
    .filter((script) => linesToRun(script).length > 0);
  const entries = changed
    .filter(({ path }) => basename(path) === '.pre-commit-config.yaml')
    .flatMap(({ text }) => Object(load(text)).repos.filter(({ repo }: { repo: string }) => address.includes(repo)));
  const tried = (some: Script[]): boolean[] =>
    some.map((script) => worksInFreshClone(folder, script, linesToRun(script)));
  const [hooks, jobs] = [
    [
      ...tried(scripts.filter(({ isForMessage }) => isForMessage)),
      ...entries.map((entry) => entryWorks(folder, entry)),
    ],
    tried(scripts.filter(({ kind }) => kind === 'ci')),
  ].map((results) => (results.length > 0 ? `${results.filter(Boolean).length} of ${results.length}` : 'none'));

  const agreed = lint ? `${messages.length - [...kinds.values()].flat().length} of ${messages.length}` : 'not compared';
  const left = /The switch is complete/.test(again) ? 0 : (/(\d+) things? left/.exec(again)?.[1] ?? 'the removal');
  console.log(`| ${name} | ${version || 'not installed'} | ${agreed} | ${hooks} | ${jobs} | ${left} |`);
  return { count: lint ? messages.length : 0, kinds };
}

async function main(): Promise<void> {
  const paths = clones.map((clone) => resolve(clone));
  console.log(
    '| Project | commitlint | Same verdict | Hooks that work | CI commands that work | Left to do |\n|---|---|---|---|---|---|',
  );
  const results: Awaited<ReturnType<typeof trySwitch>>[] = [];
  for (const path of paths) results.push(await trySwitch(path));
  const kinds = new Map<string, Message[]>();
  for (const [kind, found] of results.flatMap((result) => [...result.kinds]))
    kinds.set(kind, [...(kinds.get(kind) ?? []), ...found]);
  const count = results.reduce((sum, result) => sum + result.count, 0);
  const agreed = count - [...kinds.values()].flat().length;
  console.log(`\n${agreed} of ${count} verdicts are the same: ${((100 * agreed) / count).toFixed(2)}%.`);
  for (const [kind, found] of [...kinds].sort((a, b) => b[1].length - a[1].length)) {
    console.log(`${found.length} where ${kind}`);
    for (const { text } of found.slice(0, 3)) console.log(`    ${text.split('\n', 1)[0]}`);
  }
}

main().finally(() =>
  options.keep ? console.log(`kept ${scratch}`) : rmSync(scratch, { recursive: true, force: true }),
);
