// Computes the bump of each commit and of all together, with the project's analyser or else with ccval's model.

import { shownPath } from '../../../adapters/io/files';
import { type Bump, higher } from '../../../core/fields/bump';
import { describeRule } from '../../../core/release-models/release-rules';
import { type Analysis, analyse, SKIP_RELEASE } from '../../../core/release-models/semantic-release';
import { firstLine } from '../../../core/text/lines';
import { quote } from '../../../core/text/phrases';
import type { CommitBump, ReleaseCommit } from '../request';
import { type AnalysedCommit, cannotFollow, INSTALL_IT, type SemanticRelease, willFail } from './open';

export interface Bumps {
  bump: Bump;
  commits: CommitBump[];
}

export const HAS_BANG: RegExp = /^\w+(?:\([^()]*\))?!: /;

const highest = (commits: readonly CommitBump[]): Bump =>
  commits.reduce<Bump>((most, { bump }) => higher(most, bump), 'none');

function reasonFor(
  { bump, rule, isRead, isBreaking, isRevert, fields }: Analysis,
  { isMerge }: ReleaseCommit,
): string | undefined {
  if (rule) return `by the rule ${describeRule(rule)}`;
  if (isBreaking) return 'a breaking change';
  if (bump !== 'none') return isRevert ? 'a revert' : undefined;
  if (isRead) return fields.type ? `${quote(fields.type)} makes no release` : 'no rule gives it a release';
  if (isMerge) return 'a merge';
  return HAS_BANG.test(fields.header ?? '') ? 'a header with "!" is not read' : 'its header is not read';
}

/**
 * Computes each commit's bump with ccval's model of commit-analyzer.
 * `version` is 0 for commit-analyzer 13, and 1 for 14. A revert and the commit that it reverts are both left out.
 */
function byModel(
  commits: readonly ReleaseCommit[],
  { model }: SemanticRelease,
  version: number,
): (CommitBump & { isLeftOut?: true; crashes?: boolean })[] {
  const reverts = new Map<CommitBump, NonNullable<Analysis['reverted']>>();
  return commits.map((commit) => {
    const { sha, message } = commit;
    const entry: CommitBump = { sha, header: firstLine(message.trim()), bump: 'none' };
    const leaveOut = (one: CommitBump, why: string): CommitBump =>
      Object.assign(one, { bump: 'none', why, isLeftOut: true });
    const analysis = analyse(message, model.preset, model.options)[version];
    if (!analysis || message.trim() === '') return leaveOut(entry, 'it is empty');
    if (SKIP_RELEASE.test(message)) return leaveOut(entry, 'it asks to be skipped');
    const fields: Analysis['fields'] = { ...analysis.fields, hash: sha };
    for (const [revert, wanted] of reverts) {
      if (
        !Object.entries(wanted).every(
          ([name, value]) => (value?.trim() ?? value) === (fields[name]?.trim() ?? fields[name]),
        )
      )
        continue;
      reverts.delete(revert);
      leaveOut(revert, `it reverts ${sha.slice(0, 7)}, which was not released`);
      return leaveOut(entry, `${revert.sha.slice(0, 7)} reverts it`);
    }
    if (analysis.reverted) reverts.set(entry, analysis.reverted);
    return Object.assign(entry, {
      bump: analysis.bump,
      why: reasonFor(analysis, commit),
      crashes: analysis.fatal !== undefined,
    });
  });
}

function toAnalysed({ sha, message, author, committer }: ReleaseCommit): AnalysedCommit {
  const person = (text = ''): object => ({ name: text.replace(/ <[^<]*$/, ''), email: /<([^<]*)>$/.exec(text)?.[1] });
  const [subject = '', ...paragraphs] = message.trim().split('\n\n');
  return {
    hash: sha,
    commit: { long: sha, short: sha.slice(0, 7) },
    message: message.trim(),
    subject: subject.replaceAll('\n', ' '),
    body: paragraphs.join('\n\n'),
    author: person(author),
    committer: person(committer),
    gitTags: '',
  };
}

export async function bumpOf(commits: readonly ReleaseCommit[], tool: SemanticRelease): Promise<Bumps> {
  const { ask, model, versions } = tool;
  const modelled = byModel(commits, tool, (versions.analyser ?? 13) > 13 ? 1 : 0);
  const plain = ({ sha, header, bump, why }: CommitBump): CommitBump => ({ sha, header, bump, why });
  if (!ask) {
    if (model.fault)
      throw willFail(
        `${shownPath(tool.path)} has ${model.fault}`,
        'give each rule the release "major", "minor", "patch" or false',
      );
    if (model.options.unread) throw cannotFollow(`${model.options.unread} in ${shownPath(tool.path)}`, INSTALL_IT);
    const crashing = modelled.find(({ crashes }) => crashes);
    if (crashing) throw cannotFollow(`an analyser that may crash on ${crashing.sha.slice(0, 7)}`, INSTALL_IT);
    if (versions.analyser === undefined && highest(byModel(commits, tool, 1)) !== highest(modelled)) {
      throw cannotFollow(
        'an analyser whose version package.json does not give (versions 13 and 14 differ on these commits)',
        INSTALL_IT,
      );
    }
    return { bump: highest(modelled), commits: modelled.map(plain) };
  }

  const bump = await ask(commits.filter(({ message }) => !SKIP_RELEASE.test(message)).map(toAnalysed));
  const bumps: CommitBump[] = [];
  for (const [index, one] of modelled.entries()) {
    const own = one.isLeftOut ? 'none' : await ask(commits.slice(index, index + 1).map(toAnalysed));
    // Use the model's explanation only if the model and the real analyser gave the same bump.
    const why =
      own === one.bump && (one.isLeftOut || !model.options.unread)
        ? one.why
        : own === 'none'
          ? 'the analyser gives it no release'
          : undefined;
    bumps.push(plain({ ...one, bump: own, why }));
  }
  return { bump, commits: bumps };
}
