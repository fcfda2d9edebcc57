import type { Data } from '../../../adapters/project/data-files';
import type { Assignment } from './rules';

export interface Planned extends Assignment {
  isWarning: boolean;
}

/** The config that a translation is building. */
export class Plan {
  /** By rule id. */
  readonly rules: Map<string, Planned> = new Map();
  /** The keys that are no rules. */
  readonly keys: Data = {};
  /** What could not be carried over, and why. */
  readonly lost: string[] = [];
  /** Where ccval asks more than commitlint did. */
  readonly stricter: string[] = [];

  /** The headers in which commitlint finds a type, a scope and a subject. */
  typedHeader: string = String.raw`^\w*(?:\(.*\))?!?: `;

  /** Removes the rules whose ids match, and returns them. By default, those on the three parts. */
  take(ids: RegExp = /^(?:type|scope|description)\./): Map<string, Planned> {
    const taken = new Map([...this.rules].filter(([id]) => ids.test(id)));
    for (const id of taken.keys()) this.rules.delete(id);
    return taken;
  }

  get(id: string): Planned | undefined {
    return this.rules.get(id);
  }

  isError(id: string): boolean {
    return this.get(id)?.isWarning === false;
  }

  set(field: Assignment['field'], key: string, value: unknown, isWarning = false): void {
    this.rules.set(`${field}.${key}`, { field, key, value, isWarning });
  }

  /** Where two of commitlint's rules become one, their patterns add up and the stricter level holds. */
  add({ field, key, value }: Assignment, isWarning: boolean): void {
    const id = `${field}.${key}`;
    const earlier = this.get(id)?.value;
    const all = key.endsWith('regexes') && Array.isArray(earlier) ? earlier.concat(value) : value;
    this.set(field, key, all, isWarning && !this.isError(id));
  }
}
