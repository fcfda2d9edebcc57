import { checkMessage, type Message, skipped, type Verdict } from '../../core/check/check';
import { cleanUp } from '../../core/check/cleanup';
import { once } from '../../core/once';
import type { Policy } from '../../core/policy/policy';
import { compilePolicy } from '../../core/policy/policy';
import { mayNameRemovedPackage } from '../shared/config';
import type { HistoryRun } from './history-run';

// Few runs need these modules, and loading them takes longer than checking a branch.
const squash = (): typeof import('../../adapters/history/ci/squash') => require('../../adapters/history/ci/squash');
const removals = (): typeof import('../../adapters/history/removed-packages') =>
  require('../../adapters/history/removed-packages');

/** Gives the verdict on each commit of a run, and on the pull request's title or squash. */
export class CommitChecker {
  /** Under `--pr-squash`, the commits that the host will replace with one. */
  private readonly toSquash?: Message[];

  constructor(
    private readonly run: HistoryRun,
    private policy: Policy,
  ) {
    if (run.selection.request && run.options['pr-squash']) this.toSquash = [];
  }

  checkCommit(message: Message): Verdict {
    const { source, text, cleanup } = message;
    if (this.run.options['pr-squash'] && squash().isSquashedByHost(message)) message.hostBody = 'known';
    if (!this.toSquash) return this.check(message);
    this.toSquash.push(message);
    return skipped({ source, cleaned: cleanUp(text, cleanup) }, 'squash');
  }

  /** Returns the message that a squash merge will store. Call it after the last commit. */
  squashedMessage(): Message | undefined {
    const { request } = this.run.selection;
    return request && this.toSquash && squash().squashedMessage(request, this.toSquash, this.policy.grammar);
  }

  check(message: Message): Verdict {
    const used = this.policy;
    const verdict = checkMessage(message, used);
    if (mayNameRemovedPackage(verdict, this.run.loaded)) this.allowRemovedPackages();
    return this.policy === used ? verdict : checkMessage(message, this.policy);
  }

  /**
   * Allows the names of removed packages as scopes.
   * A commit may name a package that a later commit of the range has removed.
   */
  private readonly allowRemovedPackages = once(() => {
    const { selection, repository, loaded } = this.run;
    const commits = selection.log ? removals().commitsBeforeRemovals(repository.git, selection.log) : [];
    // --config-ref takes the workspaces from the commit that it names, so also allow the packages that HEAD has.
    if (this.run.options['config-ref'] !== undefined)
      commits.push(...removals().commitsBehindWorkTree(repository.git, false));
    if (removals().addPackagesOf(commits, repository.git, loaded)) this.policy = compilePolicy(loaded.config);
  });
}
