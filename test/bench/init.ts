// Runs `--init` on real projects as they stood some commits ago, and counts the later commits that its config refuses.
// Only data files are laid out, so none of a project's code can run, and its commitlint config stays hidden.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Result } from '../../src/core/check/result';

const { values: options, positionals: clones } = parseArgs({
  allowPositionals: true,
  options: {
    /** How many commits to go back, along first parents. */
    later: { type: 'string', default: '200' },
    /** The launcher of the ccval to measure. */
    cli: { type: 'string', default: 'bin/ccval.js' },
    /** Also print each config, and each commit that it refuses. */
    verbose: { type: 'boolean', default: false },
  },
});
const launcher = resolve(options.cli);
const RELEASE_DATA = /^(?:package\.json|\.releaserc(?:\.json|\.ya?ml)?|\.?release-please-(?:config|manifest)\.json)$/;
const TYPOS = ['feta', 'fxi', 'chroe', 'doc', 'refacor', 'tset'];
/** For each rule, a message that breaks it. */
const PROBES = {
  'description.case': 'fix: Trim the name',
  'description.full-stop': 'fix: trim the name.',
  'header.soft-line-length': `fix: ${'word '.repeat(20)}end`,
  'body.soft-line-length': `fix: trim the name\n\n${'word '.repeat(21)}end`,
};

interface Counts {
  wellFormed: number;
  refused: number;
  typos: number;
  typosRefused: number;
  /** Rules that none of the earlier commits broke. */
  followed: number;
  followedOn: number;
}

const git = (cwd: string, ...args: string[]): string =>
  execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 }).trim();

function ccval(cwd: string, ...args: string[]): string {
  const run = spawnSync(process.execPath, [launcher, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (run.status === null || run.status > 2)
    throw new Error(`ccval ${args[0]} ended with ${run.status}: ${run.stderr}`);
  return run.stdout;
}

const check = (cwd: string, ...args: string[]): Result[] => JSON.parse(ccval(cwd, '--format', 'json', ...args)).results;
const errorsOf = ({ diagnostics }: Result): string[] =>
  diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
const shaOf = ({ source }: Result): string => (source.kind === 'commit' ? source.sha : '');

/** Returns the range of the later commits. */
function rewind(source: string, folder: string): string {
  git('.', 'clone', '--quiet', '--shared', '--no-checkout', source, folder);
  const tip = git(folder, 'rev-parse', 'HEAD');
  git(folder, 'update-ref', 'HEAD', `HEAD~${options.later}`);
  for (const name of git(folder, 'ls-tree', '--name-only', 'HEAD').split('\n')) {
    if (!RELEASE_DATA.test(name)) continue;
    const text = git(folder, 'show', `HEAD:${name}`);
    const shown = name === 'package.json' ? JSON.stringify({ ...JSON.parse(text), commitlint: undefined }) : text;
    writeFileSync(join(folder, name), shown);
  }
  return `HEAD..${tip}`;
}

function measure(source: string, folder: string): Counts {
  const later = rewind(source, folder);
  // The grammar alone says what is well formed, so a config cannot shrink the total by skipping commits.
  const grammar = join(folder, 'grammar.yaml');
  writeFileSync(grammar, 'grammar: spec\n');
  const parsed = check(folder, '--config', grammar, '--', later).filter(({ status }) => status === 'valid');
  const wellFormed = new Set(parsed.map(shaOf));
  const broken = new Set(check(folder, '--preset', 'conventional', '--', '-500').flatMap(errorsOf));

  ccval(folder, '--init');
  const refused = check(folder, '--', later).filter((one) => wellFormed.has(shaOf(one)) && errorsOf(one).length > 0);
  const breaks = (rule: string, message: string): boolean =>
    check(folder, '-m', message).flatMap(errorsOf).includes(rule);
  const followed = Object.entries(PROBES).filter(([rule]) => !broken.has(rule));
  if (options.verbose) {
    console.error(readFileSync(join(folder, 'conventional-commits.yaml'), 'utf8'));
    for (const one of refused)
      console.error(errorsOf(one).join(), git(folder, 'log', '-1', '--format=%an: %s', shaOf(one)));
  }
  return {
    wellFormed: wellFormed.size,
    refused: refused.length,
    typos: TYPOS.length,
    typosRefused: TYPOS.filter((type) => breaks('type.values', `${type}: trim the name`)).length,
    followed: followed.length,
    followedOn: followed.filter(([rule, message]) => breaks(rule, message)).length,
  };
}

function row(name: string, all: readonly Counts[]): void {
  const sum = (key: keyof Counts): number => all.reduce((total, counts) => total + counts[key], 0);
  const refused = `${sum('refused')} (${((100 * sum('refused')) / (sum('wellFormed') || 1)).toFixed(1)}%)`;
  const kept = [`${sum('typosRefused')} of ${sum('typos')}`, `${sum('followedOn')} of ${sum('followed')}`];
  console.log(`| ${[name, sum('wellFormed'), refused, ...kept].join(' | ')} |`);
}

if (clones.length === 0) {
  console.error('usage: npm run bench:init -- [--later N] [--cli LAUNCHER] [--verbose] CLONE...');
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), 'ccval-init-'));
try {
  console.log('| Project | Well formed | Refused | Typos refused | Followed rules kept |\n|---|---|---|---|---|');
  const all = clones.map((path, index) => {
    const clone = resolve(path);
    const counts = measure(clone, join(scratch, String(index)));
    const name = basename(/^(?:\.git|repo)$/.test(basename(clone)) ? dirname(clone) : clone);
    row(`${name} at ${git(clone, 'rev-parse', '--short=7', 'HEAD')}`, [counts]);
    return counts;
  });
  row('All', all);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
