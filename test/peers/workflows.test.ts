// The hosted workflows have never run, so actionlint is their only check. It also reads those of the docs.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks, PAGES, readDoc } from '../helpers/markdown';
import { ROOT, repository } from '../helpers/sandbox';

const ACTIONLINT = process.env.CCVAL_ACTIONLINT;

test('actionlint accepts every workflow', ({ skip }) => {
  skip(!ACTIONLINT, 'actionlint is missing: name it in CCVAL_ACTIONLINT');
  const own = readdirSync(join(ROOT, '.github/workflows')).map((name) => readDoc(`.github/workflows/${name}`));
  const documented = PAGES.flatMap((page) => codeBlocks(page, 'yaml')).filter((code) => /^jobs:/m.test(code));
  expect([own.length, documented.length]).toEqual([2, 2]);
  const repo = repository();
  for (const [at, text] of [...own, ...documented].entries()) repo.write(`.github/workflows/${at}.yml`, text);
  expect(repo.run(ACTIONLINT, [])).toMatchObject({ status: 0, stdout: '' });
});
