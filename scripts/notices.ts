import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The line between two notices. */
export const RULE = `\n${'-'.repeat(72)}\n\n`;

/** The licence of every package that has code among the bundle's inputs. */
export function notices(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  return ['ccval bundles the packages below.\n', ...sections].join(RULE);
}
