import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Writes the type declarations that the library's entry points need. Fails if one of them imports another package. */
export function writeDeclarations(target: string): void {
  const emitted = mkdtempSync(join(tmpdir(), 'ccval-types-'));
  try {
    const options = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--rootDir', '.'];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options, '--outDir', emitted], {
      stdio: 'inherit',
    });

    const source = join(emitted, 'src');
    const files = new Set(['api/index.d.ts', 'api/commitlint.d.ts']);
    for (const file of files) {
      cpSync(join(source, file), join(target, file));
      for (const [, name = ''] of readFileSync(join(source, file), 'utf8').matchAll(
        /(?:from |import\()['"](.+?)['"]/g,
      )) {
        if (!name.startsWith('.')) throw new Error(`the public types need "${name}", through ${file}`);
        const path = join(dirname(file), name);
        files.add(existsSync(join(source, `${path}.d.ts`)) ? `${path}.d.ts` : join(path, 'index.d.ts'));
      }
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
