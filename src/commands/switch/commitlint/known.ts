// Copies of the common shared commitlint configs, used if the real ones are not installed.

import type { Data } from '../../../adapters/project/data-files';
import { STANDARD_TYPES } from '../../../core/fields/standard-types';
import { isAtLeast, type Version } from './version';

const COMMON_RULES: Data = {
  'subject-empty': [2, 'never'],
  'subject-full-stop': [2, 'never', '.'],
  'type-case': [2, 'always', 'lower-case'],
  'type-empty': [2, 'never'],
};

const OFFICIAL_RULES: Data = {
  ...COMMON_RULES,
  'body-leading-blank': [1, 'always'],
  'footer-leading-blank': [1, 'always'],
  'subject-case': [2, 'never', ['sentence-case', 'start-case', 'pascal-case', 'upper-case']],
};

export const WORKSPACE_SCOPES: RegExp = /^@commitlint\/config-(?:workspace|lerna|pnpm|nx)-scopes$/;

const KNOWN_CONFIGS: Record<string, Data> = {
  '@commitlint/config-conventional': {
    rules: {
      ...OFFICIAL_RULES,
      'body-max-line-length': [2, 'always', 100],
      'footer-max-line-length': [2, 'always', 100],
      'header-max-length': [2, 'always', 100],
      'header-trim': [2, 'always'],
      'type-enum': [2, 'always', STANDARD_TYPES],
    },
  },
  '@commitlint/config-angular': {
    rules: {
      ...OFFICIAL_RULES,
      'header-max-length': [2, 'always', 72],
      'scope-case': [2, 'always', 'lower-case'],
      'subject-exclamation-mark': [2, 'never'],
      'type-enum': [2, 'always', STANDARD_TYPES.filter((type) => type !== 'chore')],
    },
  },
  'commitlint-config-gitmoji': {
    parserPreset: {
      parserOpts: { headerPattern: /^(?::\w+:|[^ -~]+) (\w*)(?:\((.*)\))?!?: ([^#]*\S)(?: \(?#\d*\)?)?$/ },
    },
    rules: {
      ...COMMON_RULES,
      'start-with-gitmoji': [2, 'always'],
      'body-leading-blank': [2, 'always'],
      'footer-leading-blank': [2, 'always'],
      'header-max-length': [2, 'always', 100],
      'scope-case': [2, 'always', 'lower-case'],
      'type-enum': [2, 'always', [...STANDARD_TYPES, 'wip']],
    },
  },
  'commitlint-config-jira': {
    rules: {
      'jira-task-id-empty': [2, 'always'],
      'jira-task-id-case': [2, 'always', 'uppercase'],
      'jira-task-id-max-length': [2, 'always', 9],
      'jira-commit-status-case': [2, 'always', 'uppercase'],
    },
  },
};

export function knownConfig(name: string, version: Version | undefined): Data | undefined {
  const known = Object.hasOwn(KNOWN_CONFIGS, name) ? KNOWN_CONFIGS[name] : undefined;
  if (!known || isAtLeast(version, [18, 6])) return known;
  const { 'header-trim': _, ...rules } = Object(known.rules);
  return { ...known, rules };
}

/** Returns the package that commitlint loads for a name under `extends`. */
export function packageFor(name: string): string {
  if (name.startsWith('@')) return name.includes('/') ? name : `${name}/commitlint-config`;
  return name.startsWith('commitlint-config-') ? name : `commitlint-config-${name}`;
}

/** Returns the package that commitlint means by a name under `plugins`. */
export function pluginPackageFor(name: string): string {
  const [, scope = '', rest = ''] = /^(?:(@[^/]+)\/?)?(.*)$/.exec(name) ?? [];
  const own = /^commitlint-plugin(?:-|$)/.test(rest) ? rest : `commitlint-plugin${rest && '-'}${rest}`;
  return scope ? `${scope}/${own}` : own;
}
