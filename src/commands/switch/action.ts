// Replaces commitlint's GitHub action with a step that runs ccval.

import { join } from 'node:path';
import { exists } from '../../adapters/io/files';
import { jobsIn } from '../../adapters/project/calls/ci-files';
import { isCheckedOut, isSparse, type StepsAbove, stepsInstall } from '../../adapters/project/calls/installs';
import { conditionsOf } from '../../adapters/project/calls/jobs';
import { installedOnly, packageManagerOf } from '../../adapters/project/package-manager';
import { childOf, entriesOf, entryOf, type Leaf, leavesOf, spanOf, textOf } from '../../adapters/project/yaml-tree';
import { checkInJob, sameCheck } from '../../core/advice/commitlint';
import type { FileToSwitch } from './calls';
import { fetchingRunner } from './fetching';
import { Doubts, type Edit, type Finding } from './finding';
import { NO_CHECKOUT, SPARSE } from './presence';
import { configToName } from './project';
import { belowKey, endOfPinnedValue, withoutKey } from './yaml-edits';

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

function doubtsAbout(step: unknown, text: string, doubts: Doubts): void {
  const inputs = childOf(step, 'with');
  const unknown = entriesOf(inputs).find(({ key }) => !KNOWN_INPUTS.includes(String(key.value)));
  doubts.add(!textOf(step, 'uses').startsWith('wagoid/commitlint-github-action@') && 'ccval does not know this action');
  doubts.add(unknown && `ccval has no exact equivalent of the input "${unknown.key.value}"`);
  doubts.add(
    textOf(inputs, 'failOnErrors') === 'false' && 'to let failures pass as before, add "continue-on-error: true"',
  );
  doubts.add(!['', 'true', 'false'].includes(textOf(inputs, 'failOnWarnings')) && '"failOnWarnings" is computed');
  doubts.add(text.includes(`steps.${textOf(step, 'id')}.outputs`) && "another step reads the action's outputs");
  if (/pull_request_target|workflow_run/.test(text))
    doubts.add('the job has secrets, and may check out the code of an untrusted pull request');
}

/** Returns the shell line that replaces the action. It runs the project's ccval if it can, and else fetches one. */
function lineFor(args: string[], above: StepsAbove, { project, file }: FileToSwitch, doubts: Doubts): string {
  doubts.add(isSparse(above.steps) ? SPARSE : !isCheckedOut(above) && NO_CHECKOUT);
  const manager = packageManagerOf(project.home);
  const isAtHome = project.isPackage && project.home === project.root;
  if (isAtHome && stepsInstall(above, project, project.root)) return checkInJob(installedOnly(manager), args, false);
  // The action ran in a container of its own. GitHub's runners have npm, but another machine or image may not.
  const hasNode = above.steps.some(({ scalar }) => String(scalar.value).startsWith('actions/setup-node@'));
  if (!hasNode && /self-hosted|^\s*container:/m.test(file.text))
    doubts.add('the job may have no Node, so add actions/setup-node above this step');
  const canInstall = isAtHome && manager === 'npm' && exists(join(project.home, 'package-lock.json'));
  return checkInJob(canInstall ? installedOnly(manager) : fetchingRunner(project, doubts), args, canInstall);
}

function switchStep(step: unknown, earlier: unknown[], leaves: Leaf[], around: FileToSwitch): Finding {
  const { project, file } = around;
  const { text } = file;
  const doubts = new Doubts();
  doubtsAbout(step, text, doubts);
  const checkout = earlier.findLast((other) => textOf(other, 'uses').startsWith('actions/checkout@'));
  const valuesOf = (node: unknown): Leaf[] => leaves.filter(({ owners }) => owners.some((owner) => owner === node));
  const job = valuesOf(step)[0]?.keys[1];
  const hasOwnFolder = leaves.some(
    ({ keys }) => keys.slice(-3).join() === 'defaults,run,working-directory' && (keys.length === 3 || keys[1] === job),
  );
  if (textOf(childOf(checkout, 'with'), 'path') || hasOwnFolder)
    doubts.add('the project may not be in the folder that the new step would run in');
  const inputs = childOf(step, 'with');
  // If its `configFile` does not exist, the action lets commitlint find the project's config.
  const named = textOf(inputs, 'configFile');
  const given = { config: named.includes('${{') || (named && exists(join(project.root, named))) ? named : undefined };
  const config = doubts.attempt(() => configToName(project, project.root, given), undefined);
  const args = sameCheck({ kind: 'ci' }, { isStrict: textOf(inputs, 'failOnWarnings') === 'true', config });
  const above = { steps: earlier.flatMap(valuesOf), conditions: valuesOf(step).flatMap(conditionsOf) };
  const uses = entryOf(step, 'uses');
  const [start, end] = [spanOf(uses?.key).start, endOfPinnedValue(text, uses?.value)];
  return doubts.about(start, [
    ...doubts.attempt(() => (checkout ? withHistory(text, checkout) : []), []),
    { start, end, text: `run: ${lineFor(args, above, around, doubts)}` },
    ...doubts.attempt(() => withoutKey(text, step, 'with'), []),
  ]);
}

export function actionsIn(tree: unknown, around: FileToSwitch): Finding[] {
  return jobsIn(tree).flatMap((steps) =>
    steps.flatMap((step, index) =>
      /^[^.].*commit-?lint/.test(textOf(step, 'uses'))
        ? switchStep(step, steps.slice(0, index), leavesOf(tree), around)
        : [],
    ),
  );
}
