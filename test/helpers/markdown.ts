import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './sandbox';

export const PAGES = ['.', 'docs/guides', 'docs/reference'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith('.md') ? [join(folder, name)] : [])),
);

export const readDoc = (name) => readFileSync(join(ROOT, name), 'utf8');

/** The rows of the table with this heading line. Of each cell, the first code span, with `⏎` and `⇥` made real. */
export function tableRows(name, heading) {
  const [table] = readDoc(name).split(`${heading}\n`)[1].split('\n\n');
  return table
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => /`(.*?)`/.exec(cell)?.[1].replaceAll('⏎', '\n').replaceAll('⇥', '\t')),
    );
}

/** The cells under this title, in every table of the page that has it. */
export function tableColumn(name, title) {
  return [...readDoc(name).matchAll(/^(\|.*\|)\n\|-/gm)].flatMap(([, heading]) => {
    const column = heading.split('|').slice(1).indexOf(` ${title} `);
    return column === -1 ? [] : tableRows(name, heading).map((row) => row[column]);
  });
}

export function codeBlocks(name, language) {
  return [...readDoc(name).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
}

export const INSTALL_GUIDE = 'docs/guides/install.md';

/** The page's first shell block that has these words. */
export const recipeWith = (name, words) => codeBlocks(name, 'sh').find((code) => code.includes(words));

/** A guide's commands, as the install guide says to type them in an npm project. */
export const typedInProject = (code) => code.replace(/^ccval /gm, 'npx --no-install ccval ');
