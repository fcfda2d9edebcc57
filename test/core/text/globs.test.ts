import { expect, test } from 'vitest';
import { matchesGlobs } from '../../../src/core/text/globs';

test.each([
  [['api/**'], ['api/a.ts', 'api/b/.env', 'api'], ['apis/a.ts', 'app/a.ts', 'x/api/a.ts']],
  [['api', './ui/'], ['api/a.ts', 'ui/a.ts', 'api'], ['apis/a.ts']],
  [['src/*.ts'], ['src/a.ts', 'src/.a.ts', 'src/a\nb.ts'], ['src/a.js', 'src\\a.ts']],
  [['.'], ['a', 'a/b'], []],
  [['api/**', '!api/gen'], ['api/a.ts'], ['api/gen/a.ts', 'ui/a.ts']],
  [['!docs', '!*.md'], ['api/a.ts'], ['docs/a.ts', 'a.md']],
  [['!(docs)'], ['api/a.ts'], ['docs/a.ts']],
  [[], [], ['a']],
])('%j covers %j, and not %j', (globs, covered, others) => {
  expect([...covered, ...others].filter(matchesGlobs(globs))).toEqual(covered);
});
