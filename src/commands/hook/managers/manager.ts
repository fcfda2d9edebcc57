import { fromBytes } from '../../../adapters/io/bytes';
import { isExecutable } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import { type Data, isData, readDataFile, unlessInvalid } from '../../../adapters/project/data-files';
import type { Call, ToolCommand } from '../../../core/advice/hooks';
import { type HookLocation, readScript } from '../location';
import type { HookProblem } from '../problem';
import { findOnGitsPath, type HookLine } from '../reach';

export interface Snippet {
  /** Where to put the lines, in words for the user. Empty means at the end of the file. */
  place: string;
  lines: string[];
}

/** A place in a config that calls ccval. */
export interface Caller {
  /** The reason why the manager would currently skip this entry. */
  obstacle?: string;
  /** The reason why this entry must be replaced by the one that ccval prints. */
  flaw?: string;
  /** The reason why we cannot tell whether the manager would run this entry. */
  whyUnknown?: string;
  /** A shortcoming of an entry that does run. */
  note?: string;
  line?: HookLine;
  /** True if the manager has not regenerated its hook file since this entry changed, so the entry does not run yet. */
  isStale?: boolean;
}

/** A tool that writes the hook files itself, and would overwrite ccval's. */
export interface Manager {
  name: string;
  /** Matches a hook file that this manager generated. */
  signature: RegExp;
  usualConfig: string;
  /** Returns the configs that the manager reads. A new entry goes into the first. */
  configs(location: HookLocation): string[];
  /** True if the manager runs commands in its config's folder, and not at the repository's root. */
  runsBesideConfig?: boolean;
  snippet(config: string, call: Call, location: HookLocation): Snippet;
  activation(config: string, location: HookLocation): ToolCommand;
  /** Asks the manager for its merged config, if it supports that. */
  mergedConfig?(location: HookLocation): Data | undefined;
  /** Returns the entries that call ccval in the config, which was read from `path`. */
  callers(config: Data, location: HookLocation, path: string): Caller[];
  /** Looks for a call of ccval in a JavaScript config, without running the config. */
  callerInCode?(path: string, location: HookLocation): Caller;
  /** Returns any problem that would stop the manager's hook before it reaches ccval's entry. */
  problemInSetUp(path: string, location: HookLocation): HookProblem | undefined;
  /** The environment variable that disables the manager, and the values that do so. */
  offSwitch?: [variable: string, values: string[]];
}

/**
 * Finds the manager's program as its hook would: at the path in the hook file, which `recorded` captures, or else on
 * PATH.
 */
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

/** Reads a manager's JSON, YAML or TOML config. Returns undefined for a script, or a missing or invalid file. */
export function readManagerConfig(path: string): Data | undefined {
  const data = isScript(path) ? undefined : unlessInvalid(() => readDataFile(path));
  return isData(data) ? data : undefined;
}
