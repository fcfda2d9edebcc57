// Writes out/: the executable for this machine, an archive and a wheel for each target, and their checksums.
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { name, version } from '../package.json';
import { type Entry, tarGz, zip } from './archives';
import { compile } from './compile';
import { licences } from './licences';
import { runtimeFor } from './runtimes';
import { hostTarget, programName, TARGETS, type Target } from './targets';
import { wheel } from './wheel';

const OUT = 'out';

/** On Windows, 15 MB of what Bun 1.5.0 removes stays in the file as filler. */
const mostBytes = ({ os }: Target): number => (os === 'win32' ? 105e6 : 100e6);

/** Compiles the target's executable into `folder`, and returns its archive and its wheel. */
async function filesFor(target: Target, host: Target, folder: string): Promise<Entry[]> {
  const outfile = join(folder, programName(name, target));
  // Bun calls its machine code experimental, so only the target that the whole test suite runs on gets it.
  const isNative = target === host && target.triple === 'x86_64-unknown-linux-gnu';
  const cross = target === host ? undefined : { target, runtime: runtimeFor(target) };
  const legal = licences(await compile({ outfile, isNative, cross }));
  const program = { name: programName(name, target), data: readFileSync(outfile), isProgram: true };
  const size = `${(program.data.length / 1e6).toFixed(0)} MB`;
  if (program.data.length > mostBytes(target))
    throw new Error(`the executable for ${target.triple} has grown to ${size}`);
  console.log(`${target.triple}: ${size}, as ${isNative ? 'machine code' : 'bytecode'}`);
  const [pack, extension] = target.os === 'win32' ? [zip, 'zip'] : [tarGz, 'tar.gz'];
  const archive = { name: `${name}-${version}-${target.triple}.${extension}`, data: pack([program, ...legal]) };
  return [archive, wheel(target, program, legal)];
}

async function main(scratch: string): Promise<void> {
  const { values: options } = parseArgs({
    options: {
      all: { type: 'boolean' },
      /** Also writes out/bytecode/ccval, which is built as the other targets are, for the tests and the benchmark. */
      bytecode: { type: 'boolean' },
    },
  });
  const host = hostTarget();
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT);
  const sums: string[] = [];
  for (const target of options.all ? TARGETS : [host]) {
    for (const file of await filesFor(target, host, target === host ? OUT : scratch)) {
      writeFileSync(join(OUT, file.name), file.data);
      sums.push(`${createHash('sha256').update(file.data).digest('hex')}  ${file.name}\n`);
    }
  }
  if (options.bytecode) await compile({ outfile: join(OUT, 'bytecode', programName(name, host)), isNative: false });
  // This file comes last, so a folder that has it is complete.
  writeFileSync(join(OUT, 'SHA256SUMS'), sums.join(''));
  console.log(`Wrote ${OUT}/${programName(name, host)}, and the ${sums.length} files in ${OUT}/SHA256SUMS.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'ccval-package-'));
main(scratch)
  .catch((error: Error) => {
    const causes: Error[] = error instanceof AggregateError ? error.errors : [error];
    for (const { message } of causes) console.error(`cannot package: ${message}`);
    process.exitCode = 1;
  })
  .finally(() => rmSync(scratch, { recursive: true, force: true }));
