import { skip, unicodePattern } from '../text/patterns';
import { asVerb, mayOpenWithSubject, openingWord } from '../text/verbs';
import { EMOJI } from './prefix';
import { skipWord } from './words';

/** A malformed header, parsed as its writer probably meant it, with a list of the mistakes found. */
export interface LooseHeader {
  /** A ticket or an emoji that stood before the type. */
  decoration: string;
  /** The decoration with its brackets and its colon. */
  decorationAsWritten: string;
  /** True if the decoration is the header's first mistake. */
  opensWithDecoration: boolean;
  type: string;
  scope: string;
  breaking: boolean;
  description: string;
  /** The strongest sign that the first word was meant as a type. */
  evidence: 'colon' | 'punctuation' | 'none';
  mistakes: string[];
  /** True if the parser had to guess what some part of the header means. */
  guessed: boolean;
  /** True if the scope's brackets are not parentheses, so the text may be code, as in `items[i]` and `Vec<T>`. */
  mayBeCode: boolean;
  /** True if the "!" may belong to the sentence, as in `Fix! it works` and `fix !important`. */
  mayExclaim: boolean;
}

const GAP = /(?:[\s\u200b\u2060]|\u200c|\u200d)+/y;
const BANG = /[!！]+/y;
const COLON = /[:：﹕︓꞉∶˸]+/y;
const OTHER_SEPARATOR = /[;；]|[-–—](?=\s)/y;
const TICKET = /(?:[[(](?:[A-Z][A-Z\d]*-|#)\d+[\])]|(?:[A-Z][A-Z\d]*-|#)\d+(?=[\s:])):?(?: -(?= ))?/y;
const emoji = unicodePattern(`(?:${EMOJI})+`, 'y');
const BRACKETED_SCOPE = /[(（[{<][^()（）[\]{}<>]*[)）\]}>]/y;
const UNCLOSED_SCOPE = /[(（][^\s()（）:：]+(?=[:：])/y;
const PLAIN_SCOPE = /^[^\s\d"'`][^\s"'`=]+$/;
// Matches text that shows the first word to be the subject of a sentence, and so not a type.
const GOES_ON = /^(?:(?:is|are|was|were|has|have|does|can|should|must|now|returns|throws|fails|and|or)\b|[=+*&|<>-])/;
const UNOPENED_SCOPE = /\/[^\s():：!]+(?=!?[:：])/y;

/** The types that are also common first parts of a script's name, as in `test:unit` and `build:prod`. */
const SCRIPT_WORDS = /^(?:test|build|docs|ci|lint|style|perf|release|dev)$/;

/** True if the type, its colon and the start of `rest` may be one name, as in `test:unit is flaky`. */
function mayContinueName({ type, scope, breaking }: LooseHeader, rest: string): boolean {
  if (/^\S*:/.test(rest)) return true;
  if (scope || breaking || !/^[a-z]/.test(rest)) return false;
  return mayOpenWithSubject(rest) || (SCRIPT_WORDS.test(type) && !asVerb(openingWord(rest) ?? ''));
}

export function readLooseHeader(line: string): LooseHeader | null {
  return new LooseReader(line).read();
}

class LooseReader {
  private at = 0;
  private readonly header: LooseHeader = {
    decoration: '',
    decorationAsWritten: '',
    opensWithDecoration: false,
    type: '',
    scope: '',
    breaking: false,
    description: '',
    evidence: 'none',
    mistakes: [],
    guessed: false,
    mayBeCode: false,
    mayExclaim: false,
  };

  constructor(private readonly line: string) {}

  /** [decoration] type [scope] separator description, with whitespace and `!` allowed between any two parts */
  read(): LooseHeader | null {
    if (this.take(GAP)) this.mistake('the header starts with whitespace');
    this.readDecoration();
    if (this.readBang()) this.mistake('"!" goes just before the colon');
    if (!this.readType()) return null;

    let gap = this.take(GAP);
    const earlyBang = this.readBang();
    if (earlyBang && gap) this.header.guessed = true;
    gap += this.take(GAP);
    if (this.readScope(gap)) {
      if (earlyBang) this.mistake('"!" goes after the scope');
      gap = this.take(GAP);
      this.readBang();
      gap += this.take(GAP);
    }
    if (!this.readSeparator(gap)) return null;
    this.header.description = this.line.slice(this.at);
    return this.header.description === '' ? null : this.header;
  }

  private readDecoration(): void {
    const ticket = this.take(TICKET);
    const decoration = ticket ? ticket.replace(/^[[(]|[\])]?:?(?: -)?$/g, '') : this.take(emoji());
    if (!decoration) return;
    this.header.opensWithDecoration = this.header.mistakes.length === 0;
    this.header.decorationAsWritten = ticket || decoration;
    this.header.decoration = ticket ? `(${decoration})` : decoration;
    this.guess(`the type must come first, before the ${ticket ? 'ticket' : 'emoji'}`);
    this.take(GAP);
  }

  /** Reads the type, written as `fix` or `[fix]`. */
  private readType(): boolean {
    const isBracketed = this.line[this.at] === '[';
    const start = isBracketed ? this.at + 1 : this.at;
    this.at = skipWord(this.line, start);
    this.header.type = this.line.slice(start, this.at);
    if (isBracketed) {
      if (this.line[this.at++] !== ']') return false;
      this.guess('the type goes without brackets');
    }
    return this.header.type !== '';
  }

  private readBang(): boolean {
    const bang = this.take(BANG);
    if (!bang) return false;
    if (bang !== '!') this.guess('a breaking change is marked with one plain "!"');
    if (bang.length > 1) this.header.mayExclaim = true;
    this.header.breaking = true;
    this.header.evidence = 'punctuation';
    return true;
  }

  /** Reads the scope, written as `(ui)`, `[ui]`, `(ui` or `/ui`. */
  private readScope(gapBefore: string): boolean {
    const closed = this.take(BRACKETED_SCOPE);
    const written = closed || this.take(UNCLOSED_SCOPE) || this.take(UNOPENED_SCOPE);
    if (!written) return false;
    if (gapBefore) this.mistake('there is a space before the scope');
    else this.header.evidence = 'punctuation';

    if (written.startsWith('/')) this.guess('the scope goes in parentheses');
    else if (!closed) this.mistake('the scope is never closed');
    else if (written.startsWith('[')) this.mistake('the scope goes in parentheses, not square brackets');
    else if (!written.startsWith('(') || !written.endsWith(')')) this.mistake('the scope goes in plain parentheses');

    const inside = written.slice(1, closed ? -1 : undefined);
    if (/^[[{<]/.test(written)) {
      this.header.mayBeCode = true;
      if (!/^\s*[^\s\d"'`]/.test(inside)) this.header.guessed = true;
    }
    let scope = inside.trim();
    if (scope.endsWith('!')) {
      this.guess('"!" goes after the scope');
      this.header.breaking = true;
      scope = scope.slice(0, -1).trimEnd();
      if (/[^,] |!/.test(scope)) this.header.mayExclaim = true;
    } else if (scope === '') this.mistake('the scope is empty');
    else if (scope !== inside) this.mistake('there are spaces inside the parentheses');
    this.header.scope = scope;
    return true;
  }

  private readSeparator(gapBefore: string): boolean {
    const colon = this.take(COLON);
    if (!colon) {
      // With no colon, `Fix! it works` is an exclamation, and `style[0] is` and `test() fails` are code.
      const { breaking, mayBeCode, scope, evidence } = this.header;
      if (breaking || mayBeCode || (evidence === 'punctuation' && !PLAIN_SCOPE.test(scope))) this.header.guessed = true;
      if (breaking && !/\w\)! $/.test(this.line.slice(0, this.at))) this.header.mayExclaim = true;
      if (this.take(OTHER_SEPARATOR)) this.header.evidence = 'punctuation';
      // `fix.js is broken` is one word, not a type and a description.
      else if (!gapBefore && this.header.evidence === 'none') return false;
      else if (!gapBefore) this.header.guessed = true;
      this.mistake('the colon is missing');
      this.take(GAP);
      if (GOES_ON.test(this.line.slice(this.at))) this.header.guessed = true;
      return true;
    }
    if (gapBefore) this.mistake('there is a space before the colon');
    if (colon !== ':') this.mistake(colon.length > 1 ? 'the colon is doubled' : `"${colon}" is not a plain colon`);
    // The colons in `https://…`, `std::map` and `localhost:3000` are part of a word, and do not end a type.
    const isPartOfWord = /^[\d/\\]/.test(this.line.charAt(this.at)) || colon.length > 1;
    this.header.evidence = isPartOfWord ? 'punctuation' : 'colon';

    if (/^! /.test(this.line.slice(this.at, this.at + 2)) && this.readBang()) this.guess('"!" goes before the colon');
    const gap = this.take(GAP);
    // The colons in `test::helpers` and `test:unit:watch` may be part of a name, so reading a type there is a guess.
    if (gap === '' && (isPartOfWord || mayContinueName(this.header, this.line.slice(this.at))))
      this.header.guessed = true;
    if (gap === '') this.mistake('a space is missing after the colon');
    else if (!gap.startsWith(' ')) this.mistake('the space after the colon is not a plain space');
    return true;
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    this.at = skip(pattern, this.line, start);
    return this.line.slice(start, this.at);
  }

  private mistake(description: string): void {
    this.header.mistakes.push(description);
  }

  private guess(description: string): void {
    this.mistake(description);
    this.header.guessed = true;
  }
}
