import * as z from 'zod/mini';
import { configSchema } from '../src/adapters/config/schema';

/** Moves each key's schema into `definitions` and refers to it, because every field takes mostly the same keys. */
function withDefinitions(schema: object): object {
  const names = new Map<string, string>();
  const definitions: Record<string, unknown> = {};
  const refer = (key: string, part: unknown): object => {
    const text = JSON.stringify(part);
    const name = names.get(text) ?? (key in definitions ? `${key}-${names.size}` : key);
    names.set(text, name);
    definitions[name] = part;
    return { $ref: `#/definitions/${name}` };
  };
  const shared = JSON.parse(JSON.stringify(schema), (key, value) =>
    key === 'properties'
      ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, refer(name.replace('$', ''), part)]))
      : value,
  );
  return { ...shared, definitions };
}

export function jsonSchema(): object {
  const metadata = z.registry<{ description: string }>();
  const schema = configSchema({ describe: (part, description) => part.register(metadata, { description }) });
  const generated = z.toJSONSchema(schema, { metadata, io: 'input', target: 'draft-7', unrepresentable: 'any' });
  return { title: 'ccval config', ...withDefinitions(generated) };
}
