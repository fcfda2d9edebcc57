import { type Bump, higher, statedBump } from '../fields/bump';
import type { Facts } from '../fields/facts';
import { valuesOf } from '../fields/fields';
import { withGitsTrailers } from '../fields/tight-trailers';
import { GRAMMARS } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import { repairHeader } from '../parse/repair';
import type { Syntax } from '../parse/syntax';
import type { Policy } from '../policy/policy';
import { BITBUCKET_MERGE, REVERT, type SkipReason } from '../policy/skip';
import { checkBreakingSpelling } from '../rules/breaking/spelling';
import type { Report } from '../rules/constraint';
import { runCustomRule } from '../rules/custom';
import { escapedNewlines } from '../rules/escaped-newline';
import { checkLost } from '../rules/release/lost';
import { checkRelease } from '../rules/release/misread';
import { quotedBreakingChange } from '../rules/release/quoted';
import { unreadRevert } from '../rules/release/revert';
import { firstLine } from '../text/lines';
import { requireBranchReference } from './branch-reference';
import { offerTicket } from './branch-ticket';
import { type CodedProblem, Problems } from './problems';
import { offerWraps } from './wrap/wrap';

const BELOW_THE_HEADER = /^(?:body\.|footer|breaking\.paired$)/;
/**
 * The rules that a body or a footer could satisfy. They are not applied to a pull request's title, which has neither.
 */
const BEYOND_A_TITLE =
  /^(?:(?:references|breaking)\.required|message\.(?:regexes|values|min-length|full-stop|escaped-newline))$/;

/** Returns the problems that the rules find in a parsed message, sorted by position. */
export function findProblems(syntax: Syntax, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.rulesFor(syntax, facts.author));
  checkForm(syntax, policy, facts, problems);
  offerWraps(problems.list, syntax, facts.cleanup?.comment);
  checkMeaning(syntax, policy, facts, problems);
  const found = problems.inOrder();
  if (facts.isTitle)
    return found.filter(
      ({ code }) => isCustom(code, policy) || !(BELOW_THE_HEADER.test(code) || BEYOND_A_TITLE.test(code)),
    );
  return facts.hostBody === 'unknown' ? found.filter(({ code }) => !BELOW_THE_HEADER.test(code)) : found;
}

const isCustom = (code: string, { customRules }: Policy): boolean => customRules.some(([id]) => id === code);

function inHeaderOnly({ header }: Syntax, report: Report): Report {
  return (problem) => {
    if (problem.start <= header.end) report(problem);
  };
}

/** Wraps `report` for problems with the commit's author, which have no position in the message and no fix. */
function outsideTheText(value: string, report: Report): Report {
  return ({ message, hint }) =>
    report({
      start: 0,
      end: 0,
      message: message.includes(value) ? message : `${message}: ${value}`,
      hint: `${hint}; git takes the author from --author, or else from user.name and user.email`,
    });
}

function checkForm(syntax: Syntax, policy: Policy, facts: Facts, problems: Problems): void {
  const forRules = withGitsTrailers(syntax);
  for (const { field, checks } of problems.rules.fields) {
    const fact = field.ofCommit?.(facts);
    if (field.ofCommit && fact === undefined) continue;
    const values = fact === undefined ? valuesOf(field, forRules) : [{ start: 0, end: fact.length, text: fact }];
    for (const { id, check, isLayout } of checks) {
      const report = fact === undefined ? problems.under(id) : outsideTheText(fact, problems.under(id));
      check(values, isLayout && facts.hostBody ? inHeaderOnly(syntax, report) : report, forRules, facts);
    }
  }
  for (const [id, rule] of policy.customRules) {
    const problem = problems.rules.severityOf(id) === 'off' ? undefined : runCustomRule(id, rule, syntax, facts);
    if (problem) problems.under(id)(problem);
  }
  if (syntax.text.includes('\\n')) {
    const report = problems.under('message.escaped-newline');
    for (const problem of escapedNewlines(syntax)) report(problem);
  }
  if (problems.rules.given.prefix?.['from-branch']) offerTicket(syntax, facts, problems);
  if (problems.rules.given.references?.['from-branch'] && !facts.isTitle)
    requireBranchReference(syntax, facts, problems);
  if (facts.hasByteOrderMark) {
    const message = 'the text starts with a byte-order mark, which git would store';
    problems.under('message.byte-order-mark')({ start: 0, end: 0, message, hint: 'save it as UTF-8 without a BOM' });
  }
  for (const problem of problems.list) explainBadType(problem, syntax, policy);
}

function checkMeaning(syntax: Syntax, { releaseTool }: Policy, facts: Facts, problems: Problems): void {
  const readings = releaseTool?.((facts.lead ?? '') + syntax.text);
  // The bump that the author asked for through a feature of the release tool, such as a second commit in the body.
  const asked: Bump = readings?.find(({ bump, unasked }) => bump !== unasked)?.bump ?? 'none';

  const before = problems.list.length;
  if (asked !== 'major' || syntax.breaking) checkBreakingSpelling(syntax, problems.under('breaking.spelling'));
  if (facts.squash) checkLost(syntax, higher(statedBump(syntax), asked), facts.squash, problems.under('release.lost'));
  if (!readings || !releaseTool) return;
  // If the checks above found a misspelt marker or offered a fix, offer no release fix yet. Fixing those problems may
  // already make the release tool read the message correctly.
  const isUnsettled = problems.list.slice(before).some(({ fix, code }) => fix || code === 'breaking.spelling');
  const report = problems.under('release.misread');
  const quoted = facts.hostBody && quotedBreakingChange(syntax, readings, facts);
  if (quoted) report(quoted);
  checkRelease(syntax, readings, releaseTool, facts.lead ?? '', (problem) =>
    report(isUnsettled ? { ...problem, fix: undefined } : problem),
  );
}

/** Returns the problems of a skipped commit. A release tool still reads such a commit, and may misread it. */
export function findSkippedProblems(text: string, reason: SkipReason, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.baseRules);
  const report = problems.under('release.misread');
  if (
    reason === 'revert' &&
    REVERT.test(firstLine(text)) &&
    policy.releaseTool?.(text).some(({ dropsCommit, bump }) => dropsCommit && bump === 'none')
  ) {
    report(unreadRevert(firstLine(text)));
  }
  if (reason === 'merge' && facts.isMerge === false && BITBUCKET_MERGE.test(firstLine(text))) {
    const message = "this is a squash with Bitbucket's header for a merge, which no release tool can read";
    const hint = "when you squash, put the pull request's title on the first line";
    report({ start: 0, end: firstLine(text).length, message, hint, isWarning: true });
  }
  // A bot's squash message may quote another project's breaking change.
  // Warn about that even though the config ignores this author, because the team can still edit the squash message.
  const parsed =
    reason === 'author' && facts.squash && policy.releaseTool
      ? parseMessage(text, { ...GRAMMARS.spec, rejectedControls: 'none' })
      : undefined;
  const quoted = parsed?.ok && quotedBreakingChange(parsed, policy.releaseTool?.(text) ?? [], facts);
  if (quoted) report({ ...quoted, isWarning: true });
  return problems.list;
}

/**
 * Rewords an error about the type so that it names the real mistake in the header. For example, `PROJ-1: fix: x` parses
 * with the type `PROJ-1`, and `fix：x` parses with no type under `lenient`. Only a rule on the type notices them.
 */
function explainBadType(problem: CodedProblem, syntax: Syntax, policy: Policy): void {
  if (problem.code !== 'type.required' && problem.code !== 'type.values') return;
  const repair = repairHeader(syntax.text, syntax.header, policy.grammar, policy.types);
  if (repair && (problem.fix === undefined || !repair.fix?.safe)) Object.assign(problem, repair);
}

/**
 * Returns the one problem of a `fixup!` commit in history. Other rules are skipped, as the commit should be squashed.
 */
export function findFixupProblems(syntax: Syntax, marker: string, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.rulesFor(syntax, facts.author));
  const hint = 'fold it into its target with an autosquash rebase';
  const message = `a "${marker}" commit is not meant to stay`;
  problems.under('header.fixup')({ start: 0, end: marker.length, message, hint });
  return problems.list;
}

/**
 * Returns the problem of a merge under `merge.forbidden`. The message is not checked, as the merge should be removed.
 */
export function findMergeProblems(syntax: Syntax, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.rulesFor(syntax, facts.author));
  const problem = {
    start: 0,
    end: syntax.header.end,
    message: 'merge commits are not allowed',
    hint: 'rebase the branch in place of merging',
  };
  if (problems.rules.given.merge?.forbidden) problems.under('merge.forbidden')(problem);
  return problems.list;
}
