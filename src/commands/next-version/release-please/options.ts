import type { Data } from '../../../adapters/project/data-files';
import { cannotFollow } from './refusal';
import { readVersion } from './version';

/** Reads options by name, and throws if a value has the wrong type. */
export class Options {
  constructor(
    private readonly data: Data,
    readonly source: string,
  ) {}

  text(key: string): string | undefined {
    return this.get(key, 'a string', (value) => typeof value === 'string') || undefined;
  }

  flag(key: string): boolean | undefined {
    return this.get(key, 'true or false', (value) => typeof value === 'boolean');
  }

  number(key: string): number | undefined {
    return this.get(key, 'a whole number', (value): value is number => Number.isInteger(value) && Number(value) >= 0);
  }

  version(key: string): string | undefined {
    const text = this.text(key);
    return text && readVersion(text, `"${key}" in ${this.source}`);
  }

  list<Item>(key: string, items: string, isItem: (item: unknown) => item is Item): Item[] | undefined {
    return this.get(key, `a list of ${items}`, (value): value is Item[] => Array.isArray(value) && value.every(isItem));
  }

  private get<Value>(key: string, kind: string, fits: (value: unknown) => value is Value): Value | undefined {
    const value = this.data[key] ?? undefined;
    if (value === undefined || fits(value)) return value;
    throw cannotFollow(`"${key}" in ${this.source} is not ${kind}`);
  }
}
