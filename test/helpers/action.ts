// A runner for action.yml: its steps as written, with their expressions, variables and output files.
import { mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { expect } from 'vitest';
import { readDoc } from './markdown';
import { ROOT, snapshot } from './sandbox';

export const ACTION = load(readDoc('action.yml'));
export const TOKEN = 'ghs_of-the-test';

function evaluate(text, context) {
  return String(text).replace(/\$\{\{ (.+?) \}\}/g, (_, expression) => {
    const values = expression
      .split(' || ')
      .map((term) => /^'(.*)'$/.exec(term)?.[1] ?? term.split('.').reduce((parent, key) => parent?.[key], context));
    return values.find(Boolean) ?? '';
  });
}

const evaluateAll = (table, context, pick = (value) => value) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, evaluate(pick(value) ?? '', context)]));

/** Runs the action in `workspace`, for a repository that is served from `origin`, and sees that it writes nothing there. */
export function runAction(origin, workspace, { name, event, sha, ref = 'refs/heads/main' }, inputs = {}, more = {}) {
  const temp = mkdtempSync(join(origin.top, 'temp-'));
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: origin.write(join(temp, 'event.json'), { repository: { default_branch: 'main' }, ...event }),
    GITHUB_SHA: sha,
    GITHUB_REF: ref,
    GITHUB_SERVER_URL: `file://${dirname(origin.dir)}`,
    GITHUB_REPOSITORY: 'work',
    GITHUB_WORKSPACE: workspace.dir,
    RUNNER_TEMP: temp,
    ...more,
  };
  // As on GitHub, a workflow that uses the action from a local path has neither of these.
  const github = { token: TOKEN, action_repository: env.GITHUB_ACTION_REPOSITORY, action_ref: env.GITHUB_ACTION_REF };
  const defaults = evaluateAll(ACTION.inputs, { github }, (input) => input.default);
  const context = { github, inputs: { ...defaults, ...inputs }, steps: {} };
  const before = snapshot(workspace.dir);
  const result = { status: 0, log: '', temp };
  for (const step of ACTION.runs.steps) {
    const GITHUB_OUTPUT = origin.write(join(temp, `${step.id}.out`), '');
    const script = origin.write(join(temp, `${step.id}.sh`), step.run);
    const { status, stdout, stderr } = workspace.run(step.shell, ['-eo', 'pipefail', script], {
      env: { ...env, ...evaluateAll(step.env, context), GITHUB_OUTPUT },
    });
    const lines = readFileSync(GITHUB_OUTPUT, 'utf8').matchAll(/^([\w-]+)(?:=(.*)|<<(.+)\n([\s\S]*?)\n\3)$/gm);
    context.steps[step.id] = {
      outputs: Object.fromEntries(Array.from(lines, ([, key, line, , block]) => [key, line ?? block])),
    };
    Object.assign(result, { status, log: result.log + stdout + stderr });
    if (status !== 0) break;
  }
  expect(snapshot(workspace.dir)).toEqual(before);
  expect(result.log).not.toMatch(/^\s+at .*:\d+:\d+|internal error/m);
  return { ...result, outputs: evaluateAll(ACTION.outputs, context, (output) => output.value) };
}
