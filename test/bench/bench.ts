import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FORMATS } from '../../src/adapters/report/formats';
import { copyPackage } from '../helpers/copy-package';
import { makeHistory } from './history';
import { type Contender, medians, peakMemory } from './timing';

const { values: options } = parseArgs({
  options: {
    /** A repository to time, in place of one that is made up. */
    repo: { type: 'string' },
    commits: { type: 'string', default: '100000' },
    rounds: { type: 'string', default: '61' },
    /** A folder where commitlint and config-conventional are installed. */
    peers: { type: 'string', default: 'test/peers' },
  },
});
const scratch = mkdtempSync(join(tmpdir(), 'ccval-bench-'));
const launcher = resolve('bin/ccval.js');
const HISTORY_ROUNDS = 11;
/** The commits that are timed become the branch, so there must be as many rounds. */
const BRANCH = 20;
const IGNORED = 10_000;
const MESSAGE = 'feat(api): add an export endpoint\n\nThe file is built on the server.\n\nRefs: #482';

const row = (work: string, result: string): void => console.log(`| ${work} | ${result} |`);
const versus = (time = 0, floor = 0): string =>
  `${(time / floor).toFixed(2)}× (${time.toFixed(0)} ms against ${floor.toFixed(0)})`;
const count = (number: number): string => number.toLocaleString('en');

type CommitKind = 'passing' | 'refused' | 'edited' | 'linked';

/** A real commit of one changed file, through `hook` or else the hook that ccval installs. */
function committing(
  name: string,
  files: Record<string, string>,
  hook?: string,
  kind: CommitKind = 'passing',
): Contender {
  let cwd = join(scratch, `${name}-${kind}`);
  mkdirSync(cwd);
  const git = (...args: string[]): unknown => execFileSync('git', args, { cwd });
  git('init', '--quiet');
  const settings = { 'user.name': 'A', 'user.email': 'a@example.com', 'commit.gpgSign': 'false' };
  for (const setting of Object.entries(settings)) git('config', ...setting);
  git('config', 'core.hooksPath', join(cwd, '.git/hooks'));
  for (const [file, text] of Object.entries({ ...files, work: '' })) writeFileSync(join(cwd, file), text);
  git('add', '.');
  if (hook) writeFileSync(join(cwd, '.git/hooks/commit-msg'), `#!/bin/sh\nexec node ${hook} "$1"\n`, { mode: 0o755 });
  else {
    const installed = copyPackage('.', join(cwd, 'node_modules/ccval'));
    execFileSync(process.execPath, [installed, '--install-hook', '--quiet'], { cwd });
  }
  if (kind === 'linked') {
    git('commit', '--quiet', '--no-verify', '-m', MESSAGE);
    git('worktree', 'add', '--quiet', '--detach', `${cwd}-tree`);
    cwd = `${cwd}-tree`;
    if (!hook) copyPackage('.', join(cwd, 'node_modules/ccval'));
  }
  const prepare = (): void => writeFileSync(join(cwd, 'work'), String(performance.now()));
  const message = kind === 'refused' ? MESSAGE.replace('feat', 'feta') : MESSAGE;
  const command = ['git', 'commit', '--quiet', '--all', '-m', message, ...(kind === 'edited' ? ['--edit'] : [])];
  const exitCodes = [kind === 'refused' && !hook ? 1 : 0];
  return { name, cwd, prepare, command, exitCodes, env: { GIT_EDITOR: 'true' } };
}

const YAML = 'preset: conventional\nscope:\n  values: [api, ui]\n';
const CONFIG = { 'conventional-commits.yaml': YAML };
const RELEASING = {
  'conventional-commits.yaml': `${YAML}release-tool: semantic-release/conventionalcommits\n`,
  '.releaserc.json': '{"preset": "conventionalcommits"}',
};

async function benchCommitAndBranch(): Promise<void> {
  const empty = { 'empty.js': '' };
  const modules = resolve(options.peers, 'node_modules/@commitlint');
  const cli = join(modules, 'cli/cli.js');
  const config = { '.commitlintrc.yaml': `extends: ['${join(modules, 'config-conventional/lib/index.js')}']\n` };
  const peer = existsSync(cli) ? [committing('commitlint', config, `"${cli}" --edit`)] : [];
  const name =
    peer.length > 0 && `commitlint ${JSON.parse(readFileSync(join(modules, 'cli/package.json'), 'utf8')).version}`;
  const [bare, own, releasing] = [
    committing('floor', empty, 'empty.js'),
    committing('ccval', CONFIG),
    committing('release', RELEASING),
  ];
  const others: [CommitKind, string][] = [
    ['refused', 'The same when it is refused'],
    ['edited', 'The same through an editor'],
    ['linked', 'The same in a linked worktree'],
  ];
  const pairs = others.flatMap(([kind]) => [
    committing('floor', empty, 'empty.js', kind),
    committing('ccval', CONFIG, undefined, kind),
  ]);

  const [floor, ours, withTool, ...rest] = await medians(
    [bare, own, releasing, ...pairs, ...peer],
    Number(options.rounds),
  );
  const theirs = rest.at(-1);
  row('A whole `git commit -m`, YAML config, against a hook that is an empty Node script', versus(ours, floor));
  for (const [index, [, work]] of others.entries()) row(work, versus(rest[index * 2 + 1], rest[index * 2]));
  row('A passing commit with `release-tool` set', versus(withTool, floor));
  if (name) row(`That \`git commit -m\` through ${name}, against ccval`, versus(theirs, ours));

  const running = ({ cwd }: Contender, ...args: string[]): Contender => ({
    name: cwd,
    cwd,
    command: [process.execPath, ...args],
  });
  const range = ['node_modules/ccval/bin/ccval.js', '--range', `HEAD~${BRANCH}..HEAD`];
  const [node, branch, branchWithTool, theirBranch] = await medians(
    [
      running(bare, 'empty.js'),
      running(own, ...range),
      running(releasing, ...range),
      ...peer.map((one) => running(one, cli, '--from', `HEAD~${BRANCH}`)),
    ],
    Number(options.rounds),
  );
  row(`\`--range\` over ${BRANCH} commits, YAML config, against an empty Node script`, versus(branch, node));
  row('The same with `release-tool` set, which also finds the next version', versus(branchWithTool, node));
  if (name) row(`That range through ${name}, against ccval`, versus(theirBranch, branch));
}

function checking(cwd: string, ...flags: string[]): Contender {
  return { name: 'ccval', command: [process.execPath, launcher, ...flags, '--', 'HEAD'], cwd, exitCodes: [0, 1, 2] };
}

async function benchHistory(cwd: string): Promise<void> {
  const hashes = execFileSync('git', ['rev-list', 'HEAD'], { cwd, maxBuffer: 2 ** 30 })
    .toString()
    .trim()
    .split('\n');
  const ignored = hashes.filter((_, index) => index % 10 === 0).slice(0, IGNORED);
  const [plain, ignoring] = [join(scratch, 'plain.yaml'), join(scratch, 'ignoring.yaml')];
  writeFileSync(plain, 'preset: default\n');
  writeFileSync(ignoring, `preset: default\nignore:\n  commits:\n${ignored.map((sha) => `    - '${sha}'\n`).join('')}`);
  const log = { name: 'git log', command: ['git', 'log', '-z', '--format=%H%n%B'], cwd, env: { GIT_FLUSH: '0' } };
  const contenders = [log, checking(cwd, '-c', plain), checking(cwd, '-c', ignoring)];
  const [floor, ours, withIgnored] = await medians(contenders, HISTORY_ROUNDS);
  row(
    `${count(hashes.length)} commits, preset \`default\`, against \`GIT_FLUSH=0 ${log.command.join(' ')}\``,
    versus(ours, floor),
  );
  row(`The same with ${count(ignored.length)} hashes in \`ignore.commits\`, against none`, versus(withIgnored, ours));
}

async function benchMemory(cwd: string): Promise<void> {
  const commits = Number(execFileSync('git', ['rev-list', '--count', 'HEAD'], { cwd }));
  const peaks: string[] = [];
  for (const format of Object.keys(FORMATS)) {
    const contender = checking(cwd, '--no-config', '--preset', 'default', '--format', format);
    const env = { GITHUB_STEP_SUMMARY: join(scratch, 'summary') };
    peaks.push(`${format} ${(await peakMemory({ ...contender, env }, scratch)).toFixed(0)}`);
  }
  row(`Peak memory of the Node process at ${count(commits)} commits, in MB`, peaks.join(', '));
}

function benchSize(): void {
  const listing = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [packed] = Object.values<{ unpackedSize: number }>(JSON.parse(listing.toString()));
  const { dependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
  row(
    'Installed size',
    `${(Number(packed?.unpackedSize) / 1e6).toFixed(2)} MB, ${Object.keys(dependencies).length} dependencies`,
  );
}

function madeUp(commits: number): string {
  const folder = join(scratch, `history-${commits}`);
  makeHistory(folder, commits);
  return folder;
}

async function main(): Promise<void> {
  const git = execFileSync('git', ['--version']).toString().trim();
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}`;
  console.log(`${machine}, Node ${process.versions.node}, ${git}\n\n| Work | Result |\n|---|---|`);
  await benchCommitAndBranch();
  const history = options.repo ? resolve(options.repo) : madeUp(Number(options.commits));
  await benchHistory(history);
  await benchMemory(history);
  await benchMemory(madeUp(Number(options.commits) * 10));
  benchSize();
}

main()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => rmSync(scratch, { recursive: true, force: true }));
