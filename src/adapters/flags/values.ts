import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { type Flag, type FlagValues, listIn } from './table';

/** Throws a usage error if the flag cannot have this value. */
export function checkValue(name: string, flag: Flag, value: string): void {
  if (flag.choices && !flag.choices.includes(value)) {
    throw new CcvalError('usage', `--${name} cannot be ${quote(value)}`, `use one of: ${flag.choices.join(', ')}`);
  }
  if (flag.value === 'LIST' && listIn(value).length === 0) {
    throw new CcvalError(
      'usage',
      `--${name} is empty`,
      'give names with commas between them; if they come from a variable, check that it is set',
    );
  }
  const spaced = name === 'types' ? listIn(value).find((type) => /\s/.test(type)) : undefined;
  if (spaced)
    throw new CcvalError(
      'usage',
      `${quote(spaced)} in --types is not one type`,
      'put commas between the types; in PowerShell, put the list in quotes',
    );
  if (flag.value === 'N' && !/^\d+$/.test(value)) {
    throw new CcvalError('usage', `--${name} cannot be ${quote(value)}`, 'give a whole number, 0 or more');
  }
}

/** Returns a warning for each name in `--types` or `--scopes` that looks like a regex, or like a piece of a YAML list. */
export function warningsOnLists(values: FlagValues): string[] {
  return (['types', 'scopes'] as const).flatMap((flag) =>
    listIn(values[flag] ?? '')
      .filter((name) => /[|[\]{}()"'\\^$;\s]|\.[*+]/.test(name))
      .map(
        (name) =>
          `${quote(name)} in --${flag} is taken as one name, as written; give plain names with commas between them, in quotes in PowerShell`,
      ),
  );
}
