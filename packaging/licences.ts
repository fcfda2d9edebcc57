// The licence files that ship with the executable.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../package.json';
import { notices, RULE } from '../scripts/notices';
import type { Entry } from './archives';

const TEXTS = 'packaging/licences';

/** Returns ccval's licence, and the notices of Bun and of the packages among `inputs`. */
export function licences(inputs: readonly string[]): Entry[] {
  const facts = { ...process.versions, ccval: version, revision: Bun.revision };
  const preface = readFileSync('packaging/notice.txt', 'utf8').replace(/\{(\w+)\}/g, (_, key: string) => {
    if (!(key in facts)) throw new Error(`this Bun does not tell its version of ${key}`);
    return Object(facts)[key];
  });
  const texts = readdirSync(TEXTS)
    .sort()
    .map((file) => `${file.replace(/\.txt$/, '')}\n\n${readFileSync(join(TEXTS, file), 'utf8').trimEnd()}\n`);
  return [
    { name: 'LICENSE', data: readFileSync('LICENSE') },
    { name: 'THIRD-PARTY-NOTICES.txt', data: Buffer.from([preface, ...texts, notices(inputs)].join(RULE)) },
  ];
}
