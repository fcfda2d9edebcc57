import { fromBytes } from '../../../adapters/io/bytes';
import { isExecutable } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import { type Data, isData, readDataFile, unlessInvalid } from '../../../adapters/project/data-files';
import type { Call, ToolCommand } from '../../../core/advice/hooks';
import { type HookLocation, readScript } from '../location';
import type { HookProblem } from '../problem';
import { findOnGitsPath, type HookLine } from '../reach';

export interface Snippet {
  /** Where in the file; empty for its end. */
  place: string;
  lines: string[];
}

/** A place in a config that calls ccval. */
export interface Caller {
  /** Why the manager would pass over it now. */
  obstacle?: string;
  /** Why it has to make way for the entry that ccval prints. */
  flaw?: string;
  /** Why it is not known whether the manager would run it. */
  whyUnknown?: string;
  line?: HookLine;
  /** The hook file was written before this entry was. */
  isStale?: boolean;
}

/** A tool that writes the hook files itself, and would overwrite ccval's. */
export interface Manager {
  name: string;
  /** What its generated hook holds. */
  signature: RegExp;
  usualConfig: string;
  /** The configs that it reads. A new entry goes into the first. */
  configs(location: HookLocation): string[];
  /** Its commands run in the config's folder, and not at the root. */
  runsBesideConfig?: boolean;
  snippet(config: string, call: Call, location: HookLocation): Snippet;
  activation(config: string, location: HookLocation): ToolCommand;
  /** Its configs as it merges them, if it can be asked. */
  mergedConfig?(location: HookLocation): Data | undefined;
  /** `path` is the config's. */
  callers(config: Data, location: HookLocation, path: string): Caller[];
  /** For a config that is JavaScript, which is not run. */
  callerInCode?(path: string, location: HookLocation): Caller;
  /** What keeps its hook from getting as far as those callers. */
  problemInSetUp(path: string, location: HookLocation): HookProblem | undefined;
  /** The variable that switches it off, and the values that do. */
  offSwitch?: [variable: string, values: string[]];
}

/** A manager's hook tries the path that it was installed from, which `recorded` captures, and PATH. */
export function programOf(name: string, recorded: RegExp, { entry, root }: HookLocation): string | undefined {
  const path = recorded.exec(fromBytes(readScript(entry) ?? ''))?.[1];
  return path && isExecutable(path) ? path : findOnGitsPath(name, root);
}

export const listOf = (value: unknown): Data[] => (Array.isArray(value) ? value.filter(isData) : []);

export function excludedBy(variable: string, names: unknown[]): string | undefined {
  const listed = (process.env[variable] ?? '').split(',').map((name) => name.trim());
  const found = listed.find((name) => name !== '' && names.includes(name));
  return found && `${variable}=${found} is set in the environment`;
}

/** Nothing for code, and for a file that is missing or cannot be parsed. */
export function readManagerConfig(path: string): Data | undefined {
  const data = isScript(path) ? undefined : unlessInvalid(() => readDataFile(path));
  return isData(data) ? data : undefined;
}
