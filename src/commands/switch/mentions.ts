// Distinguishes a line that may run or install commitlint from one that only mentions it, such as a job's name. A line
// that matches no pattern here is reported to the user, because it may belong to a tool that ccval does not know.

import { basename } from 'node:path';
import { isCiPath } from '../../adapters/project/calls/ci-files';
import { isMakefile } from '../../adapters/project/calls/scripts';
import { NAMES_ID } from './pre-commit';

/** Files that only list names, for tools that never run what is named. */
const ONLY_LISTS =
  /(?:ignore|CODEOWNERS|\.gitattributes|\.editorconfig|\.dic|\.license|REUSE\.toml|dep5)$|(?:^|\/)\.?(?:dependabot|renovate|cspell|c?Spell|labeler|labels|tsconfig|jsconfig|eslint|knip|biome|oxlint|depcheck|typos|mergify)[^/]*$|(?:^|\/)\.(?:vscode\/(?:settings|extensions)\.json|idea\/|cspell\/)/;
const COMMENT = /^\s*(?:\/?\*|<!--|;).*|(?:^|\s)(?:#|\/\/).*/;
const LABEL =
  /^\s*(?:- )?["']?(?:name|displayName|description|desc|label|title|if|needs|group|stage|alias|context)["']?\s*:.*/;
const PRINTS = /^\s*(?:- )?(?:run: )?@?(?:echo|printf) [^|`>(;&]*$/;
const NAME = String.raw`[\w:.-]*commitlint[\w:.-]*`;
const OF_JOB = new RegExp(String.raw`\b(?:steps|needs|jobs)\.${NAME}|^\s*(?:- )?id: .*`, 'gi');
const TARGET = new RegExp(String.raw`\b(?:make|just|task|run|run-script|run-[sp]|pnpm|yarn)(?: +-\S+)* +${NAME}`, 'gi');
/** The name of a job, a target or a script, where it is defined or listed. */
const DEFINED = new RegExp(String.raw`^\s*(?:- )?["']?${NAME}["']?\s*(?::(?=\s|$)|,?\s*$)`, 'i');
const MAKE_RULE = /^[\w.%/ -]+:(?!=)[^;]*/;

/** True if the line may run or install commitlint. Mentions of the `known` packages and scripts are ignored. */
export function isWork(path: string, line: string, known: readonly string[]): boolean {
  if (ONLY_LISTS.test(path)) return false;
  const isManifest = basename(path) === 'package.json';
  const isDependency = isManifest && /":\s*"(?:[\^~*<>\d]|latest|catalog:|workspace:|npm:)/.test(line);
  const definesNames = isCiPath(`/${path}`) || /lefthook|taskfile/i.test(path) || (isManifest && !isDependency);
  const harmless = [
    COMMENT,
    LABEL,
    PRINTS,
    TARGET,
    // A use of the pre-commit hook's id needs no report: if the id changes, the switch plan already covers that line.
    NAMES_ID,
    path.includes('pre-commit-config') && OF_JOB,
    isCiPath(`/${path}`) && OF_JOB,
    definesNames && DEFINED,
    isMakefile(path) && MAKE_RULE,
  ];
  const rest = harmless.reduce<string>((text, pattern) => (pattern ? text.replace(pattern, '') : text), line);
  return rest.split(/[\s"'`,()[\]]+/).some((word) => /commitlint/i.test(word) && !known.includes(word));
}
