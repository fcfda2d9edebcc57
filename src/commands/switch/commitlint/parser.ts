import { isData } from '../../../adapters/project/data-files';
import { carryHeaderPattern } from './header-pattern';
import type { Plan } from './plan';

const STANDARD_PARSER = /conventional-changelog-(?:conventionalcommits|angular)/;
const USUAL_PARTS = ['type', 'scope', 'subject'];

function toRegExp(pattern: unknown): RegExp | undefined {
  try {
    return pattern instanceof RegExp || typeof pattern === 'string' ? new RegExp(pattern) : undefined;
  } catch {
    return undefined;
  }
}

/** Adds the translation of commitlint's `parserPreset` to the plan. */
export function carryParser(preset: unknown, plan: Plan): void {
  if (!preset) return;
  const options = isData(preset) && isData(preset.parserOpts) ? preset.parserOpts : {};
  const { issuePrefixes, issuePrefixesCaseSensitive, headerPattern, headerCorrespondence, noteKeywords } = options;
  if (Array.isArray(issuePrefixes) && (plan.get('references.required') || plan.get('references.forbidden'))) {
    // commitlint lets word characters and hyphens stand between a prefix and its number.
    const prefixes = issuePrefixes
      .map(String)
      .flatMap((prefix) => (/\w$/.test(prefix) ? [`${prefix}-`, prefix] : prefix));
    plan.set('references', 'prefixes', prefixes);
    if (!issuePrefixesCaseSensitive && /[a-z]/i.test(prefixes.join(''))) plan.set('references', 'ignore-case', true);
  }
  if (Array.isArray(noteKeywords) && noteKeywords.some((word) => !/^BREAKING[ -]CHANGES?$/.test(String(word)))) {
    plan.lost.push('noteKeywords: only "BREAKING CHANGE" and "BREAKING-CHANGE" mark a breaking change');
  }

  const pattern = toRegExp(headerPattern);
  const name = isData(preset) ? preset.name : preset;
  if (pattern) {
    const parts = Array.isArray(headerCorrespondence) ? headerCorrespondence.map(String) : USUAL_PARTS;
    carryHeaderPattern(pattern, parts, toRegExp(options.breakingHeaderPattern), plan);
  } else if (headerPattern !== undefined || (name && !STANDARD_PARSER.test(String(name)))) {
    plan.lost.push('parserPreset: its header pattern could not be read; see "header-prefix" and "header.regexes"');
  }
}
