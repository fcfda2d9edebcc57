import type { Files } from '../../fields/facts';
import { matchesGlobs } from '../../text/globs';
import { list, quote } from '../../text/phrases';
import { guess } from '../../text/span';
import { type Check, defineConstraint } from '../constraint';

export const paths = defineConstraint({
  option: 'globs',
  description: "By scope, globs from the repository's root. A scope that is named must match a changed file.",
  only: ['scope'],
  compile(given, { ignoreCase, partsOf }): Check {
    const fold = (name: string): string => (ignoreCase ? name.toLowerCase() : name);
    const scopes = Object.entries(given).map(([name, value]) => {
      const globs = [value].flat();
      return { name, globs, covers: matchesGlobs(globs) };
    });
    const byName = new Map(scopes.flatMap((scope) => (scope.globs.length > 0 ? [[fold(scope.name), scope]] : [])));

    /**
     * Returns the scopes whose globs cover these files, starting with the scope that covers the most.
     * If two scopes have the same globs, such as `api` and `@acme/api`, only the first is listed.
     */
    const covering = (files: Files): string[] =>
      scopes
        .filter(({ globs }, index) => scopes.findIndex((other) => `${other.globs}` === `${globs}`) === index)
        .map(({ name, covers }) => ({ name, count: files.filter(covers).length }))
        .sort((a, b) => b.count - a.count)
        .flatMap(({ name, count }) => (count > 0 ? name : []));

    return ([value], report, _, facts) => {
      const parts = !value ? [] : byName.has(fold(value.text)) ? [value] : partsOf(value);
      const named = new Set(parts.map(({ text }) => fold(text)));
      const seen = new Set<string>();
      for (const { start, end, text } of parts) {
        const scope = seen.has(text) ? undefined : byName.get(fold(text));
        seen.add(text);
        const possible = (scope && facts.possibleFiles?.()) ?? [];
        const [files] = possible;
        if (!scope || !files || possible.some((some) => some.length === 0 || some.some(scope.covers))) continue;

        const fitting = covering(files);
        const meant = fitting.find((name) => !named.has(fold(name)));
        const instead = fitting.length > 0 ? `; they are in ${list(fitting.map(quote), 5)}` : '';
        report({
          start,
          end,
          message: `the scope ${quote(text)} matches none of the changed files${instead}`,
          hint: meant ? `did you mean ${quote(meant)}?` : `it covers ${list(scope.globs, 5)}`,
          fix: meant ? guess({ start, end }, meant, `changed ${quote(text)} to ${quote(meant)}`) : undefined,
        });
      }
    };
  },
});
