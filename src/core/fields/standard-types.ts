/** The types that nearly every team and tool knows, and when to use each. */
export const TYPE_WORDS: Record<string, string> = {
  feat: 'a new feature',
  fix: 'a bug fix',
  docs: 'documentation only',
  style: 'formatting only',
  refactor: 'same behaviour, new code',
  perf: 'faster or leaner',
  test: 'tests only',
  build: 'build or dependencies',
  ci: 'CI configuration',
  chore: 'other upkeep',
  revert: 'undoes a commit',
};

export const STANDARD_TYPES: readonly string[] = Object.keys(TYPE_WORDS);
