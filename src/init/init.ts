import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { checkMessage, hasFailed, type Message } from '../check/check';
import { findConfig } from '../config/discover';
import { loadConfigFiles } from '../config/load';
import { validateConfig } from '../config/validate';
import { CcvalError, causeOf } from '../errors';
import { Git, NoRepository } from '../git/git';
import { Repository } from '../git/repository';
import { readHistory } from '../history/history';
import { selectByArguments } from '../history/selection';
import { ccvalCommand } from '../hook/runtime';
import { shownPath, withSlashes } from '../io/files';
import { foldersUp } from '../io/folders';
import { toCommit } from '../parse/commit';
import { resolveConfig } from '../rules/merge';
import { compilePolicy } from '../rules/policy';
import { plural } from '../text/phrases';
import { findCommitlintConfig, readCommitlintConfig } from './commitlint-config';
import { adoptReleaseTool, findReleaseTool } from './release-tool';
import { starterFile, translatedFile } from './starter';
import { translateCommitlint } from './translate';

const FILE_NAME = 'conventional-commits.yaml';
const RECENT = 200;
const SCHEMA = 'node_modules/ccval/dist/config.schema.json';

/** Writes a first config, and returns what to tell the user, a line at a time. */
export async function initConfig(cwd: string): Promise<string[]> {
  const existing = findConfig(cwd);
  if (existing) {
    const hint = 'edit it, or remove it and run --init again';
    throw new CcvalError('config', `${shownPath(existing)} exists already, and was left as it is`, hint);
  }
  const recent = await recentMessages();
  const commitlint = findCommitlintConfig(cwd);
  const path = join(commitlint ? dirname(commitlint) : cwd, FILE_NAME);
  const schema = schemaPath(dirname(path));

  const tool = await findReleaseTool(cwd);
  const release = tool ? adoptReleaseTool(tool) : { keys: {}, notes: [] };

  const lines: string[] = [];
  if (commitlint) {
    const { data, gaps } = await readCommitlintConfig(commitlint);
    const { config, lost } = translateCommitlint(data);
    const severity = { ...Object(config.severity), ...Object(release.keys.severity) };
    Object.assign(config, release.keys, Object.keys(severity).length > 0 && { severity });
    validateConfig(config, `the translation of ${shownPath(commitlint)}`);
    const allLost = [...gaps, ...lost];
    create(path, translatedFile({ config, lost: allLost }, basename(commitlint), schema));
    lines.push(`wrote ${shownPath(path)}, translated from ${shownPath(commitlint)}`);
    if (allLost.length > 0) lines.push('Not carried over:', ...allLost.map((item) => `  - ${item}`));
  } else {
    const grammarOnly = compilePolicy(resolveConfig([{ grammar: 'spec' }]));
    const parsed = recent.flatMap((message) => checkMessage(message, grammarOnly).syntax ?? []);
    create(path, starterFile(parsed.map(toCommit), release.keys, schema));
    lines.push(`wrote ${shownPath(path)}, starting from the "conventional" preset`);
    if (parsed.length > 0) lines.push('Its comments offer the types and scopes that recent commits use.');
  }
  return [...lines, ...release.notes, ...(await outlook(path, recent))];
}

function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    throw new CcvalError(
      'io',
      `cannot write ${shownPath(path)}: ${causeOf(error)}`,
      'check the folder and its permissions',
    );
  }
}

function schemaPath(folder: string): string {
  const owner = [...foldersUp(folder)].find(({ path }) => existsSync(join(path, SCHEMA)));
  const path = withSlashes(relative(folder, join(owner?.path ?? folder, SCHEMA)));
  return path.startsWith('..') ? path : `./${path}`;
}

async function recentMessages(): Promise<Message[]> {
  const messages: Message[] = [];
  try {
    const repository = new Repository(new Git());
    if (!repository.resolve('HEAD')) return [];
    // As many as there are, so that a shallow clone is no error here.
    const [count] = repository.git.lines(['rev-list', '--count', `--max-count=${RECENT}`, 'HEAD', '--']);
    for await (const batch of readHistory(repository, selectByArguments(repository, [`-${count}`]))) {
      messages.push(...batch);
    }
  } catch (error) {
    if (!(error instanceof NoRepository)) throw error;
  }
  return messages;
}

async function outlook(path: string, recent: Message[]): Promise<string[]> {
  const policy = compilePolicy((await loadConfigFiles({ cwd: dirname(path), path })).config);
  const failed = recent.filter((message) => hasFailed(checkMessage(message, policy))).length;
  const step = (args: string, purpose: string): string =>
    `  ${ccvalCommand(process.cwd())} ${args.padEnd(16)}${purpose}`;
  return [
    recent.length === 0
      ? 'There are no commits to try it on yet.'
      : `${recent.length - failed} of the last ${plural(recent.length, 'commit')} pass.`,
    'Next:',
    ...(failed > 0 ? [step(`-- -${recent.length}`, 'see why the others fail')] : []),
    step('--install-hook', 'check each new commit'),
  ];
}
