import { checkMessage, type Message, type Verdict } from '../check/check';
import { AS_STORED } from '../check/cleanup';
import { applySafeFixes } from '../check/fix';
import type { Diagnostic } from '../check/result';
import { GRAMMARS } from '../parse/grammars';
import { parseMessage } from '../parse/parser';
import type { Facts } from '../rules/facts';
import type { Policy } from '../rules/policy';
import type { RuleSet } from '../rules/rule-set';
import { wrapLine } from '../rules/wrap-line';

export interface Answers {
  prefix: string;
  type: string;
  scope: string;
  description: string;
  body: string;
  /** What breaks, if anything does. */
  breaking: string;
  /** Values by token. Under the empty token is a whole footer. */
  footers: Record<string, string>;
}

export const noAnswers = (): Answers => ({
  prefix: '',
  type: '',
  scope: '',
  description: '',
  body: '',
  breaking: '',
  footers: {},
});

/** All that comes before the description. */
export function openingOf({ prefix, type, scope }: Answers, bang: boolean): string {
  return `${prefix && `${prefix} `}${type}${scope && `(${scope})`}${bang ? '!' : ''}: `;
}

/** The ways to mark a breaking change, best first. */
const MARKS = [
  { bang: true, footer: true },
  { bang: false, footer: true },
  { bang: true, footer: false },
] as const;

export const errorsOf = ({ diagnostics }: Verdict): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === 'error');

/** Turns answers into a message, and asks the real check about it. */
export class Writer {
  constructor(
    readonly policy: Policy,
    readonly facts: Omit<Facts, 'source'>,
  ) {}

  /** The best message for these answers, with the mechanical fixes made. */
  write(answers: Answers): Verdict {
    const marks = answers.breaking ? MARKS : [{ bang: false, footer: false }];
    const verdicts = marks.map(({ bang, footer }) => this.judge(this.text(answers, bang, footer)));
    return verdicts.reduce((best, next) => (errorsOf(next).length < errorsOf(best).length ? next : best));
  }

  /** The rules in force for these answers, overrides included. */
  rulesFor(answers: Answers): RuleSet {
    const parsed = parseMessage(`${openingOf({ ...answers, prefix: '' }, answers.breaking !== '')}x`, GRAMMARS.lenient);
    return parsed.ok ? this.policy.rulesFor(parsed, this.facts.author) : this.policy.baseRules;
  }

  /** The tightest of these limits that is an error. */
  limit(answers: Answers, ids: readonly string[]): number {
    const rules = this.rulesFor(answers);
    const limits = ids.map((id) => {
      const [field = '', key = ''] = id.split('.');
      const limit = Object(Object(rules.given)[field])[key];
      if (typeof limit !== 'number' || rules.severityOf(id) !== 'error') return Number.POSITIVE_INFINITY;
      // It counts the header's newline.
      return id === 'header.max-length' ? limit - 1 : limit;
    });
    return Math.min(...limits);
  }

  private text(answers: Answers, bang: boolean, hasFooter: boolean): string {
    const { description, body, breaking, footers } = answers;
    const header = openingOf(answers, bang) + description;
    const limit = this.limit(answers, ['message.max-line-length', 'footer.max-line-length']);
    const note = wrapLine(`BREAKING CHANGE: ${breaking}`, limit, '#', true).join('\n');
    // Under this grammar a footer goes on over indented lines only.
    const indented = this.policy.grammar.footersBegin === 'closing-run' ? note.replaceAll('\n', '\n ') : note;
    const lines = Object.entries(footers).flatMap(([token, value]) =>
      value ? `${token && `${token}: `}${value}` : [],
    );
    // Git finds trailers only in a last paragraph of their own.
    return `${[header, body, hasFooter ? indented : '', lines.join('\n')].filter(Boolean).join('\n\n')}\n`;
  }

  private judge(text: string): Verdict {
    const message: Message = {
      ...this.facts,
      source: { kind: 'argument' },
      text,
      cleanup: { ...AS_STORED, mode: 'whitespace' },
    };
    return checkMessage(
      { ...message, text: applySafeFixes(text, message.cleanup, this.policy, message).text },
      this.policy,
    );
  }
}
