import type { ReleaseOptions } from './options';
import type { Reading } from './reading';
import { readAsReleasePlease } from './release-please';
import { readAsSemanticRelease } from './semantic-release';

export const RELEASE_TOOLS = {
  'semantic-release': (text, options = {}) => readAsSemanticRelease(text, 'angular', options),
  'semantic-release/conventionalcommits': (text, options = {}) =>
    readAsSemanticRelease(text, 'conventionalcommits', options),
  'release-please': (text) => [readAsReleasePlease(text)],
} satisfies Record<string, (text: string, options?: ReleaseOptions) => Reading[]>;

export type ReleaseToolName = keyof typeof RELEASE_TOOLS;
