import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../package.json';
import { PAGES, readDoc } from './helpers/markdown';
import { ROOT } from './helpers/sandbox';

const anchorsOf = (page) =>
  [...readDoc(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link between the pages leads somewhere', () => {
  for (const page of PAGES) {
    for (const [link, path, anchor] of readDoc(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});

test('each page that has a placeholder explains it, and names this version', () => {
  for (const page of PAGES) {
    const text = readDoc(page);
    if (/git\+URL|repo: URL|URL\/|OWNER\//.test(text)) expect(text, page).toMatch(/^> (?:Replace|These need).*`URL`/m);
    const named = text.match(/(?<=ccval[-@]v?|URL#v|rev: v|download\/v)\d+\.\d+\.\d+/g) ?? [];
    expect([...new Set([version, ...named])], page).toEqual([version]);
  }
});
