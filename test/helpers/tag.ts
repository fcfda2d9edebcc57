import { version } from '../../package.json';
import { readDoc } from './markdown';
import { copyOfPlainProject } from './project';

/**
 * The URL of a repository whose release tag holds the packed package. `npm run release` needs a registry, so only the
 * peer tests run that.
 */
export function hostedTag() {
  const host = copyOfPlainProject().at('node_modules/ccval');
  host.git('init', '--quiet', '--initial-branch=main');
  host.write('.pre-commit-hooks.yaml', readDoc('.pre-commit-hooks.yaml'));
  host.git('add', '.');
  host.git('tag', '--annotate', '--message', version, `v${version}`, host.store(`chore: release ${version}`));
  return `file://${host.dir}`;
}
