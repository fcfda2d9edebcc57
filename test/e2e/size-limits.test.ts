import { describe, expect, test } from 'vitest';
import { folder, repository } from '../helpers/sandbox';
import { variants } from '../helpers/via';

const MIB = 2 ** 20;
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } };
const ofSize = (bytes) => `fix: x\n\n${'a'.repeat(bytes - 9)}\n`;
const refusal = (status) => ({ status, stderr: expect.stringContaining('1 MiB') });

test('a message may be 1 MiB, and not a byte more', () => {
  const work = folder();
  for (const source of ['--stdin', '-']) {
    expect(work.ccval([source], { input: ofSize(MIB) }).status).toBe(0);
    expect(work.ccval([source], { input: ofSize(MIB + 1) })).toMatchObject(refusal(5));
  }
  expect(work.ccval(['--stdin'], { input: `fix: ${'é'.repeat(MIB / 2)}\n` })).toMatchObject(refusal(5));
});

test('the limit is on what is left after cleanup, from every source', () => {
  const repo = repository();
  const padded = `fix: x\r\n\r\n${'a\r\n'.repeat(500_000)}${'\n'.repeat(2 * MIB)}`;
  repo.store(padded);
  for (const args of [['--stdin'], ['-'], ['--cleanup', 'whitespace', '-'], ['--range', 'HEAD']]) {
    expect(repo.ccval(args, { input: padded, ...SMALL_HEAP }).status, args.join(' ')).toBe(0);
  }
});

test('--fix gets through millions of blank lines under a small heap', () => {
  const work = folder();
  const blank = '\n'.repeat(14_000_000);
  work.write('message', `${blank}feta:x\n\nA: 1\n${blank}B: 2\n`);
  expect(work.ccval(['-p', 'strict', '--fix', 'message'], SMALL_HEAP).status).toBe(1);
  expect(work.read('message').slice(blank.length, blank.length + 99)).toBe('feta: x\n\nA: 1\nB: 2\n');
});

test.each([['--stdin'], ['-'], ['']])('endless stdin ends, with the source %j', (source) => {
  const work = folder();
  expect(work.run('sh', ['-c', `yes 'fix: x' | ${work.line} ${source}`])).toMatchObject(refusal(5));
});

test('the diff under a scissors line does not count, even an endless one', () => {
  const opening = 'fix: x\n# ------------------------ >8 ------------------------\n';
  const work = folder();
  expect(work.run('sh', ['-c', `(printf %s "$0"; yes +line) | ${work.line} -`, opening]).status).toBe(0);
});

test("nor do git's comments", () => {
  expect(folder().ccval(['-'], { input: `fix: x\n${'#\tnew file:   a/long/path\n'.repeat(100_000)}` }).status).toBe(0);
});

test('in a range, an oversized commit is reported and the rest are still checked', () => {
  const repo = repository();
  repo.store('words', ofSize(MIB + 1), ofSize(5 * MIB), 'fix: a');
  const { status, results } = repo.json(['--', 'HEAD']);
  expect(results.map(({ diagnostics }) => diagnostics[0]?.code)).toEqual([
    undefined,
    'message-too-large',
    'message-too-large',
    'missing-separator',
  ]);
  expect(status).toBe(5);
});

test('a config over 1 MiB is refused', () => {
  const work = folder();
  expect(work.ccval(['-m', 'fix: x', '-c', work.write('big.yaml', `#${'a'.repeat(MIB)}`)])).toMatchObject(refusal(3));
});

describe('under a small heap, with a report that stays readable', () => {
  test.each(
    variants([
      ['a 900 kB header', `feta: ${'Long words. '.repeat(75_000)}\n`],
      ['a 900 kB line of emoji', `feta: x\n\n${'👩‍👩‍👧 '.repeat(47_000)}\n`],
      ['100,000 footers', `feta: x\n\n${'Refs: \n'.repeat(100_000)}`],
      ['100,000 near misses', `feta: x\n\n${'Breaking:\n'.repeat(100_000)}`],
    ]),
  )('%s', (_, input) => {
    for (const preset of ['strict', 'conventional']) {
      const { status, stderr } = folder().ccval(['--stdin', '-p', preset], { input, ...SMALL_HEAP });
      expect(status).toBe(1);
      expect(stderr.length).toBeLessThan(5000);
    }
  });

  test('a scope of 400,000 parts, each of which breaks two rules', () => {
    const work = folder();
    work.write(
      'conventional-commits.yaml',
      '{grammar: spec, scope: {values: [a], case: kebab}, severity: {scope.case: warning}}',
    );
    const { results, summary } = work.json(['--stdin'], { input: `fix(${'A,'.repeat(400_000)}a): x\n`, ...SMALL_HEAP });
    expect(results[0].diagnostics).toHaveLength(10);
    expect(results[0].diagnostics.at(-1).message).toContain('and 399995 more');
    expect(summary.warnings).toBe(400_000);
  });

  test('the tree of 100,000 footers', () => {
    const input = `fix: x\n\n${'Refs: #1\n'.repeat(100_000)}`;
    const work = folder();
    const { stdout } = work.run('sh', ['-c', `${work.line} --stdin --format ast | tail -c 60`], {
      input,
      ...SMALL_HEAP,
    });
    expect(stdout).toContain('"end":{"line":100002,"column":9,');
  });

  const doubling = Array.from({ length: 60 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
  test.each([
    ['deep YAML', `type: ${'['.repeat(400_000)}${']'.repeat(400_000)}`],
    ['YAML that doubles through aliases', `a0: &a0 [x]\n${doubling.join('\n')}`],
    ['YAML that holds itself', 'overrides: &self [*self]'],
  ])('%s is a config error', (_, text) => {
    const work = folder();
    const { status, stderr } = work.ccval(['-m', 'fix: x', '-c', work.write('config.yaml', text)], SMALL_HEAP);
    expect([status, stderr]).toEqual([3, expect.stringMatching(/^ccval: config\.yaml.{1,300}\n {2}hint: .*\n$/)]);
  });
});
