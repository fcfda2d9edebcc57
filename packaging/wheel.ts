// Wraps the executable in a Python wheel. The wheel holds no Python: an installer copies its scripts onto PATH.
import { createHash } from 'node:crypto';
import { description, name, version } from '../package.json';
import { type Entry, zip } from './archives';
import type { Target } from './targets';

/** Python spells a pre-release such as 1.0.0-rc.1 as 1.0.0rc1. */
function pythonVersion(): string {
  const [, release, stage, number] = /^(\d+\.\d+\.\d+)(?:-(a|b|rc)(?:lpha|eta)?\.(\d+))?$/.exec(version) ?? [];
  if (!release) throw new Error(`a wheel cannot have the version ${version}`);
  return stage ? `${release}${stage}${number}` : release;
}

const textFile = (path: string, lines: string[]): Entry => ({ name: path, data: Buffer.from(`${lines.join('\n')}\n`) });

function recordLine({ name: path, data }: Entry): string {
  return `${path},sha256=${createHash('sha256').update(data).digest('base64url')},${data.length}`;
}

export function wheel({ wheelTag }: Target, program: Entry, licences: readonly Entry[]): Entry {
  const stem = `${name}-${pythonVersion()}`;
  const info = `${stem}.dist-info`;
  const entries = [
    { ...program, name: `${stem}.data/scripts/${program.name}` },
    ...licences.map((licence) => ({ ...licence, name: `${info}/licenses/${licence.name}` })),
    textFile(`${info}/METADATA`, [
      'Metadata-Version: 2.4',
      `Name: ${name}`,
      `Version: ${pythonVersion()}`,
      `Summary: ${description}`,
      'License: MIT, with parts under the LGPL and other licences; see THIRD-PARTY-NOTICES.txt',
      ...licences.map((licence) => `License-File: ${licence.name}`),
    ]),
    textFile(`${info}/WHEEL`, [
      'Wheel-Version: 1.0',
      `Generator: ${name}`,
      'Root-Is-Purelib: false',
      `Tag: py3-none-${wheelTag}`,
    ]),
  ];
  const record = textFile(`${info}/RECORD`, [...entries.map(recordLine), `${info}/RECORD,,`]);
  return { name: `${stem}-py3-none-${wheelTag}.whl`, data: zip([...entries, record]) };
}
