import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { parseOptions } from '../src/cli/options';
import { codeBlocks, PAGES, readDoc } from './helpers/markdown';
import { ROOT } from './helpers/sandbox';

const anchorsOf = (page) =>
  [...readDoc(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-'));

test('every link between the pages leads somewhere', () => {
  for (const page of PAGES) {
    for (const [link, path, anchor] of readDoc(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});

test('each CI recipe is YAML, and gives ccval flags that it knows', () => {
  const recipes = codeBlocks('docs/ci.md', 'yaml').map((recipe) => JSON.stringify(load(recipe)));
  const [withAction, ...others] = recipes;
  const given = Object.keys(JSON.parse(withAction).jobs.ccval.steps[0].with);
  expect(Object.keys(load(readDoc('action.yml')).inputs)).toEqual(expect.arrayContaining(given));
  expect(others).toHaveLength(4);
  for (const recipe of others) {
    expect(parseOptions(/-- ccval ([^">]*)/.exec(recipe)[1].trim().split(' '))).toMatchObject({ ci: true, file: [] });
  }
});
