// Formats the answer of --next-version as text and as data.
import { clip, plural } from '../../core/text/phrases';
import type { Answer, CommitBump, Release } from './request';

const MOST_LISTED = 20;

const FEW = 3;
const LOOKS_RELEASING = /^\W*(?:feat|fix|perf|revert)|^[^:]*!:/i;

const hasPackages = ({ releases }: Answer): boolean => releases.length > 1;

export function versionLines(answer: Answer): string[] {
  return answer.releases.flatMap(({ path, version }) =>
    version && hasPackages(answer) ? `${path} ${version}` : (version ?? []),
  );
}

export function answerAsData({ tool, isFromTool, unfollowed, releases, caveats = [], notes }: Answer): object {
  const weighedBy = isFromTool ? 'tool' : 'ccval';
  const listed = releases.map(({ deciding, commits, ...release }) => {
    const decides = new Set(deciding);
    return { ...release, commits: commits.map((commit) => ({ ...commit, decides: decides.has(commit.sha) })) };
  });
  return { version: 1, tool, weighedBy, unfollowed, releases: listed, notes: [...caveats, ...notes] };
}

function commitLines(commits: readonly CommitBump[]): string[] {
  const line = ({ sha, header, why }: CommitBump): string =>
    `  ${sha.slice(0, 7)} ${clip(header, 100)}${why ? `  (${why})` : ''}`;
  const more =
    commits.length > MOST_LISTED ? [`  and ${commits.length - MOST_LISTED} more, which --format json lists`] : [];
  return [...commits.slice(0, MOST_LISTED).map(line), ...more];
}

function reasonsFor({ version, refusal, bump, last, commits, deciding }: Release): string[] {
  const since = last ? `since the last release, ${last.tag ?? last.version}` : 'and no release so far';
  const counted = `${plural(commits.length, 'commit')} ${since}`;
  if (refusal) return [refusal, `${counted}:`, ...commitLines(commits)];
  // In a long list, explain only the commits that look as if they should have caused a release.
  const surprising = commits.filter(({ header }) => commits.length <= FEW || LOOKS_RELEASING.test(header));
  if (version === null) return [`no release: ${counted}`, ...commitLines(surprising)];
  const decides = new Set(deciding);
  const kind = last ? (bump === 'none' ? 'a release' : `a ${bump} release`) : 'the first release';
  const listed = commitLines(commits.filter(({ sha }) => decides.has(sha)));
  return [`${version}, ${kind}: ${counted}${listed.length > 0 ? '; decided by' : ''}`, ...listed];
}

function sourceOf({ tool, isFromTool }: Answer): string {
  if (tool === 'specification') return 'No release tool is followed, so this is the bump that the specification gives.';
  return isFromTool
    ? `The project's own analyser for ${tool} was asked.`
    : `ccval worked this out itself, and did not run ${tool}.`;
}

export function reasonsOf(answer: Answer): string[] {
  const lines = answer.releases.flatMap((release) => {
    const [first = '', ...rest] = reasonsFor(release);
    return [hasPackages(answer) ? `${release.path}: ${first}` : first, ...rest];
  });
  const caveats = answer.caveats?.length ? [answer.caveats.join(' ')] : [];
  return [...caveats, ...lines, sourceOf(answer), ...answer.notes];
}
