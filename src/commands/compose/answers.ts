import { checkMessage, diagnosticsOf, type Message, type Verdict } from '../../core/check/check';
import { AS_STORED } from '../../core/check/cleanup';
import { applySafeFixes, applySuggestedFixes } from '../../core/check/fix';
import type { Diagnostic } from '../../core/check/result';
import { passagesOf, refill } from '../../core/check/wrap/refill';
import type { Facts } from '../../core/fields/facts';
import { trailerBlock } from '../../core/fields/git-trailers';
import { GRAMMARS } from '../../core/parse/grammars';
import { parseMessage } from '../../core/parse/parser';
import type { Policy } from '../../core/policy/policy';
import type { RuleSet } from '../../core/policy/rule-set';
import { applyEdits } from '../../core/text/span';

export interface Answers {
  prefix: string;
  type: string;
  scope: string;
  description: string;
  body: string;
  /** The description of the breaking change, or '' if nothing breaks. */
  breaking: string;
  /** The value of each footer, by token. The entry with an empty token holds a whole footer, including its token. */
  footers: Record<string, string>;
  /**
   * The parts of the existing message that is being edited, as in an amend. `below` is all its text below the header,
   * which is reused unchanged unless the author edits the body or the breaking change.
   */
  start?: { body: string; breaking: string; below: string; hasBang: boolean };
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

/** Returns the part of the header before the description, such as `feat(ui)!: `. */
export function openingOf({ prefix, type, scope }: Answers, bang: boolean): string {
  return `${prefix && `${prefix} `}${type}${scope && `(${scope})`}${bang ? '!' : ''}: `;
}

const MARKER = 'BREAKING CHANGE: ';

/** One way to mark a breaking change. `bang` is true if the header gets a "!". */
interface Marks {
  bang: boolean;
  /**
   * Where the description of the breaking change goes. `paragraph` is a footer followed by a blank line, which git
   * needs in order to find the trailers below.
   */
  note: 'paragraph' | 'footer' | 'body' | 'none';
}

/** The ways to mark a breaking change, best first. */
const MARKS: readonly Marks[] = [
  { bang: true, note: 'paragraph' },
  { bang: false, note: 'paragraph' },
  { bang: true, note: 'footer' },
  { bang: false, note: 'footer' },
  { bang: true, note: 'body' },
  { bang: true, note: 'none' },
];

function marksFor({ breaking, start }: Answers): readonly Marks[] {
  if (!breaking) return [{ bang: start?.hasBang ?? false, note: 'none' }];
  // If the existing message marked its breaking change without a "!", try the styles without a "!" first.
  return start?.breaking && !start.hasBang ? [...MARKS].sort((a, b) => Number(a.bang) - Number(b.bang)) : MARKS;
}

/** Splits the body into its prose and its final trailers. */
function splitOffTrailers(body: string): [prose: string, trailers: string] {
  const header = 'x\n\n';
  const block = trailerBlock(header + body);
  // Git reads `Note: …` and a bare URL as trailers, but the writer means them as prose, so require a typical token.
  const at = block?.trailers.some((trailer) => /^(?:\w+-|(?:refs?|closes|fixes|resolves):)/i.test(trailer))
    ? block.closingRun - header.length
    : body.length;
  return [body.slice(0, at).trimEnd(), body.slice(at)];
}

export const errorsOf = (verdict: Verdict): Diagnostic[] =>
  diagnosticsOf(verdict).filter(({ severity }) => severity === 'error');

/** Builds a message from the answers, and runs ccval's normal check on it. */
export class Writer {
  constructor(
    readonly policy: Policy,
    readonly facts: Omit<Facts, 'source'>,
  ) {}

  private get comment(): string {
    return this.facts.cleanup?.comment ?? AS_STORED.comment;
  }

  /**
   * Builds the message in each style of marking a breaking change, applies the safe fixes, and returns the verdict that
   * has the fewest errors.
   */
  write(answers: Answers): Verdict {
    const texts = new Set(marksFor(answers).map((marks) => this.text(answers, marks)));
    const verdicts = [...texts].map((text) => this.verdictOn(text));
    return verdicts.reduce((best, next) => (errorsOf(next).length < errorsOf(best).length ? next : best));
  }

  /**
   * Returns the message with every suggested fix applied. It may still fail, since later questions have no answers yet.
   */
  suggestionFor(text: string): string {
    const message = this.messageOf(text);
    return applySuggestedFixes(message.text, message.cleanup, this.policy, message);
  }

  /** Returns the answers so far as a message, whether or not it passes. */
  draftOf(answers: Answers): string {
    const [marks = { bang: false, note: 'none' }] = marksFor(answers);
    // Remove the stray ": " that a missing type leaves, and the trailing space that a missing description leaves.
    return this.text(answers, marks)
      .replace(/^: /, '')
      .replace(/^(.*:) \n/, '$1\n');
  }

  /** The rules in force for these answers, overrides included. */
  rulesFor(answers: Answers): RuleSet {
    const isBreaking = answers.breaking !== '' || answers.start?.hasBang === true;
    const parsed = parseMessage(`${openingOf({ ...answers, prefix: '' }, isBreaking)}x`, GRAMMARS.lenient);
    return parsed.ok ? this.policy.rulesFor(parsed, this.facts.author) : this.policy.baseRules;
  }

  /** Returns the lowest limit among these rules, counting only rules whose severity is `error`. */
  limit(answers: Answers, ids: readonly string[]): number {
    const rules = this.rulesFor(answers);
    const limits = ids.map((id) => {
      const [field = '', key = ''] = id.split('.');
      const limit = Object(Object(rules.given)[field])[key];
      if (typeof limit !== 'number' || rules.severityOf(id) !== 'error') return Number.POSITIVE_INFINITY;
      // `header.max-length` counts the header's newline, so subtract one.
      return id === 'header.max-length' ? limit - 1 : limit;
    });
    return Math.min(...limits);
  }

  private text(answers: Answers, { bang, note }: Marks): string {
    const { description, body, breaking, footers, start } = answers;
    const lines = Object.entries(footers).flatMap(([token, value]) =>
      value ? `${token && `${token}: `}${value}` : [],
    );
    const header = openingOf(answers, bang) + description;
    const paragraphs = (...parts: string[]): string => `${[header, ...parts].filter(Boolean).join('\n\n')}\n`;
    const hasFooter = note === 'paragraph' || note === 'footer';
    const isAsBefore = body === start?.body && breaking === start.breaking && hasFooter === (breaking !== '');
    if (isAsBefore && lines.length === 0) return paragraphs(start.below);

    // Git finds trailers only in the last paragraph, so the body's final trailers must move to the end of the message.
    const [prose, closing] = note !== 'none' || lines.length > 0 ? splitOffTrailers(body) : [body, ''];
    const words = hasFooter ? this.breakingFooter(answers) : note === 'body' ? breaking : '';
    const trailers = [note === 'footer' ? words : '', closing, ...lines].filter(Boolean).join('\n');
    return paragraphs(prose, note === 'footer' ? '' : words, trailers);
  }

  private breakingFooter(answers: Answers): string {
    const limit = this.limit(answers, ['message.max-line-length', 'footer.max-line-length']);
    // `passagesOf` does not treat a line that starts with "BREAKING CHANGE:" as prose, so the line would not be
    // wrapped. Replace that marker with x's of the same length, wrap the text, and then put the marker back.
    const standIn = 'x'.repeat(MARKER.length) + answers.breaking;
    const passages = [...passagesOf(standIn, { start: 0, end: standIn.length })];
    const wraps = passages.flatMap((passage) => [...refill(passage, () => limit, this.comment)]);
    const note = MARKER + applyEdits(standIn, wraps).slice(MARKER.length);
    // Under this grammar a footer's continuation lines must be indented.
    return this.policy.grammar.footersBegin === 'closing-run' ? note.replace(/\n(?=\S)/g, '\n ') : note;
  }

  private messageOf(text: string): Message {
    return {
      ...this.facts,
      source: { kind: 'argument' },
      text,
      cleanup: { ...AS_STORED, mode: 'whitespace', comment: this.comment },
    };
  }

  private verdictOn(text: string): Verdict {
    const message = this.messageOf(text);
    return checkMessage(
      { ...message, text: applySafeFixes(text, message.cleanup, this.policy, message).text },
      this.policy,
    );
  }
}
