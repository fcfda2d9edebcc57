import type { Schema } from 'js-yaml';
import { yaml } from '../../core/lazy';

const MOST_ALIASES = 1000;

/** Returns a YAML schema that parses a number only if it would print the same, so `0123456` and `1.10` stay strings. */
function losslessSchema(): Schema {
  const library = yaml();
  const scalar = (
    name: string,
    pattern: RegExp,
    construct: (text: string) => unknown,
  ): InstanceType<typeof library.Type> =>
    new library.Type(`tag:yaml.org,2002:${name}`, {
      kind: 'scalar',
      resolve: (text: string | null) => pattern.test(text ?? ''),
      construct,
    });
  return library.FAILSAFE_SCHEMA.extend({
    implicit: [
      scalar('null', /^(?:~|null|Null|NULL|)$/, () => null),
      scalar('bool', /^(?:true|True|TRUE|false|False|FALSE)$/, (text) => text.toLowerCase() === 'true'),
      scalar('int', /^(?:0|-?[1-9]\d{0,14})$/, Number),
      scalar('merge', /^<<$/, (text) => text),
    ],
  });
}

export function parseYaml(text: string): unknown {
  if ((text.match(/(?:^|[\s,[{])\*\w/g)?.length ?? 0) > MOST_ALIASES) {
    throw new Error(`it has more than ${MOST_ALIASES} aliases`);
  }
  const library = yaml();
  try {
    return library.load(text, { schema: losslessSchema() });
  } catch (error) {
    if (!(error instanceof library.YAMLException) || !error.mark) throw error;
    throw new Error(`${error.reason} (line ${error.mark.line + 1}, column ${error.mark.column + 1})`);
  }
}
