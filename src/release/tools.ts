import type { ReleaseTool } from './reading';
import { readAsReleasePlease } from './release-please';
import { readAsSemanticRelease } from './semantic-release';

export const RELEASE_TOOLS = {
  'semantic-release': (text) => readAsSemanticRelease(text, 'angular'),
  'semantic-release/conventionalcommits': (text) => readAsSemanticRelease(text, 'conventionalcommits'),
  'release-please': (text) => [readAsReleasePlease(text)],
} satisfies Record<string, ReleaseTool>;

export type ReleaseToolName = keyof typeof RELEASE_TOOLS;
