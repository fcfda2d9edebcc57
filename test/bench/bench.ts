import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FORMATS } from '../../src/adapters/report/formats';
import { benchExecutables, buildExecutables } from './executable';
import { makeHistory } from './history';
import { type Contender, medians, peakMemory } from './timing';
import {
  BRANCH,
  CONFIG,
  type CommitKind,
  committing,
  count,
  EMPTY_NODE_HOOK,
  EMPTY_SCRIPT,
  gitLog,
  HISTORY_ROUNDS,
  row,
  scratch,
  versus,
  YAML,
} from './work';

const { values: options } = parseArgs({
  options: {
    /** A repository to time, in place of one that is made up. */
    repo: { type: 'string' },
    commits: { type: 'string', default: '100000' },
    rounds: { type: 'string', default: '61' },
    /** A folder where commitlint and config-conventional are installed. */
    peers: { type: 'string', default: 'test/peers' },
    /** "package" or "executable", to measure only that build. */
    only: { type: 'string' },
  },
});
const launcher = resolve('bin/ccval.js');
const IGNORED = 10_000;

const RELEASING = {
  'conventional-commits.yaml': `${YAML}release-tool: semantic-release/conventionalcommits\n`,
  '.releaserc.json': '{"preset": "conventionalcommits"}',
};

async function benchCommitAndBranch(): Promise<void> {
  const modules = resolve(options.peers, 'node_modules/@commitlint');
  const cli = join(modules, 'cli/cli.js');
  const config = { '.commitlintrc.yaml': `extends: ['${join(modules, 'config-conventional/lib/index.js')}']\n` };
  const peer = existsSync(cli) ? [committing('commitlint', config, { line: `exec node "${cli}" --edit "$1"` })] : [];
  const name =
    peer.length > 0 && `commitlint ${JSON.parse(readFileSync(join(modules, 'cli/package.json'), 'utf8')).version}`;
  const [bare, own, releasing] = [
    committing('floor', EMPTY_SCRIPT, EMPTY_NODE_HOOK),
    committing('ccval', CONFIG),
    committing('release', RELEASING),
  ];
  const others: [CommitKind, string][] = [
    ['refused', 'The same when it is refused'],
    ['edited', 'The same through an editor'],
    ['linked', 'The same in a linked worktree'],
  ];
  const pairs = others.flatMap(([kind]) => [
    committing('floor', EMPTY_SCRIPT, EMPTY_NODE_HOOK, kind),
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
  const log = gitLog(cwd);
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

async function benchPackage(history: string): Promise<void> {
  console.log('\n| The npm package | Result |\n|---|---|');
  await benchCommitAndBranch();
  await benchHistory(history);
  await benchMemory(history);
  await benchMemory(madeUp(Number(options.commits) * 10));
  benchSize();
}

async function main(): Promise<void> {
  const { only } = options;
  if (only && only !== 'package' && only !== 'executable') throw new Error('--only takes "package" or "executable"');
  if (only !== 'package') buildExecutables();
  const git = execFileSync('git', ['--version']).toString().trim();
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}`;
  console.log(`${machine}, Node ${process.versions.node}, ${git}`);
  const history = options.repo ? resolve(options.repo) : madeUp(Number(options.commits));
  if (only !== 'executable') await benchPackage(history);
  if (only !== 'package') await benchExecutables(history, Number(options.rounds));
}

main()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => rmSync(scratch, { recursive: true, force: true }));
