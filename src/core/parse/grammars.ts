import type { PrefixRule } from './prefix';

export const GRAMMAR_NAMES = ['strict', 'spec', 'reference', 'lenient', 'commitlint'] as const;
export type GrammarName = (typeof GRAMMAR_NAMES)[number];

/** The options of the parser. Each grammar is one set of them, and PARSING.md compares the grammars in a table. */
export interface Grammar {
  /** The prefix that may stand before the type, from `header-prefix` in the config. */
  prefix?: PrefixRule;
  type: 'identifier' | 'any-word';
  /** True if a header that does not parse is read as a description with no type. */
  typeOptional: boolean;
  scope: 'identifier' | 'not-blank' | 'not-empty' | 'any';
  /** True if spaces may stand before `(`, `!` and `:`. */
  spacesInOpening: boolean;
  afterColon: 'one-space' | 'any-whitespace';
  emptyDescription: boolean;
  /**
   * True if the blank line after the header and the final newline are required, and further blank
   * lines count as content.
   */
  exactLayout: boolean;
  /** True if whitespace around the whole message is ignored. */
  trimsMessage: boolean;
  rejectedControls: 'all' | 'all-but-tab' | 'none';
  footerToken: 'identifier' | 'header-opening' | 'key';
  footersBegin: 'paragraph' | 'closing-run' | 'after-bad-key';
  /** True if `BREAKING CHANGE:` may end its line, with the value on the lines below. */
  breakingValueBelow: boolean;
  /** True if `BREAKING CHANGE:` also counts at the start of a body line. */
  breakingInBody: boolean;
  /** True if footer tokens match `footers.<Token>` rules in any letter case. */
  tokensIgnoreCase: boolean;
  /** True if the rules must give the same verdicts as commitlint, even where commitlint's verdict is a mistake. */
  followsCommitlint?: boolean;
}

const strict: Grammar = {
  type: 'identifier',
  typeOptional: false,
  scope: 'identifier',
  spacesInOpening: false,
  afterColon: 'one-space',
  emptyDescription: false,
  exactLayout: true,
  trimsMessage: false,
  rejectedControls: 'all',
  footerToken: 'identifier',
  footersBegin: 'paragraph',
  breakingValueBelow: false,
  breakingInBody: false,
  tokensIgnoreCase: false,
};

const spec: Grammar = {
  ...strict,
  scope: 'not-blank',
  rejectedControls: 'all-but-tab',
  breakingValueBelow: true,
  tokensIgnoreCase: true,
};

const loose: Grammar = { ...spec, afterColon: 'any-whitespace', exactLayout: false, rejectedControls: 'none' };

export const GRAMMARS: Record<GrammarName, Grammar> = {
  strict,
  spec,
  reference: {
    ...loose,
    type: 'any-word',
    scope: 'not-empty',
    emptyDescription: true,
    trimsMessage: true,
    footerToken: 'header-opening',
    footersBegin: 'closing-run',
    breakingValueBelow: false,
    breakingInBody: true,
  },
  lenient: {
    ...loose,
    typeOptional: true,
    scope: 'any',
    spacesInOpening: true,
    footerToken: 'key',
    footersBegin: 'after-bad-key',
  },
  commitlint: { ...spec, scope: 'any', exactLayout: false, rejectedControls: 'none', followsCommitlint: true },
};
