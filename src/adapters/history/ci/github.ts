import { readFileSync } from 'node:fs';
import { CcvalError, causeOf } from '../../../core/errors';
import {
  branchName,
  type CiEvent,
  CLOSED_REQUEST,
  DELETION,
  isTagRef,
  type Provider,
  type SquashSettings,
} from './event';

/** Looks up a string in the event's payload by a dotted path. */
type Payload = (path: string) => string | undefined;

function readPayload(file: string | undefined): Payload {
  let payload: unknown;
  try {
    if (!file) throw new Error('it is not set');
    payload = JSON.parse(readFileSync(file, 'utf8'));
  } catch (error) {
    const hint = 'in a container, mount that file; or name the commits with --range';
    throw new CcvalError('io', `cannot read the event from GITHUB_EVENT_PATH: ${causeOf(error)}`, hint);
  }
  return (path) => {
    const value = path.split('.').reduce((parent, key) => (parent as Record<string, unknown> | null)?.[key], payload);
    return value === undefined || value === null ? undefined : String(value);
  };
}

function squashSettings(field: Payload): SquashSettings {
  const setting = (name: string): string | undefined =>
    field(`pull_request.base.repo.${name}`) ?? field(`repository.${name}`);
  const number = field('pull_request.number') ?? field('number');
  const body = setting('squash_merge_commit_message');
  return {
    suffix: number && ` (#${number})`,
    body: body === 'PR_BODY' ? 'description' : body === 'BLANK' ? 'blank' : 'commits',
    prefersOnlyCommit: setting('squash_merge_commit_title') === 'COMMIT_OR_PR_TITLE',
  };
}

function readEvent(env: NodeJS.ProcessEnv): CiEvent {
  const field = readPayload(env.GITHUB_EVENT_PATH);
  const needed = (path: string): string => {
    const value = field(path);
    if (value) return value;
    throw new CcvalError('io', `the event in GITHUB_EVENT_PATH has no ${path}`, 'name the commits with --range');
  };

  if (field('pull_request') || env.GITHUB_EVENT_NAME?.startsWith('pull_request')) {
    if (field('pull_request.state') === 'closed') return CLOSED_REQUEST;
    const login = field('pull_request.user.login');
    return {
      kind: 'pull-request',
      name: 'pull request',
      head: needed('pull_request.head.sha'),
      base: field('pull_request.base.sha'),
      targetBranch: field('pull_request.base.ref') ?? env.GITHUB_BASE_REF,
      defaultBranch: field('repository.default_branch'),
      title: field('pull_request.title'),
      description: field('pull_request.body'),
      squash: squashSettings(field),
      author: login && `${login} <>`,
    };
  }
  if (env.GITHUB_EVENT_NAME === 'merge_group') {
    return {
      kind: 'pull-request',
      name: 'merge queue entry',
      head: needed('merge_group.head_sha'),
      base: field('merge_group.base_sha'),
      targetBranch: branchName(field('merge_group.base_ref')),
      defaultBranch: field('repository.default_branch'),
      isQueued: true,
    };
  }
  const isPush = env.GITHUB_EVENT_NAME === 'push';
  if (env.GITHUB_EVENT_NAME === 'delete' || (isPush && field('deleted') === 'true')) return DELETION;
  const ref = (isPush && field('ref')) || env.GITHUB_REF;
  return {
    kind: 'push',
    followsCheckout: !isPush,
    isTag: isTagRef(ref),
    head: (isPush && field('after')) || env.GITHUB_SHA || 'HEAD',
    before: isPush ? field('before') : undefined,
    branch: branchName(ref),
    defaultBranch: field('repository.default_branch'),
  };
}

export const github: Provider = {
  name: 'GitHub Actions',
  isActive: (env) => env.GITHUB_ACTIONS === 'true',
  readEvent,
  fullHistory: 'set "fetch-depth: 0" on actions/checkout',
};

/**
 * Returns the provider for Gitea or Forgejo. Both write GitHub's event file, but mark drafts and squash differently.
 */
function likeGithub(name: string, variable: string): Provider {
  return {
    ...github,
    name,
    isActive: (env) => env[variable] === 'true',
    readEvent(env): CiEvent {
      const mirrored = Object.entries(env).map(([key, value]) => [key.replace(/^FORGEJO_/, 'GITHUB_'), value]);
      const event = readEvent({ ...Object.fromEntries(mirrored), ...env });
      if (event.kind !== 'pull-request') return event;
      const title = event.title?.replace(/^(?:WIP:|\[WIP\]:?) */i, '');
      return { ...event, title, squash: { suffix: event.squash?.suffix } };
    },
  };
}

export const forgejo: Provider = likeGithub('Forgejo Actions', 'FORGEJO_ACTIONS');
export const gitea: Provider = likeGithub('Gitea Actions', 'GITEA_ACTIONS');
