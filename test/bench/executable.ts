// Measures the executable as this machine gets it, and the bytecode build, which the other systems get.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Contender, medians, runOnce } from './timing';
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
} from './work';

const BUILDS = ['out/ccval', 'out/bytecode/ccval'].map((path) => resolve(path));
const COMMITS: [CommitKind, string][] = [
  ['passing', 'A whole `git commit -m` that passes, YAML config'],
  ['refused', 'The same when it is refused'],
  ['edited', 'The same through an editor'],
  ['linked', 'The same in a linked worktree'],
];

export function buildExecutables(): void {
  execFileSync(process.execPath, ['packaging/run.js', '--bytecode'], { stdio: ['ignore', 2, 2] });
}

function compare(work: string, against: string, times: number[], floor?: number): void {
  row(work, [against, ...times.map((time) => versus(time, floor))].join(' | '));
}

/** Returns a repository that now has a commit for each round. */
async function benchCommits(rounds: number): Promise<string> {
  const groups = COMMITS.map(([kind]) => [
    committing('idle', {}, { line: 'exit 0' }, kind),
    committing('node', EMPTY_SCRIPT, EMPTY_NODE_HOOK, kind),
    ...BUILDS.map((executable, index) =>
      committing(`build-${index}`, { ...CONFIG, ...EMPTY_SCRIPT }, { executable }, kind),
    ),
  ]);
  const times = await medians(groups.flat(), rounds);
  for (const [, work] of COMMITS) {
    const [idle, node, ...builds] = times.splice(0, BUILDS.length + 2);
    compare(work, 'an empty Node hook', builds, node);
    compare('', 'a hook that does nothing', builds, idle);
  }
  return groups[0]?.at(-1)?.cwd ?? '';
}

async function benchBranch(cwd: string, rounds: number): Promise<void> {
  const commands = [
    [process.execPath, 'empty.js'],
    ...BUILDS.map((build) => [build, '--range', `HEAD~${BRANCH}..HEAD`]),
  ];
  const contenders = commands.map((command) => ({ name: command.join(' '), command, cwd }));
  const [node, ...builds] = await medians(contenders, rounds);
  compare(`\`--range\` over ${BRANCH} commits, YAML config`, 'an empty Node script', builds, node);
}

/** In MB. The executable takes no `--require`, so a config that sets the preset also reads the figure. */
async function peakMemory(checking: (config: string) => Contender): Promise<number> {
  const [probe, reading] = [join(scratch, 'probe.cjs'), join(scratch, 'peak')];
  const record = `require('fs').writeFileSync(${JSON.stringify(reading)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${record}); module.exports = { preset: 'default' };`);
  await runOnce(checking(probe));
  return (Number(readFileSync(reading, 'utf8')) * 1024) / 1e6;
}

async function benchHistory(cwd: string): Promise<void> {
  const commits = count(Number(execFileSync('git', ['rev-list', '--count', 'HEAD'], { cwd })));
  const plain = join(scratch, 'plain.yaml');
  writeFileSync(plain, 'preset: default\n');
  const checking = (build: string, config: string): Contender => ({
    name: build,
    command: [build, '-c', config, '--', 'HEAD'],
    cwd,
    exitCodes: [0, 1, 2],
  });
  const [log, ...builds] = await medians(
    [gitLog(cwd), ...BUILDS.map((build) => checking(build, plain))],
    HISTORY_ROUNDS,
  );
  compare(`${commits} commits, preset \`default\``, '`GIT_FLUSH=0 git log`', builds, log);
  const peaks: string[] = [];
  for (const build of BUILDS) peaks.push(`${(await peakMemory((config) => checking(build, config))).toFixed(0)} MB`);
  row('Peak memory there, with a JavaScript config', ['', ...peaks].join(' | '));
}

export async function benchExecutables(history: string, rounds: number): Promise<void> {
  console.log('\n| The executable | Against | `out/ccval` | Bytecode |\n|---|---|---|---|');
  await benchBranch(await benchCommits(rounds), rounds);
  await benchHistory(history);
  row('Size', ['', ...BUILDS.map((build) => `${(statSync(build).size / 1e6).toFixed(0)} MB`)].join(' | '));
}
