import { type Bump, higher, statedBump } from '../fields/bump';
import type { Facts } from '../fields/facts';
import { valuesOf } from '../fields/fields';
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
import { offerTicket } from './branch-ticket';
import { type CodedProblem, Problems } from './problems';
import { offerWraps } from './wrap/wrap';

const BELOW_THE_HEADER = /^(?:body\.|footer|breaking\.paired$)/;
/** A body or a footer could satisfy these, so a title alone cannot break them. */
const BEYOND_A_TITLE =
  /^(?:(?:references|breaking)\.required|message\.(?:regexes|values|min-length|full-stop|escaped-newline))$/;

/** Every rule that a parsed message breaks, in the order of the text. */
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

/** No edit of the message can fix such a problem. */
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
  for (const { field, checks } of problems.rules.fields) {
    const fact = field.ofCommit?.(facts);
    if (field.ofCommit && fact === undefined) continue;
    const values = fact === undefined ? valuesOf(field, syntax) : [{ start: 0, end: fact.length, text: fact }];
    for (const { id, check, isLayout } of checks) {
      const report = fact === undefined ? problems.under(id) : outsideTheText(fact, problems.under(id));
      check(values, isLayout && facts.hostBody ? inHeaderOnly(syntax, report) : report, syntax, facts);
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
  if (facts.hasByteOrderMark) {
    const message = 'the text starts with a byte-order mark, which git would store';
    problems.under('message.byte-order-mark')({ start: 0, end: 0, message, hint: 'save it as UTF-8 without a BOM' });
  }
  for (const problem of problems.list) explainBadType(problem, syntax, policy);
}

function checkMeaning(syntax: Syntax, { releaseTool }: Policy, facts: Facts, problems: Problems): void {
  const readings = releaseTool?.((facts.lead ?? '') + syntax.text);
  // By a feature of the release tool, such as a further commit in the body.
  const asked: Bump = readings?.find(({ bump, unasked }) => bump !== unasked)?.bump ?? 'none';

  const before = problems.list.length;
  if (asked !== 'major' || syntax.breaking) checkBreakingSpelling(syntax, problems.under('breaking.spelling'));
  if (facts.squash) checkLost(syntax, higher(statedBump(syntax), asked), facts.squash, problems.under('release.lost'));
  if (!readings || !releaseTool) return;
  // What the author meant comes first: it may leave the tool nothing to misread.
  const isUnsettled = problems.list.slice(before).some(({ fix, code }) => fix || code === 'breaking.spelling');
  const report = problems.under('release.misread');
  const quoted = facts.hostBody && quotedBreakingChange(syntax, readings, facts);
  if (quoted) report(quoted);
  checkRelease(syntax, readings, releaseTool, facts.lead ?? '', (problem) =>
    report(isUnsettled ? { ...problem, fix: undefined } : problem),
  );
}

/** A commit that is skipped is released all the same. */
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
  // The squash of a bot that the team ignores can still be edited.
  const parsed =
    reason === 'author' && facts.squash && policy.releaseTool
      ? parseMessage(text, { ...GRAMMARS.spec, rejectedControls: 'none' })
      : undefined;
  const quoted = parsed?.ok && quotedBreakingChange(parsed, policy.releaseTool?.(text) ?? [], facts);
  if (quoted) report({ ...quoted, isWarning: true });
  return problems.list;
}

/** `PROJ-1: fix: x` parses, as `fix：x` does under `lenient`, so a rule on the type is what meets the real mistake. */
function explainBadType(problem: CodedProblem, syntax: Syntax, policy: Policy): void {
  if (problem.code !== 'type.required' && problem.code !== 'type.values') return;
  const repair = repairHeader(syntax.text, syntax.header, policy.grammar, policy.types);
  if (repair && (problem.fix === undefined || !repair.fix?.safe)) Object.assign(problem, repair);
}

/** A `fixup!` commit that reached history. Its other faults do not matter, since it is meant to go. */
export function findFixupProblems(syntax: Syntax, marker: string, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.rulesFor(syntax, facts.author));
  const hint = 'fold it into its target with an autosquash rebase';
  const message = `a "${marker}" commit is not meant to stay`;
  problems.under('header.fixup')({ start: 0, end: marker.length, message, hint });
  return problems.list;
}

/** A merge under `merge.forbidden`. Its message does not matter, since it is meant to go. */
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
