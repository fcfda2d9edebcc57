// The settings from which ccval generates its block in a hook file. The block's first line stores them as JSON.
import { isData } from '../../adapters/project/data-files';

export interface BlockSettings {
  hook: 'commit-msg' | 'pre-push';
  /** The folder in which the hook runs ccval, relative to the repository's root. Empty for the root itself. */
  project: string;
  /** The flags that the hook was installed with. */
  flags: string[];
  /** The package manager that installs the project's ccval, if the project depends on it. */
  manager?: string;
  /** The path of the earlier hook that ccval moved to a backup folder, relative to this hook's folder. */
  previous?: string;
  isHusky?: boolean;
  /** True if other repositories may run this hook file too. Their commits must not fail because they lack ccval. */
  isOutside?: boolean;
  /** True if the block must upload Git LFS's objects, because nothing else in the hook does. */
  uploadsLfs?: boolean;
}

/** Returns the settings as one line of JSON, leaving out every setting that is empty or false. */
export function settingsLine(settings: BlockSettings): string {
  const { hook, project, flags, manager, previous, isHusky, isOutside, uploadsLfs } = settings;
  const ordered = Object.entries({ hook, project, flags, manager, previous, isHusky, isOutside, uploadsLfs });
  return JSON.stringify(Object.fromEntries(ordered.filter(([, value]) => value && String(value) !== '')));
}

/** Returns undefined if the line is damaged. */
export function readSettingsLine(json: string): BlockSettings | undefined {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!isData(data) || (data.hook !== 'commit-msg' && data.hook !== 'pre-push')) return undefined;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return {
    hook: data.hook,
    project: text(data.project) ?? '',
    flags: Array.isArray(data.flags) ? data.flags.map(String) : [],
    manager: text(data.manager),
    previous: text(data.previous),
    isHusky: data.isHusky === true,
    isOutside: data.isOutside === true,
    uploadsLfs: data.uploadsLfs === true,
  };
}

const IF_MISSING = '--if-missing';

/** Returns the flags that the hook passes to ccval: all but `--if-missing`, which only the block's shell code uses. */
export function flagsForCheck(flags: readonly string[]): string[] {
  return flags.filter((flag, index) => flag !== IF_MISSING && flags[index - 1] !== IF_MISSING);
}

export function warnsIfMissing(flags: readonly string[]): boolean {
  return flags.some((flag, index) => flag === IF_MISSING && flags[index + 1] === 'warn');
}
