// Finds the configs of other commit checkers. `init` and `switch` name them, but do not translate them.
import { join } from 'node:path';
import { readIfPresent, shownPath } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';

/** The config files of each checker. If other tools share the file, `holds` matches the checker's own section. */
const CONFIGS: readonly { tool: string; names: string[]; holds?: RegExp }[] = [
  { tool: 'gitlint', names: ['.gitlint'] },
  { tool: 'commitizen', names: ['.cz.toml', 'cz.toml', '.cz.json', 'cz.json', '.cz.yaml', 'cz.yaml'] },
  { tool: 'commitizen', names: ['pyproject.toml'], holds: /^\s*\[+tool\.commitizen[.\]]/m },
  { tool: 'committed', names: ['committed.toml'] },
  { tool: 'cocogitto', names: ['cog.toml'] },
  { tool: 'conform', names: ['.conform.yaml'] },
];

export function nameOtherCheckers(start: string): string[] {
  const folders = [...foldersUp(start, () => CONFIGS.flatMap(({ names }) => names))];
  const found = CONFIGS.flatMap(({ tool, names, holds }) =>
    folders
      .flatMap((folder) => names.filter((name) => folder.names.includes(name)).map((name) => join(folder.path, name)))
      .filter((path) => !holds || holds.test(readIfPresent(path)?.toString() ?? ''))
      .map((path) => `${shownPath(path)} configures ${tool}, and was not translated.`),
  );
  return found.length > 0 ? [...found, "For the equivalent settings, see ccval's docs/reference/other-tools.md."] : [];
}
