import type { Message } from '../../../core/check/check';
import { AS_STORED, cleanUp } from '../../../core/check/cleanup';
import { isBelow, statedBump } from '../../../core/fields/bump';
import type { SquashedCommit } from '../../../core/fields/facts';
import { once } from '../../../core/once';
import { GRAMMARS, type Grammar } from '../../../core/parse/grammars';
import { parseMessage } from '../../../core/parse/parser';
import { deniedFooters } from '../../../core/rules/breaking/spelling';
import { firstLine } from '../../../core/text/lines';
import type { PullRequest } from './event';

// Matches the text that GitHub, Gitea, Bitbucket, Azure Repos or GitLab adds to a squash commit's message.
const HOST_MARK =
  /^.* \((?:pull request )?#\d+\)(?:\r?\n|$)|^Merged PR \d+: |^.* \(\S*!\d+\)(?:\n|$)|\nSee merge request \S*!\d+\s*$/;

export function isSquashedByHost({ text, isMerge }: Message): boolean {
  return !isMerge && HOST_MARK.test(text);
}

/** Returns the message that the host, such as GitHub, will store when it squashes these commits. */
export function squashedMessage(request: PullRequest, newestFirst: readonly Message[], grammar: Grammar): Message {
  const { suffix = '', body = 'blank', prefersOnlyCommit } = request.squash ?? {};
  const commits = newestFirst.filter(({ isMerge }) => !isMerge).reverse();
  const only = commits.length === 1 ? commits[0]?.text : undefined;
  const title = only !== undefined && prefersOnlyCommit ? firstLine(only) : (request.title ?? '');
  const bodies = {
    blank: '',
    description: request.description ?? '',
    commits: only?.slice(firstLine(only).length) ?? commits.map(({ text }) => `* ${text}`).join('\n\n'),
  };
  const below = cleanUp(bodies[body], { ...AS_STORED, mode: 'whitespace' }).text;
  return {
    source: { kind: 'argument', name: `squashed ${request.name}` },
    text: `${title.trim()}${suffix}\n${below && `\n${below}`}`,
    cleanup: AS_STORED,
    author: request.author,
    isFinal: true,
    hostBody: request.squash?.body ? 'known' : 'unknown',
    possibleFiles: once(() => [[...new Set(commits.flatMap((commit) => commit.possibleFiles?.().flat() ?? []))]]),
    squash: statingTheMost(commits, grammar),
  };
}

function statingTheMost(commits: readonly Message[], grammar: Grammar): SquashedCommit {
  const reverted = new Set<string>();
  let most: SquashedCommit = { bump: 'none', name: '' };
  for (const { source, text } of commits.toReversed()) {
    if (source.kind !== 'commit' || reverted.has(source.sha)) continue;
    for (const sha of text.match(/(?<=^This reverts commit )[\da-f]+/gm) ?? []) reverted.add(sha);
    // Squashed commits are not checked, so they may be malformed. Fall back to the lenient grammar to find their bump.
    const stored = cleanUp(text, AS_STORED).text;
    const syntax = [grammar, GRAMMARS.lenient].map((each) => parseMessage(stored, each)).find((parsed) => parsed.ok);
    if (!syntax?.ok) continue;
    const bump = statedBump({ ...syntax, breaking: syntax.breaking && deniedFooters(syntax).length === 0 });
    if (!isBelow(bump, most.bump)) most = { bump, name: `${source.sha.slice(0, 7)} ${firstLine(stored)}` };
  }
  return most;
}
