// Switches real projects from commitlint: compares the verdicts, runs the printed removal, and commits.
// It runs each project's commitlint config, so give it only projects that you trust.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { load } from 'js-yaml';
import { checkMessage, hasFailed, type Message } from '../../src/check/check';
import { findConfig } from '../../src/config/discover';
import { Git } from '../../src/git/git';
import { Repository } from '../../src/git/repository';
import { readHistory } from '../../src/history/history';
import { selectByArguments } from '../../src/history/selection';
import { findDifferences } from '../../src/init/commitlint/compare';
import { findCommitlintConfig, readCommitlintConfig } from '../../src/init/commitlint/config';
import { compilePolicy } from '../../src/policy/policy';

const { values: options, positionals: clones } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: 'string', default: '500' }, keep: { type: 'boolean' } },
});
const library: typeof import('../../src') = require(resolve('dist/index.js'));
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
  const env = { ...process.env, ...identity, NX_DAEMON: 'false' };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { encoding: 'utf8', env });
  return { isOk: status === 0, output: stdout + stderr };
}

function must(command: string): string {
  const { isOk, output } = run(command);
  if (!isOk) throw new Error(`${command}\n${output}`);
  return output;
}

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
  manifest.devDependencies = { ...Object.fromEntries(kept), ccval: `file:${tarball}` };
  writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
  for (const name of readdirSync('.')) if (NOT_NPMS.test(name)) rmSync(name, { recursive: true });
  writeFileSync('.npmrc', 'ignore-scripts=true\nlegacy-peer-deps=true\nworkspaces=false\naudit=false\n');
  for (const name of ['pre-commit', 'prepare-commit-msg', 'post-commit']) rmSync(join('.husky', name), { force: true });
  must('npm install --loglevel=error');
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
  setUp();
  must('git add --all && git commit --quiet --no-verify -m "chore: install less"');

  const version = JSON.parse(readFileSync('node_modules/@commitlint/cli/package.json', 'utf8')).version;
  const { lint } = await readCommitlintConfig(findCommitlintConfig(folder) ?? '', folder);
  if (!lint) throw new Error(`${name} has no commitlint`);
  const printed = must('npx --no -- ccval --init --switch');
  writeFileSync(`${folder}.log`, printed);
  const policy = compilePolicy(Object(await library.loadConfig({ path: findConfig(folder) })));
  const kinds = await findDifferences(messages, policy, lint);

  for (const [command] of printed.matchAll(/npm uninstall .*|chmod \+x [^"]*/g)) must(command);
  const hasHook = run('npx --no -- ccval --hook-status').isOk;
  if (!hasHook) must('npx --no -- ccval --install-hook');
  const good = messages.find((message) => checkMessage(message, policy).status === 'valid');
  writeFileSync(`${folder}.good`, good?.text ?? '');
  const takesGood = run(`git commit --allow-empty --file ${folder}.good`).isOk;
  const bad = run('git commit --allow-empty -m "just words"');
  const refusesBad = !bad.isOk && bad.output.includes('ccval/drafts/');

  const agreed = messages.length - [...kinds.values()].flat().length;
  const failing = messages.filter((message) => hasFailed(checkMessage(message, policy))).length;
  const hook = `${takesGood && refusesBad ? 'works' : 'FAILS'}${hasHook ? '' : ' (had none)'}`;
  const isGone = !existsSync('node_modules/@commitlint/cli');
  console.log(
    `| ${name} | ${version} | ${agreed} of ${messages.length} | ${failing} | ${isGone ? 'yes' : 'NO'} | ${hook} |`,
  );
  return { count: messages.length, kinds };
}

async function main(): Promise<void> {
  const paths = clones.map((clone) => resolve(clone));
  console.log('| Project | commitlint | Same verdict | ccval fails | Removed | Hook |\n|---|---|---|---|---|---|');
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
