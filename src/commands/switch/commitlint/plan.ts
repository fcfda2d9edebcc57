import type { Data } from '../../../adapters/project/data-files';
import type { Assignment } from './rules';

export interface Planned extends Assignment {
  isWarning: boolean;
}

/** The ccval config under construction while a commitlint config is translated. */
export class Plan {
  /** The planned rules, by rule id. */
  readonly rules: Map<string, Planned> = new Map();
  /** The top-level config keys that are not rules. */
  readonly keys: Data = {};
  /** What could not be carried over, and why. */
  readonly lost: string[] = [];
  /** Notes on where ccval is stricter than commitlint was. */
  readonly stricter: string[] = [];

  /** A regex for the headers in which commitlint finds a type, a scope and a subject. */
  typedHeader: string = String.raw`^\w*(?:\(.*\))?!?: `;

  /**
   * Removes the rules whose ids match, and returns them. The default is the rules on the type, scope and description.
   */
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

  /**
   * Adds a rule.
   * If two commitlint rules map to one ccval rule, their patterns are combined and the stricter severity wins.
   */
  add({ field, key, value }: Assignment, isWarning: boolean): void {
    const id = `${field}.${key}`;
    const earlier = this.get(id)?.value;
    const all = key.endsWith('regexes') && Array.isArray(earlier) ? earlier.concat(value) : value;
    this.set(field, key, all, isWarning && !this.isError(id));
  }
}
