import { readConfigFile } from '../../../adapters/project/config-files';
import type { LineKind } from '../../../core/rules/constraint';
// Runs the project's installed commitlint through its `load` and `lint` functions, which versions 16 to 21 all have,
// and which keep a config's regexes and functions.

import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { shownPath } from '../../../adapters/io/files';
import type { Data } from '../../../adapters/project/data-files';
import { CcvalError, messageOf } from '../../../core/errors';
import { firstLine } from '../../../core/text/lines';
import { clip } from '../../../core/text/phrases';

/** Returns the names of the commitlint rules that a message fails. */
export type Lint = (message: string) => Promise<string[]>;

type Exported = (...args: unknown[]) => Promise<Data>;

export function findCommitlint(from: string): string | undefined {
  const folders = createRequire(from).resolve.paths('commitlint') ?? [];
  const launchers = folders.flatMap((folder) =>
    ['@commitlint/cli', 'commitlint'].map((name) => join(folder, name, 'cli.js')),
  );
  const found = launchers.find((launcher) => existsSync(launcher));
  // Resolve symlinks, because under pnpm a package's dependencies lie beside its real path.
  return found && realpathSync(found);
}

async function functionOf(launcher: string, name: string): Promise<Exported> {
  // The package `commitlint` is only a wrapper around `@commitlint/cli`.
  const cli =
    basename(dirname(launcher)) === 'commitlint' ? createRequire(launcher).resolve('@commitlint/cli/cli.js') : launcher;
  const exported = Object(await readConfigFile(createRequire(cli).resolve(name)));
  return exported.default ?? exported;
}

const LONG_LINES: [LineKind, string][] = [
  ['urls', 'see https://example.com'],
  ['people', 'Helped-by: A <a@example.com>'],
];

/** Tests which kinds of long line the installed commitlint exempts, since that differs by version. */
async function askExemptLines(lint: Exported): Promise<LineKind[]> {
  const limit = [2, 'always', 10];
  const rules = { 'body-max-line-length': limit, 'footer-max-line-length': limit };
  const results = await Promise.all(LONG_LINES.map(([, line]) => lint(`fix: a\n\n${line}`, rules, {})));
  return LONG_LINES.filter((_, index) => results[index]?.valid).map(([kind]) => kind);
}

interface Answers {
  data: Data;
  exemptLines: LineKind[];
  lint: Lint;
}

export async function askCommitlint(launcher: string, path: string, cwd: string): Promise<Answers> {
  try {
    const load = await functionOf(launcher, '@commitlint/load');
    const lint = await functionOf(launcher, '@commitlint/lint');
    const data = await load({}, { cwd, file: basename(path).startsWith('package.') ? undefined : path });
    const { rules, plugins, ignores, defaultIgnores, parserPreset } = data;
    const options = { plugins, ignores, defaultIgnores, parserOpts: Object(parserPreset).parserOpts };
    return {
      data,
      exemptLines: await askExemptLines(lint),
      async lint(message): Promise<string[]> {
        const { errors } = await lint(message, rules, options);
        return Array.isArray(errors) ? errors.map(({ name }) => String(name)) : [];
      },
    };
  } catch (error) {
    throw new CcvalError(
      'config',
      `commitlint could not resolve ${shownPath(path)}: ${clip(firstLine(messageOf(error)), 200)}`,
      'fix it until commitlint itself can read it, then try again',
    );
  }
}
