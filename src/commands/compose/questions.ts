import type { Diagnostic } from '../../core/check/result';
import { foldToken } from '../../core/fields/named-footer';
import { type Choice, choicesFor } from '../../core/policy/choices';
import { countGraphemes } from '../../core/text/graphemes';
import { hasLineStarting } from '../../core/text/lines';
import { type Answers, errorsOf, openingOf, type Writer } from './answers';
import type { Prompts } from './prompts';
import { answersFrom } from './read-answers';
import type { TextQuestion } from './text-prompt';

export interface AnswerHints {
  /** The ticket in the branch's name, or '' if there is none. */
  ticket: string;
  /** The scopes of recent commits, the most used first. */
  recentScopes: readonly string[];
  /** Returns how many of the files in the planned commit belong to this scope. */
  fit(scope: string): number;
  /** Git's comment prefix, such as "#". Set only if git will strip the lines that start with it. */
  droppedOpening?: string;
}

const HEADER_LIMITS = [
  'header.max-length',
  'header.max-line-length',
  'header.soft-line-length',
  'message.max-line-length',
  'message.soft-line-length',
];
const DESCRIPTION_LIMITS = ['description.max-length', 'description.max-line-length', 'description.soft-line-length'];
const TAKES = { description: 'line', body: 'paragraphs', breaking: 'lines' } as const;

const SUGGESTIBLE = ['prefix', 'type', 'scope', 'description', 'body', 'breaking'] as const;
type Suggestible = (typeof SUGGESTIBLE)[number];

/** Empty values for the later questions, so that a question does not report errors in the answers that follow it. */
const NOTHING_BELOW = { body: '', breaking: '', footers: {}, start: undefined };

/** Asks each question in turn, and writes into `answers` as it goes, so that a cancelled run has a draft. */
export class Questions {
  constructor(
    private readonly answers: Answers,
    private readonly writer: Writer,
    private readonly prompts: Prompts,
    private readonly answerHints: AnswerHints,
  ) {}

  async askAll(): Promise<void> {
    await this.type();
    await this.prefix();
    await this.scope();
    await this.description();
    await this.body();
    await this.breaking();
    await this.footers();
    // Move any extra lines that were pasted at a footer's question into the body.
    this.takePastedLines();
  }

  private takePastedLines(): void {
    const { answers } = this;
    answers.body = [this.prompts.takePastedLines(), answers.body].filter(Boolean).join('\n\n');
  }

  private text(question: TextQuestion): Promise<void> {
    const { droppedOpening: mark } = this.answerHints;
    const faultOf = (text: string): string | undefined =>
      mark && hasLineStarting(question.takes === 'paragraphs' ? text : ` ${text}`, mark)
        ? `git drops a line that starts with "${mark}": put a space before it`
        : question.faultOf(text);
    return this.prompts.text({ ...question, faultOf });
  }

  /**
   * Returns the first error that the changed answers would cause, counting only parse errors and
   * those that `isOwn` accepts.
   */
  private fault(change: Partial<Answers>, isOwn: (error: Diagnostic) => boolean): string | undefined {
    const errors = errorsOf(this.writer.write({ ...this.answers, ...change }));
    const error = errors.find((found) => found.kind === 'parse' || isOwn(found));
    return error && `${error.message}${error.hint ? `: ${error.hint}` : ''}`;
  }

  /**
   * Returns one answer with the suggested fixes applied, or undefined if the fixes would also change another answer.
   */
  private suggestion(field: Suggestible, change: Partial<Answers>): string | undefined {
    const answers = { ...this.answers, ...NOTHING_BELOW, ...change };
    const read = (text: string): Answers => answersFrom(text, this.writer.policy.grammar);
    const written = this.writer.write(answers).cleaned.text;
    const [before, after] = [read(written), read(this.writer.suggestionFor(written))];
    const changed = SUGGESTIBLE.filter((name) => before[name] !== after[name]);
    const isAlone = changed.length === 1 && before.start?.hasBang === after.start?.hasBang;
    return isAlone && changed[0] === field ? after[field] : undefined;
  }

  private faultIn(field: 'type' | 'scope', value: string): string | undefined {
    const change = { scope: '', description: 'x', ...NOTHING_BELOW, [field]: value };
    const verdict = this.writer.write({ ...this.answers, ...change });
    if (/[\s:!]/.test(field === 'type' ? value : '') || /[()]/.test(value)) return `that is not a valid ${field}`;
    return errorsOf(verdict).find(({ kind, code }) => kind === 'parse' || code.startsWith(`${field}.`))?.message;
  }

  private async pick(field: 'type' | 'scope', title: string, offered: Choice[]): Promise<void> {
    const { answers, prompts } = this;
    const passes = ({ value }: Choice): boolean => this.faultIn(field, value) === undefined;
    const isListed = answers[field] === '' || offered.some(({ value }) => value === answers[field]);
    const choices = (isListed ? offered : [{ value: answers[field] }, ...offered]).filter(passes);
    const keep = (value: string): void => {
      answers[field] = value;
    };
    if (choices.some(({ value }) => value)) {
      keep(
        await prompts.choose(title, choices, answers[field], (value) => [{ value, words: 'as typed' }].filter(passes)),
      );
    } else {
      const optional = choices.length > 0 ? ' (optional)' : '';
      await this.text({
        takes: 'line',
        title: title + optional,
        initial: answers[field],
        faultOf: (value) => this.faultIn(field, value),
        suggestionFor: (value) => this.suggestion(field, { scope: '', description: 'x', [field]: value }),
        keep,
      });
    }
  }

  private type(): Promise<void> {
    const { policy } = this.writer;
    return this.pick('type', 'Type', choicesFor('type', policy.baseRules.given, policy.descriptions));
  }

  private async prefix(): Promise<void> {
    const { answers, writer, prompts } = this;
    const rule = writer.policy.grammar.prefix;
    if (!rule) return;
    const others = { scope: '', description: 'x', ...NOTHING_BELOW };
    const faultOf = (prefix: string): string | undefined =>
      prefix && !rule.holds(prefix)
        ? `write ${rule.described}`
        : this.fault({ ...others, prefix }, ({ code }) => code.startsWith('prefix.'));
    const keep = (prefix: string): void => {
      answers.prefix = prefix;
    };
    const values = writer.rulesFor(answers).given.prefix?.values ?? [];
    const choices = [...values, ''].filter((value) => !faultOf(value)).map((value) => ({ value }));
    if (choices.some(({ value }) => value)) return keep(await prompts.choose('Prefix', choices, answers.prefix));
    const { ticket } = this.answerHints;
    const initial =
      answers.prefix || ([ticket, `[${ticket}]`, `${ticket}:`].find((text) => ticket && !faultOf(text)) ?? '');
    await this.text({ takes: 'line', title: `Prefix${faultOf('') ? '' : ' (optional)'}`, initial, faultOf, keep });
  }

  private async scope(): Promise<void> {
    const { given } = this.writer.rulesFor({ ...this.answers, scope: '' });
    if (given.scope?.forbidden && this.faultIn('scope', 'x')) {
      this.answers.scope = '';
      return;
    }
    const { recentScopes, fit } = this.answerHints;
    const listed = choicesFor('scope', given, this.writer.policy.descriptions);
    const recent = given.scope?.values
      ? []
      : recentScopes.filter((scope) => !listed.some(({ value }) => value === scope));
    const ranked = [...listed, ...recent.map((value) => ({ value }))]
      .map((choice: Choice) => ({ ...choice, files: fit(choice.value) }))
      .sort((a, b) => b.files - a.files);
    const fitting = ranked
      .filter(({ files }) => files > 0)
      .map(({ value, words }) => ({ value, words: words ?? 'fits the staged files' }));
    await this.pick('scope', 'Scope', [...fitting, { value: '' }, ...ranked.slice(fitting.length)]);
  }

  private async description(): Promise<void> {
    const { answers, writer } = this;
    const opening = countGraphemes(openingOf(answers, false));
    const room = Math.min(writer.limit(answers, HEADER_LIMITS) - opening, writer.limit(answers, DESCRIPTION_LIMITS));
    const isOwn = ({ code, line }: Diagnostic): boolean =>
      line === 1 &&
      /^(?:description\.|header\.(?!exclamation)|message\.\w+-line-|breaking\.spelling|release\.)/.test(code);
    await this.ask(
      'description',
      'Description',
      (description) => this.fault({ description, ...NOTHING_BELOW }, isOwn),
      (text) => {
        const left = room - countGraphemes(text);
        return Number.isFinite(left) ? `${Math.abs(left)} ${left < 0 ? 'too many' : 'left'}` : '';
      },
    );
  }

  private async body(): Promise<void> {
    const isOwn = ({ code, line }: Diagnostic): boolean =>
      code.startsWith('body.') || (line > 1 && /^(?:message\.\w+-line-|breaking\.spelling|release\.)/.test(code));
    const faultOf = (body: string): string | undefined => this.fault({ ...NOTHING_BELOW, body }, isOwn);
    this.takePastedLines();
    const { body } = this.writer.rulesFor(this.answers).given;
    // Skip the question if a body is forbidden, unless there is body text already, which the author must
    // be able to remove.
    if (this.answers.body || !(body?.forbidden && faultOf('x')))
      await this.ask('body', `Body${faultOf('') ? '' : ' (optional)'}`, faultOf);
  }

  private async breaking(): Promise<void> {
    const { answers } = this;
    const errors = (breaking: string): string[] =>
      errorsOf(this.writer.write({ ...answers, breaking, start: undefined })).map(({ code }) => code);
    const isNeeded = errors('').some((code) => code === 'breaking.required' || code === 'header.exclamation-mark');
    const isAllowed = !errors('x').includes('breaking.forbidden');
    const hasBang = answers.start?.hasBang === true;
    const wasBreaking = hasBang || answers.breaking !== '';
    // Skip the question if the author already wrote a breaking footer in the body.
    const isInBody = this.writer.write({ ...answers, breaking: '', start: undefined }).syntax?.breaking;
    if (isInBody && !wasBreaking && !isNeeded && !errors('').includes('breaking.paired')) return;
    if (
      !isNeeded &&
      !(isAllowed && (await this.prompts.confirm('Is it a breaking change?', wasBreaking || !!isInBody)))
    ) {
      answers.breaking = '';
      if (answers.start) answers.start.hasBang = false;
      return;
    }
    const isOwn = ({ code }: Diagnostic): boolean => /^(?:breaking\.|release\.|footers\.BREAKING)/i.test(code);
    // The answer may be empty if the existing message was marked as breaking with "!".
    await this.ask('breaking', 'What breaks?', (breaking) =>
      breaking || hasBang ? this.fault({ breaking }, isOwn) : 'say what users must change',
    );
    // An override may require a body for a breaking change, so ask for the body again.
    if (errors(answers.breaking).includes('body.required')) {
      await this.ask('body', 'Body', (body) => this.fault({ body }, ({ code }) => code.startsWith('body.')));
    }
  }

  private async footers(): Promise<void> {
    const { answers } = this;
    const earlier = answers.footers;
    answers.footers = {};
    try {
      await this.requiredFooters(earlier);
    } catch (error) {
      answers.footers = { ...earlier, ...answers.footers };
      throw error;
    }
  }

  private async requiredFooters(earlier: Answers['footers']): Promise<void> {
    const { answers } = this;
    const lacks = (pattern: RegExp): string[] =>
      errorsOf(this.writer.write(answers)).flatMap(({ code }) => pattern.exec(code)?.[1] ?? []);

    for (const token of lacks(/^footers\.(.+)\.required$/).filter((name) => foldToken(name) !== 'breaking-change')) {
      const { author, committer } = this.writer.facts;
      const named = this.writer.rulesFor(answers).given.footers?.[token]?.matches;
      const role = named ?? (foldToken(token) === 'signed-off-by' ? 'committer' : undefined);
      const offered = (role && (role === 'author' ? author : committer?.())) ?? '';
      await this.footer(token, token, earlier[token] ?? offered, `footers.${token}.`);
    }
    if (lacks(/^(references)\.required$/).length > 0 && !answers.footers.Refs) {
      await this.footer('Refs', 'Issue', earlier.Refs ?? '', 'references.');
    }
    if (lacks(/^(footer(?:-token|-value)?)\.required$/).length > 0) {
      await this.footer('', 'Footer, as "Token: value"', earlier[''] ?? '', 'footer');
    }
  }

  private async footer(token: string, title: string, initial: string, ownCodes: string): Promise<void> {
    const { footers } = this.answers;
    const isOwn = ({ code }: Diagnostic): boolean =>
      code.startsWith(ownCodes) || (/^footer[.-]/.test(code) && !code.endsWith('.required'));
    const faultOf = (value: string): string | undefined =>
      this.fault({ footers: { ...footers, [token]: value } }, isOwn);
    const keep = (value: string): void => {
      footers[token] = value;
    };
    const values = this.writer.rulesFor(this.answers).given.footers?.[token]?.values;
    if (values?.length)
      keep(
        await this.prompts.choose(
          title,
          values.map((value) => ({ value })),
          initial,
        ),
      );
    else await this.text({ takes: 'lines', title, initial, faultOf, keep });
  }

  private async ask(
    field: 'description' | 'body' | 'breaking',
    title: string,
    faultOf: (text: string) => string | undefined,
    statusOf?: (text: string) => string,
  ): Promise<void> {
    const keep = (text: string): void => {
      this.answers[field] = text;
    };
    const suggestionFor = (text: string): string | undefined => this.suggestion(field, { [field]: text });
    await this.text({
      takes: TAKES[field],
      title,
      initial: this.answers[field],
      faultOf,
      suggestionFor,
      statusOf,
      keep,
    });
  }
}
