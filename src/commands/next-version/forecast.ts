// What the release tool will make of the commits that a run has checked. None of its code runs.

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
  /** Where the search for the tool's set-up begins. */
  start: string;
}

/** A longer run is no branch on its way to a release, and its messages would fill the memory. */
const MOST_KEPT = 4000;

/** The range's head, and its base where that is on a branch: the old tip of a forced push will never be released. */
function tipsOf({ repository, log }: CheckedRange): string[] {
  const { args, excluded } = boundsOf(repository, log);
  const isOnBranch = (sha: string): boolean =>
    repository.git.lines(['for-each-ref', '--count=1', `--contains=${sha}`, 'refs/heads', 'refs/remotes']).length > 0;
  return [...args.filter((arg) => /^[\da-f]+$/.test(arg)), ...excluded.filter(isOnBranch)];
}

export class Forecaster {
  private kept?: Message[] = [];
  /** Of the messages that were not kept. */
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

  /** `squashed` is what will be stored in place of the commits. */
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
    // Some of the commits have been released, and were not counted.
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

  /** Undefined where `--next-version` would decline: a check goes on without the version. */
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
      // A missing version would read as "no release".
      if (error.kind !== 'config') this.notify?.(`the next version is not known: ${error.message}`);
      return undefined;
    }
  }
}
