import { messageOf } from '../../core/errors';
import type { ResolvedConfig } from '../../core/policy/config';
import { firstLine } from '../../core/text/lines';
import { isScript } from '../project/config-files';
import { isMissingOrInvalid } from '../project/data-files';
import { findReleaseSetup } from '../project/release-setup/find';
import { callOptions, modelOfData, pleaseHeaders } from '../project/release-setup/settings';
import type { Store } from '../project/store';
/**
 * The text that messages show, through `unread`, if `release-tool` names a preset but the project runs semantic-release
 * with no config that sets the preset.
 */
export const UNFOUND_PRESET = 'the preset in "release-tool", which no config of semantic-release sets';

/**
 * Updates `release-tool` and `release-options` from the release tool's own config. They are left as they are if that
 * config is code, or if no tool is found.
 */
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
    // An error in the release tool's config must not block a commit.
    if (!isMissingOrInvalid(error)) throw error;
    config['release-options'] = { unread: `the release tool's config (${firstLine(messageOf(error))})` };
  }
}
