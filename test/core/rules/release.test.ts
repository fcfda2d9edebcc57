import { expect, test } from 'vitest';
import { check, fix } from '../../../src/api';
import { draftVerdict } from '../../../src/core/check/draft-verdict';
import { resolveConfig } from '../../../src/core/policy/merge';
import { compilePolicy } from '../../../src/core/policy/policy';
import { applyEdits } from '../../../src/core/text/span';
import { anyText, holds } from '../../helpers/generators';

const [ANGULAR, CONVENTIONAL, PLEASE] = ['semantic-release', 'semantic-release/conventionalcommits', 'release-please'];
const under = (tool, text, more) => check(text, { preset: 'conventional', 'release-tool': tool, ...more });
const blamed = (text, { line, column, endColumn }) => text.split('\n')[line - 1].slice(column - 1, endColumn - 1);

test.each([
  [ANGULAR, 'feat!: drop v1', '!', 'will release nothing', 'feat!: drop v1\n\nBREAKING CHANGE: drop v1'],
  [ANGULAR, 'fix!: x\n\nRefs: #1', '!', 'nothing', 'fix!: x\n\nBREAKING CHANGE: x\n\nRefs: #1'],
  [ANGULAR, 'fix: x\n\nBREAKING-CHANGE: y', 'BREAKING-CHANGE:', 'a patch', 'fix: x\n\nBREAKING CHANGE: y'],
  [
    ANGULAR,
    'fix: x\n\nIt was a\nbreaking change once.',
    'breaking change',
    'may release a major',
    'fix: x\n\nIt was\na breaking change once.',
  ],
  [ANGULAR, 'fix: x\n\n| Breaking change | no |', 'Breaking change', 'major', 'fix: x\n\n| "Breaking change" | no |'],
  [
    ANGULAR,
    'fix: x\n\n-Notes-\n\nBREAKING CHANGE: y',
    '-Notes-',
    'will release a patch',
    'fix: x\n\n -Notes-\n\nBREAKING CHANGE: y',
  ],
  [
    CONVENTIONAL,
    'feat: x\n\n---\n\nBREAKING CHANGE: y',
    '---',
    'may release a minor',
    'feat: x\n\n ---\n\nBREAKING CHANGE: y',
  ],
  [ANGULAR, 'fix: x\n\nBREAKING CHANGE: y\n---', '---', 'crashes', 'fix: x\n\nBREAKING CHANGE: y\n ---'],
  [CONVENTIONAL, 'fix(a): say foo(b)!: syntax', '!:', 'major', 'fix(a): say `foo(b)!:` syntax'],
  [PLEASE, 'feat: x\n\nrun(a,\nb)', 'run(', 'nothing for a feature', 'feat: x\n\n run(a,\nb)'],
  [PLEASE, 'fix: x\n\nSee BREAKING-CHANGE: y', 'BREAKING-CHANGE', 'major', 'fix: x\n\nSee "BREAKING-CHANGE": y'],
  [
    PLEASE,
    'fix: x\n\nfeat: y\n\nSee BREAKING-CHANGE: z',
    'BREAKING-CHANGE',
    'major',
    'fix: x\n\nfeat: y\n\nSee "BREAKING-CHANGE": z',
  ],
  [PLEASE, 'fix: x\n\nWarning!: slow', '!', 'major', 'fix: x\n\nWarning: slow'],
])('%s misreads %j', (tool, text, blame, outcome, suggestion) => {
  const result = under(tool, text);
  expect(result.diagnostics).toMatchObject([{ code: 'release.misread', severity: 'error' }]);
  expect(result.diagnostics[0].message).toContain(outcome);
  expect([blamed(text, result.diagnostics[0]), result.suggestion]).toEqual([blame, `${suggestion}\n`]);
  expect(fix(text, { preset: 'conventional', 'release-tool': tool }).text).toBe(text);
  expect(check(text, { preset: 'conventional' }).diagnostics).toEqual([]);
});

test.each([
  'fix: x\n\nfeat: add y',
  'fix: x\n\nfeat!: drop y',
  'fix: x\n\nfeat: y\n\nBREAKING CHANGE: z',
  'feat: x\n\nfix(utils): y\n  Refs: 12\n  BREAKING-CHANGE: z',
  'fix: x\n\nBEGIN_NESTED_COMMIT\nfeat!: y\nEND_NESTED_COMMIT',
  'fix: x\n\nSee BREAKING-CHANGE: y\n\nRelease-As: 1.2.3',
  'docs: x\n\nsave(trim(text))',
])('release-please reads %j as its author meant', (text) => {
  expect(under(PLEASE, text).diagnostics).toEqual([]);
});

test('a marker that was meant as a footer is made one, and not put in quotes', () => {
  expect(under(ANGULAR, 'fix: x\n\nWhy.\nBREAKING CHANGE: y').suggestion).toBe(
    'fix: x\n\nWhy.\n\nBREAKING CHANGE: y\n',
  );
});

test('the tools mind what a loose grammar does not', () => {
  const suggested = (text) => check(text, { grammar: 'lenient', 'release-tool': ANGULAR }).suggestion;
  expect(['Feat: x', 'fix (a):x'].map(suggested)).toEqual(['feat: x\n', 'fix(a): x\n']);
});

test.each([
  [PLEASE, 'spec', 'feature: x', 'takes this type', 'feat: x'],
  [ANGULAR, 'spec', 'Feat: x\n\n-a-\nbreaking change y', 'letter case', 'feat: x\n\n-a-\nbreaking change y'],
  [ANGULAR, 'spec', 'Feat!: x', 'does not read "!"', 'Feat!: x\n\nBREAKING CHANGE: x'],
  [ANGULAR, 'spec', 'fix!:  x', 'does not read "!"', 'fix!:  x\n\nBREAKING CHANGE: x'],
  [PLEASE, 'lenient', 'feat (a)!: x', 'cannot read this header', 'feat(a)!: x'],
  [ANGULAR, 'spec', 'PROJ-1 feat: x', 'past a prefix', 'feat: x PROJ-1'],
  [PLEASE, 'lenient', 'x\n\nBREAKING CHANGE: y', 'no type', undefined],
  [PLEASE, 'spec', 'fix: x\n\nBREAKING CHANGE:', 'finds no text', undefined],
  [ANGULAR, 'reference', 'fix!:', 'cannot read this header', undefined],
  [ANGULAR, 'lenient', 'fix: a\u2028b', 'cannot read this header', undefined],
  [ANGULAR, 'reference', 'fix: x\n\nBREAKING-CHANGE:y', 'does not know', 'fix: x\n\nBREAKING CHANGE: y'],
  [ANGULAR, 'lenient', 'fix: a b\nbreaking change y', 'major', 'fix: a b\n"breaking change" y'],
  [ANGULAR, 'spec', 'fix: x\n\nIt is a\nBreaking change y', 'major', 'fix: x\n\nIt is a\n"Breaking change" y'],
  [ANGULAR, 'spec', 'fix: x\n\n* breaking change y', 'major', 'fix: x\n\n* "breaking change" y'],
])('%s, under %s, misreads %j', (tool, grammar, text, why, meant) => {
  const { diagnostics, suggestion } = check(text, { grammar, 'release-tool': tool, 'header-prefix': ['ticket'] });
  expect(diagnostics).toMatchObject([{ code: 'release.misread', message: expect.stringContaining(why) }]);
  expect(suggestion?.trimEnd()).toBe(meant);
});

test('a type that states no bump may bring a patch', () => {
  expect(under(ANGULAR, 'perf: x').diagnostics).toEqual([]);
});

test('a "!" in a footer is blamed where it stands', () => {
  const { diagnostics } = check('fix: x\n\nRefs: 1\nfeat!: y', { grammar: 'reference', 'release-tool': ANGULAR });
  expect(diagnostics).toMatchObject([{ code: 'release.misread', line: 4, message: expect.stringContaining('"!"') }]);
});

/** Each problem, with the text that it blames and the message as its fix leaves it. */
function outcomeOf(text, config, facts) {
  const { problems } = draftVerdict(text, compilePolicy(resolveConfig([config])), {
    source: { kind: 'stdin' },
    ...facts,
  });
  return problems.map(({ code, severity, start, end, fix }) => [
    code,
    severity,
    text.slice(start, end),
    fix && applyEdits(text, [fix]),
  ]);
}

test.each([
  ['Merged PR 1: feat: x\n', 'Merged PR 1: ', 'feat: x\n'],
  ['Merged PR 1: fix: x\n\n* breaking change y\n', 'breaking change', 'Merged PR 1: fix: x\n\n* "breaking change" y\n'],
])('the tool also reads what the host put before %j', (text, blame, meant) => {
  expect(outcomeOf(text, { 'release-tool': ANGULAR }, { isMerge: false })).toEqual([
    ['release.misread', 'error', blame, meant],
  ]);
});

test.each([
  ['feat: x\n', 'major', [['release.lost', 'error', 'feat', 'feat!: x\n']]],
  ['fix: x\n', 'minor', [['release.lost', 'warning', 'fix', 'feat: x\n']]],
  ['feat: x\n', 'minor', []],
  ['docs: x\n', 'patch', []],
])('the title %j above a %s commit', (title, bump, problems) => {
  expect(outcomeOf(title, {}, { squash: { bump, name: '1a2b x' } })).toEqual(problems);
});

test('any text gets a verdict, and every suggestion passes', () => {
  holds(anyText, (text) => {
    for (const tool of [ANGULAR, PLEASE]) {
      const { suggestion } = under(tool, text, { grammar: 'lenient' });
      expect(under(tool, suggestion ?? 'fix: x', { grammar: 'lenient' }).status).toBe('valid');
    }
  });
});
