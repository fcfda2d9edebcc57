import type { Syntax } from '../parse/syntax';
import { anyOf } from '../text/patterns';
import type { Span } from '../text/span';
import type { Field } from './fields';

const URL = /\bhttps?:\/\/[^\s<>"')\]]+/g;
/** Matches the URL of an issue or pull request on GitHub, GitLab, Gitea, Bitbucket or Azure Boards. */
const ISSUE_URL = /^.*?\/(?:issues|pulls?|merge_requests|pull-requests|pullrequest|work_items|_workitems\/edit)\/\d+\b/;

/**
 * Returns the field `references`, which finds each `#123` or issue URL anywhere in the message. With other `prefixes`,
 * it finds references such as `PROJ-123`.
 */
export function referencesField(prefixes: readonly string[] = ['#'], ignoreCase = false): Field {
  // Check what comes before the prefix. `XPROJ-1` must not count as `PROJ-1`, and the HTML entity `&#8203;` must not
  // count as `#8203`. But `acme/ui#1` does count as `#1`.
  const starts = prefixes.map((prefix) => (/^\w/.test(prefix) ? '\\b' : '(?<!&)') + anyOf([prefix]));
  const pattern = new RegExp(`(?:${starts.join('|') || '(?!)'})\\d+\\b`, ignoreCase ? 'gi' : 'g');
  return {
    label: 'issue reference',
    howToAdd: `name an issue, such as "Refs: ${prefixes[0] ?? '#'}123"`,
    spans({ text }: Syntax): Span[] {
      const issues: Span[] = [];
      // Blank out the anchor of each URL, so that `page#12` is not read as an issue number.
      const masked = text.replace(URL, (url, start: number) => {
        const issue = prefixes.includes('#') ? ISSUE_URL.exec(url)?.[0] : undefined;
        if (issue) issues.push({ start, end: start + issue.length });
        return url.replace(/#.*/, (anchor) => ' '.repeat(anchor.length));
      });
      const named = Array.from(masked.matchAll(pattern), ({ 0: found, index }) => ({
        start: index,
        end: index + found.length,
      }));
      return [...named, ...issues].sort((a, b) => a.start - b.start);
    },
  };
}
