import { join } from 'node:path';
import { foldersUp } from '../io/folders';
import { readConfigText, readDataFile } from './data-files';
import { manifestKeyAt } from './manifest';

const withEndings = (endings: string[], ...stems: string[]): string[] =>
  stems.flatMap((stem) => endings.map((ending) => stem + ending));
/** commitlint's config names, in its search order (commitlint 21.2, @commitlint/load/src/utils/load-config.ts). */
const CONFIG_NAMES = [
  ...withEndings(['', '.json', '.yaml', '.yml'], '.commitlintrc'),
  ...withEndings(['.js', '.cjs', '.mjs'], '.commitlintrc', 'commitlint.config'),
  ...withEndings(['.ts', '.cts', '.mts'], '.commitlintrc', 'commitlint.config'),
];

export function findCommitlintConfig(start: string): string | undefined {
  for (const { path, names } of foldersUp(start)) {
    const manifest = ['package.json', 'package.yaml'].find(
      (name) => names.includes(name) && commitlintKeyIn(join(path, name)),
    );
    const name = manifest ?? CONFIG_NAMES.find((candidate) => names.includes(candidate));
    if (name) return join(path, name);
  }
  return undefined;
}

export function commitlintKeyIn(path: string): unknown {
  if (path.endsWith('.json')) return manifestKeyAt(path, 'commitlint');
  return readConfigText(path).includes('commitlint') ? Object(readDataFile(path)).commitlint : undefined;
}
