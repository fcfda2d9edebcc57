import { AS_STORED, cleanUp } from '../check/cleanup';
import { type Bump, higher, statedBump } from '../fields/bump';
import { semver } from '../lazy';
import type { Grammar } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import type { ResolvedConfig } from '../policy/config';
import { grammarWith } from '../policy/header-prefix';
import { firstLine } from '../text/lines';
import { list } from '../text/phrases';
import { type Answer, commitsToCount, type Question, type ReleaseCommit, tagsWithin, type Weighed } from './question';
import { checkTagsAreHere } from './tags';

function weigh({ sha, message, isMerge }: ReleaseCommit, grammar: Grammar): Weighed {
  const parsed = parseMessage(cleanUp(message.replace(/^\ufeff/, ''), AS_STORED).text, grammar);
  const bump = parsed.ok ? statedBump(parsed) : 'none';
  const why = parsed.ok ? 'no feature, fix or breaking change' : isMerge ? 'a merge' : 'not a conventional commit';
  return { sha, header: firstLine(message), bump, why: bump === 'none' ? why : undefined };
}

/** With no release tool: what the messages state, on the highest `1.2.3` or `v1.2.3`. */
export async function nextBySpecification(question: Question, config: ResolvedConfig): Promise<Answer> {
  const { inc, rcompare, valid } = semver();
  const tags = tagsWithin(question);
  const [last = null] = tags
    .map(({ name, sha }) => ({ version: name.replace(/^v/, ''), tag: name, sha }))
    .filter(({ version }) => /^[\d.]+$/.test(version) && valid(version))
    .sort((a, b) => rcompare(a.version, b.version));
  const counted = await commitsToCount(question, last?.sha);
  const notes = checkTagsAreHere(question, last, counted);
  const others = tags.flatMap(({ name }) => (/\d+\.\d+/.test(name) ? name : []));
  if (!last && others.length > 0) notes.push(`Only a tag such as 1.2.3 or v1.2.3 counts, not ${list(others, 3)}.`);

  // A commit that the strict grammar refuses still states what the specification reads in it.
  const named = grammarWith(config.grammar === 'strict' ? 'spec' : config.grammar, config['header-prefix']);
  const commits = counted.map((commit) => weigh(commit, { ...named, rejectedControls: 'none' }));
  const bump = commits.reduce<Bump>((most, commit) => higher(most, commit.bump), 'none');
  const version = bump === 'none' ? null : inc(last?.version ?? '0.0.0', bump);
  const deciding = commits.flatMap((commit) => (version && commit.bump === bump ? commit.sha : []));
  return {
    tool: 'specification',
    isFromTool: false,
    releases: [{ path: '.', version, bump, last, commits, deciding }],
    notes,
  };
}
