import { copyFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { notices } from '../../scripts/notices';

const { metafile } = buildSync({
  entryPoints: ['src/extension.ts'],
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  outdir: 'dist',
  logLevel: 'warning',
  metafile: true,
});
copyFileSync('../../LICENSE', 'dist/LICENSE.txt');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(Object.keys(metafile.inputs)));
