// Replaces commitlint's GitHub action with a step that runs the project's own ccval.

import { join } from 'node:path';
import { exists } from '../../adapters/io/files';
import { jobsIn } from '../../adapters/project/calls/ci-files';
import { isCheckedOut, isSparse, stepsInstall } from '../../adapters/project/calls/installs';
import { conditionsOf } from '../../adapters/project/calls/jobs';
import { installedOnly, packageManagerOf } from '../../adapters/project/package-manager';
import { childOf, entriesOf, entryOf, type Leaf, leavesOf, spanOf, textOf } from '../../adapters/project/yaml-tree';
import { checkInJob, sameCheck } from '../../core/advice/commitlint';
import type { FileToSwitch } from './calls';
import { CannotSwitch, type Edit, type Finding, findingAt } from './finding';
import { NO_INSTALL, SPARSE } from './presence';
import { configToName } from './project';
import { belowKey, withoutKey } from './yaml-edits';

const KNOWN_INPUTS = ['configFile', 'failOnWarnings', 'token'];

/**
 * Returns the edits that set `fetch-depth: 0`. commitlint's action gets commits from GitHub, but ccval reads the clone.
 */
function withHistory(text: string, checkout: unknown): Edit[] {
  const inputs = childOf(checkout, 'with');
  const depth = childOf(inputs, 'fetch-depth');
  if (depth) return textOf(inputs, 'fetch-depth') === '0' ? [] : [{ ...spanOf(depth), text: '0' }];
  const last = entriesOf(inputs).at(-1)?.key.value;
  if (last) return [belowKey(text, inputs, String(last), ['fetch-depth: 0'])];
  return [belowKey(text, checkout, 'uses', ['with:', '  fetch-depth: 0'])];
}

function switchStep(
  step: unknown,
  earlier: unknown[],
  leaves: Leaf[],
  { project, file: { text } }: FileToSwitch,
): Omit<Finding, 'at'> {
  const inputs = childOf(step, 'with');
  const unknown = entriesOf(inputs).find(({ key }) => !KNOWN_INPUTS.includes(String(key.value)));
  if (unknown) throw new CannotSwitch(`ccval has no exact equivalent of the input "${unknown.key.value}"`);
  const strictness = textOf(inputs, 'failOnWarnings');
  if (!['', 'true', 'false'].includes(strictness)) throw new CannotSwitch('"failOnWarnings" is computed');
  if (text.includes(`steps.${textOf(step, 'id')}.outputs`))
    throw new CannotSwitch("another step reads the action's outputs");
  if (/pull_request_target|workflow_run/.test(text))
    throw new CannotSwitch('the job has secrets, and may check out the code of an untrusted pull request');
  const checkout = earlier.findLast((other) => textOf(other, 'uses').startsWith('actions/checkout@'));
  const isElsewhere = project.home !== project.root || text.includes('working-directory:');
  if (!checkout || textOf(childOf(checkout, 'with'), 'path') || isElsewhere) {
    throw new CannotSwitch('the package may not be in the folder that the step would run in');
  }
  const valuesOf = (node: unknown): Leaf[] => leaves.filter(({ owners }) => owners.some((owner) => owner === node));
  const above = {
    steps: earlier.flatMap((other) => valuesOf(other)),
    conditions: valuesOf(step).flatMap(conditionsOf),
  };
  if (isSparse(above.steps)) throw new CannotSwitch(SPARSE);
  const isInstalled = stepsInstall(above, project, project.root);
  const manager = packageManagerOf(project.home);
  // We can add an install step only for npm, the one package manager that every runner has.
  if (!isInstalled && !(isCheckedOut(above) && manager === 'npm' && exists(join(project.home, 'package-lock.json')))) {
    throw new CannotSwitch(NO_INSTALL);
  }
  const config = configToName(project, project.root, { config: textOf(inputs, 'configFile') || undefined });
  const args = sameCheck({ kind: 'ci' }, { isStrict: strictness === 'true', config });
  const uses = entryOf(step, 'uses');
  const [start, { end }] = [spanOf(uses?.key).start, spanOf(uses?.value)];
  // An action that is pinned to a hash often has its version in a trailing comment, which must go too.
  const version = /^ +# *v?\d[\w.]*(?=\r?\n|$)/.exec(text.slice(end))?.[0] ?? '';
  const run = `run: ${checkInJob(installedOnly(manager), args, isInstalled)}`;
  return {
    edits: [
      ...withHistory(text, checkout),
      { start, end: end + version.length, text: run },
      ...withoutKey(text, step, 'with'),
    ],
  };
}

export function actionsIn(tree: unknown, around: FileToSwitch): Finding[] {
  return jobsIn(tree).flatMap((steps) => {
    return steps.flatMap((step, index) => {
      const uses = textOf(step, 'uses');
      if (!/^[^.].*commitlint/.test(uses)) return [];
      return findingAt(spanOf(childOf(step, 'uses')).start, () => {
        if (!uses.startsWith('wagoid/commitlint-github-action@'))
          throw new CannotSwitch('ccval does not know this action');
        return switchStep(step, steps.slice(0, index), leavesOf(tree), around);
      });
    });
  });
}
