// Predicts the release that the tool will make from the commits that a run has checked.
// It runs none of the tool's code.

import type { LogArguments } from '../../adapters/git/log-arguments';
import type { Repository } from '../../adapters/git/repository';
import { boundsOf } from '../../adapters/history/shallow';
import type { Message } from '../../core/check/check';
import { CcvalError } from '../../core/errors';
import { type Bump, higher, isBelow } from '../../core/fields/bump';
import type { ResolvedConfig } from '../../core/policy/config';
import type { Forecast, ReleaseTool } from '../../core/release-models/reading';
import { nextVersion } from './next';
import { type Answer, toReleaseCommit, type VersionRequest } from './request';

export interface CheckedRange {
  repository: Repository;
  log: LogArguments;
  branches: readonly string[];
  /** The folder where the search for the release tool's config begins. */
  start: string;
}

/** Limits the messages kept in memory. A longer run is unlikely to be a branch that is about to be released. */
const MOST_KEPT = 4000;

/**
 * Returns the range's head, and its base if a branch still contains the base. After a force push the base is the old
 * tip, which will never be released.
 */
function tipsOf({ repository, log }: CheckedRange): string[] {
  const { args, excluded } = boundsOf(repository, log);
  const isOnBranch = (sha: string): boolean =>
    repository.git.lines(['for-each-ref', '--count=1', `--contains=${sha}`, 'refs/heads', 'refs/remotes']).length > 0;
  return [...args.filter((arg) => /^[\da-f]+$/.test(arg)), ...excluded.filter(isOnBranch)];
}

export class Forecaster {
  private kept?: Message[] = [];
  /** The highest bump among the messages that were not kept. */
  private bump: Bump = 'none';

  constructor(
    private readonly config: ResolvedConfig,
    private readonly tool: ReleaseTool,
    private readonly notify?: (notice: string) => void,
  ) {}

  add(batch: readonly Message[]): void {
    if (this.kept && this.kept.length + batch.length <= MOST_KEPT) {
      this.kept.push(...batch);
      return;
    }
    this.bump = this.oneByOne([...(this.kept ?? []), ...batch]);
    this.kept = undefined;
  }

  /** Returns the forecast. `squashed` is the squash message that will replace the commits, if there is one. */
  async finish(range?: CheckedRange, squashed?: Message): Promise<Forecast> {
    const tool = this.config['release-tool'] === 'release-please' ? 'release-please' : 'semantic-release';
    const messages = squashed ? [squashed] : (this.kept ?? []);
    const own = new Set(this.kept?.map((message) => toReleaseCommit(message).sha));
    const answer = range && this.kept ? await this.ask(range, own, squashed) : undefined;
    if (answer?.tool !== tool) {
      return { tool, bump: this.oneByOne(messages), isSure: this.config['release-options']?.unread === undefined };
    }

    const { releases } = answer;
    const next = Object.fromEntries(releases.flatMap(({ path, version }) => (version ? [[path, version]] : [])));
    // If the last release is one of the checked commits, the next version leaves out some of those commits.
    // In that case, work out the bump from the checked messages themselves.
    if (releases.some(({ last }) => last?.sha && own.has(last.sha)))
      return { tool, bump: this.oneByOne(messages), isSure: true, next };
    let [bump, whole]: [Bump, Bump] = ['none', 'none'];
    for (const release of releases) {
      const ours = release.commits.filter(({ sha }) => sha === '' || own.has(sha));
      const most = ours.reduce<Bump>((sum, commit) => higher(sum, commit.bump), 'none');
      bump = higher(bump, isBelow(release.bump, most) ? release.bump : most);
      whole = higher(whole, release.bump);
    }
    return { tool, bump, isSure: true, next, countsEarlier: isBelow(bump, whole) };
  }

  private oneByOne(messages: readonly Message[]): Bump {
    let { bump } = this;
    for (const { text } of messages) if (bump !== 'major') bump = higher(bump, this.tool(text)[0]?.bump ?? 'none');
    return bump;
  }

  /**
   * Returns the answer that `--next-version` would give, or undefined if it would fail.
   * The check then shows no version.
   */
  private async ask(range: CheckedRange, own: ReadonlySet<string>, squashed?: Message): Promise<Answer | undefined> {
    const { repository, branches } = range;
    const counted: VersionRequest['counted'] =
      squashed &&
      (async (sinceRelease) => [
        toReleaseCommit(squashed),
        ...(await sinceRelease()).filter(({ sha }) => !own.has(sha)),
      ]);
    try {
      const request = { repository, tips: tipsOf(range), branches, counted, isRange: false, mayRunCode: false };
      return await nextVersion(request, this.config, range.start);
    } catch (error) {
      if (!(error instanceof CcvalError)) throw error;
      // Tell the user, who might otherwise read a missing version as "no release".
      if (error.kind !== 'config') this.notify?.(`the next version is not known: ${error.message}`);
      return undefined;
    }
  }
}
