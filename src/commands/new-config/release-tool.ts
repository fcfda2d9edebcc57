import { shownPath } from '../../adapters/io/files';
import { isScript } from '../../adapters/project/config-files';
import { type Data, unlessInvalid } from '../../adapters/project/data-files';
import { findReleaseSetup, type ReleaseSetup } from '../../adapters/project/release-setup/find';
import type { Model } from '../../adapters/project/release-setup/model';
import { modelOfData } from '../../adapters/project/release-setup/settings';
import { DISK } from '../../adapters/project/store';
import { CcvalError } from '../../core/errors';
import { surprisesOf } from '../next-version/semantic-release/audit';
import { openSemanticRelease } from '../next-version/semantic-release/open';

export interface Adoption {
  /** The keys to add to ccval's config. */
  keys: Data;
  /** The release tool's file from which the keys were derived. */
  from?: string;
  notes: string[];
}

async function audit(setup: ReleaseSetup): Promise<{ model?: Model; notes: string[] }> {
  let model: Model | undefined;
  try {
    const tool = await openSemanticRelease(setup, true);
    model = tool.model;
    if (!tool.ask && model.options.unread)
      return { model, notes: ["semantic-release's analyser is not installed, so it was not tried."] };
    const surprises = await surprisesOf(tool);
    const asked = tool.ask
      ? "The project's analyser was asked about a few messages"
      : "semantic-release's analyser is not installed, so ccval's model of it was asked";
    if (surprises.length === 0) return { model, notes: [`${asked}, and holds no surprise.`] };
    return { model, notes: [`${asked}. This may surprise you:`, ...surprises.map((line) => `  - ${line}`)] };
  } catch (error) {
    if (!(error instanceof CcvalError)) throw error;
    return { model, notes: [`semantic-release's analyser could not be tried: ${error.message}.`] };
  }
}

export async function adoptReleaseTool(start: string, hasPrefix: boolean): Promise<Adoption> {
  const setup = findReleaseSetup(start);
  if (!setup) return { keys: {}, notes: [] };
  const from = shownPath(setup.path);
  const setTo = (name: string): string => `Set "release-tool: ${name}", from ${from}.`;
  if (setup.tool === 'release-please')
    return { keys: { 'release-tool': setup.tool }, from, notes: [setTo(setup.tool)] };

  const { model: whole, notes } = await audit(setup);
  const isCode = isScript(setup.path);
  const seen = isCode ? undefined : unlessInvalid(() => modelOfData(setup, DISK));
  const name = (whole ?? seen)?.name;
  // `unseen` names the release settings that ccval will not see when it checks a message. A check reads the release
  // tool's config if that is JSON or YAML, but never runs a JavaScript config.
  const unseen = isCode
    ? Object.keys(whole?.options ?? {}).length > 0 && 'its own rules and patterns'
    : seen?.options.unread;
  // If the team's headers have a prefix, the settings that we cannot see probably teach the release tool to read it.
  // Without those settings ccval would warn about every message, so leave `release-tool` unset.
  if (!name || (hasPrefix && unseen)) {
    const why = `a check cannot read ${(whole ?? seen)?.options.unread ?? (unseen || 'that file')}`;
    return { keys: {}, notes: [`"release-tool" is not set for ${from}, because ${why}.`, ...notes] };
  }
  const caveat = unseen ? [`A check cannot read ${unseen}, so "release.misread" only warns.`] : [];
  const keys = { 'release-tool': name, ...(isCode && unseen && { 'release-options': { unread: from } }) };
  return { keys, from, notes: [setTo(name), ...caveat, ...notes] };
}
