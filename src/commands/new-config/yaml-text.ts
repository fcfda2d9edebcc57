import type { Data } from '../../adapters/project/data-files';
import { yaml } from '../../core/lazy';

const WIDTH = 120;

/** Formats the data as YAML, keeping each list on one line if it fits. */
export function toYaml(data: Data): string {
  const parts = Object.entries(data).map(([key, value]) => {
    const dump = (flowLevel: number): string =>
      yaml().dump({ [key]: value }, { flowLevel, lineWidth: -1, noRefs: true });
    const fits = (text: string): boolean => text.split('\n').every((line) => line.length <= WIDTH);
    return (key === 'overrides' ? [4] : [2]).map(dump).find(fits) ?? dump(-1);
  });
  return parts.join('');
}

export const asComment = (text: string): string => text.trimEnd().replace(/^/gm, '# ');

export function heading(schema: string | undefined): string {
  return `${schema ? `# yaml-language-server: $schema=${schema}\n` : ''}# Rules for commit messages. ccval's --print-config shows all that are in force.\n`;
}
