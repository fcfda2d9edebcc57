import { hasFailed, isTooLarge, needsNewMessage, type Verdict } from '../../core/check/check';
import { type Bump, higher } from '../../core/fields/bump';
import type { SkipReason } from '../../core/policy/skip';
import type { Forecast } from '../../core/release-models/reading';
import { plural } from '../../core/text/phrases';
import { headline } from './naming';

export const REASONS: Record<SkipReason, string> = {
  merge: 'merge',
  revert: 'revert',
  fixup: 'fixup',
  author: 'ignored author',
  header: 'ignored header',
  commit: 'ignored commit',
  until: 'up to ignore.until',
  when: 'ignore.when',
  empty: 'empty',
  version: 'version',
  squash: 'to be squashed',
  release: 'release',
};

const MOST_TO_REWRITE = 4000;

/** The hashes of the failing commits: those that need a new message, and fixups, which need a rebase. */
export interface Failures {
  messages: string[];
  fixups: string[];
}

interface RuleCount {
  /** The number of messages that break the rule. Each message counts once. */
  count: number;
  /** The first message that broke the rule. */
  example: string;
}

/** Formats the next version, as `1.5.0`, or for several packages as `api 1.5.0, ui 2.0.1`. */
export function nextVersions({ next = {} }: Forecast): string {
  return Object.entries(next)
    .map(([path, version]) => (path === '.' ? version : `${path} ${version}`))
    .join(', ');
}

function describeForecast(forecast: Forecast): string {
  const { tool, bump, isSure, countsEarlier } = forecast;
  const next = nextVersions(forecast);
  const answer = `${tool}${isSure ? '' : ', by its defaults'}: ${bump === 'none' ? 'no release' : bump}`;
  return next ? `${answer}; next version${countsEarlier ? ', with earlier commits' : ''}: ${next}` : answer;
}

/** The counts of a run. */
export class Tally {
  readonly summary = { total: 0, valid: 0, invalid: 0, malformed: 0, skipped: 0, warnings: 0, bump: 'none' as Bump };
  commits = 0;
  /** True if the run covers the whole history, in which case the highest bump is meaningless. */
  isWholeHistory = false;
  /** The release that the tool will make. Set only if the config names a release tool. */
  forecast?: Forecast;
  /** The number of messages over the size limit. They also count as malformed. */
  tooLarge = 0;
  /** The number of messages that failed. Under `warn-only`, a malformed message does not fail. */
  failed = 0;
  readonly rules = new Map<string, RuleCount>();
  /** The failing commits. Absent once the run has so many commits that we would not advise rewriting them. */
  failures?: Failures = { messages: [], fixups: [] };
  private readonly reasons = new Map<SkipReason, number>();

  add(verdict: Verdict): void {
    this.summary.total++;
    this.summary[verdict.status]++;
    this.summary.warnings += verdict.warnings;
    if (verdict.bump !== 'none') this.summary.bump = higher(this.summary.bump, verdict.bump);
    if (verdict.source.kind === 'commit') {
      if (++this.commits > MOST_TO_REWRITE) this.failures = undefined;
      const kind = verdict.problems[0]?.code === 'header.fixup' ? 'fixups' : 'messages';
      if (needsNewMessage(verdict)) this.failures?.[kind].push(verdict.source.sha);
    }
    if (hasFailed(verdict)) this.failed++;
    if (verdict.problems.length > 0) this.countRules(verdict);
    if (verdict.reason) this.reasons.set(verdict.reason, (this.reasons.get(verdict.reason) ?? 0) + 1);
    if (isTooLarge(verdict)) this.tooLarge++;
  }

  private countRules(verdict: Verdict): void {
    verdict.problems.forEach(({ code }, index, all) => {
      if (all.findIndex((other) => other.code === code) < index) return;
      const counted = this.rules.get(code) ?? { count: 0, example: headline(verdict) };
      counted.count++;
      this.rules.set(code, counted);
    });
  }

  /** Returns the broken rules, the most frequent first. */
  ranked(): [code: string, counted: RuleCount][] {
    return [...this.rules].sort(([, a], [, b]) => b.count - a.count);
  }

  /**
   * Returns the summary line, such as
   * `12 commits in main..HEAD: 9 passed, 1 broke a rule, 1 could not be parsed, 1 skipped (merge); bump: minor`
   */
  describe(range: string | undefined): string {
    const { total, valid, invalid, malformed, skipped, warnings, bump } = this.summary;
    if (total === 0 && range === undefined) return 'there was nothing to check';
    if (total === 0) return `0 commits in ${range}: the range is empty, so nothing was checked`;
    const reasons = [...this.reasons].map(
      ([reason, count]) => `${this.reasons.size > 1 ? `${count} ` : ''}${REASONS[reason]}`,
    );
    const parts = [
      `${valid} passed`,
      invalid > 0 && `${invalid} broke a rule`,
      malformed > this.tooLarge && `${malformed - this.tooLarge} could not be parsed`,
      this.tooLarge > 0 && `${this.tooLarge} over the size limit`,
      skipped > 0 && `${skipped} skipped (${reasons.join(', ')})`,
    ];
    const outlook =
      this.isWholeHistory && !this.forecast?.next
        ? ''
        : `; ${this.forecast ? describeForecast(this.forecast) : `bump: ${bump}`}`;
    const title = total > this.commits ? ' and the title' : '';
    const subject =
      range === undefined ? plural(total, 'message') : `${plural(this.commits, 'commit')} in ${range}${title}`;
    return `${subject}: ${parts.filter(Boolean).join(', ')}${warnings > 0 ? `; ${plural(warnings, 'warning')}` : ''}${outlook}`;
  }
}
