import { messageOf } from '../../core/errors';
import type { ResolvedConfig } from '../../core/policy/config';
import { firstLine } from '../../core/text/lines';
import { isScript } from '../project/config-files';
import { isMissingOrInvalid } from '../project/data-files';
import { findReleaseSetup } from '../project/release-setup/find';
import { callOptions, modelOfData, pleaseHeaders } from '../project/release-setup/settings';
import type { Store } from '../project/store';
/** Where `release-tool` names a preset, and the project has semantic-release with no config. */
export const UNFOUND_PRESET = 'the preset in "release-tool", which no config of semantic-release sets';

/** Brings `release-tool` and `release-options` up to date. Where the tool's config is code, or the tool is not found, they stand. */
export function followReleaseTool(config: ResolvedConfig, start: string, store: Store): void {
  const named = config['release-tool'];
  try {
    const setup = findReleaseSetup(start, named, store);
    if (!setup || isScript(setup.path)) return;
    if (setup.tool === 'release-please') {
      const releaseHeaders = pleaseHeaders(setup, store);
      if (setup.isConfig) config['release-tool'] = setup.tool;
      if (releaseHeaders.length > 0) config['release-options'] = { releaseHeaders };
      return;
    }
    const { name, options } = modelOfData(setup, store);
    const hasOptions = Object.keys(options).length > 0;
    if (!setup.isConfig) {
      if (named === 'release-please' || (!hasOptions && name === named)) return;
      if (!hasOptions && !callOptions(setup, store).options.preset) {
        config['release-tool'] = name;
        config['release-options'] = { ...config['release-options'], unread: UNFOUND_PRESET };
        return;
      }
    }
    config['release-tool'] = name ?? (named === 'release-please' ? 'semantic-release' : named);
    if (hasOptions) config['release-options'] = options;
    else delete config['release-options'];
  } catch (error) {
    // A fault in another program's config must not stop a commit.
    if (!isMissingOrInvalid(error)) throw error;
    config['release-options'] = { unread: `the release tool's config (${firstLine(messageOf(error))})` };
  }
}
