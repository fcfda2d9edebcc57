import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execFileSync, spawnSync } from './child';

const ROOT = join(__dirname, '../..');

/** The launcher rewrites a cache for each new exit code, so this brings each one about. Returns the caches' names. */
function warmBytecode(cwd) {
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const ccval = (args, more) =>
    spawnSync(process.execPath, [join(ROOT, 'bin/ccval.js'), ...args], { cwd, env: { ...env, ...more } });
  const git = (...args) => execFileSync('git', args, { cwd, env });
  git('init', '--quiet');
  // The pattern makes ccval load its regex engine, so that this bundle gets a cache too.
  writeFileSync(join(cwd, 'conventional-commits.yaml'), "preset: conventional\nheader: {regexes: ['.']}\n");
  for (const message of ['fix: a', 'feta: a', 'just words']) {
    git('-c', 'user.name=A', '-c', 'user.email=a@example.com', 'commit', '--allow-empty', '-m', message);
    ccval(['--range', 'HEAD']);
    ccval(['--file', '.git/COMMIT_EDITMSG']);
    ccval(['--file', '.git/COMMIT_EDITMSG'], { GIT_INDEX_FILE: '.git/index' });
  }
  // The commands other than the checks share one bundle, and any of them creates its cache.
  ccval(['--print-config']);
  return readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.cache'));
}

/** Packing builds, so it is done once, before any test runs dist/. */
export default async function pack({ provide }) {
  const folder = await mkdtemp(join(tmpdir(), 'ccval-pack-'));
  const env = { ...process.env, npm_config_loglevel: 'warn' };
  const printed = execFileSync('npm', ['pack', '--pack-destination', folder], { env, encoding: 'utf8' });
  provide('packed', { printed, tarball: join(folder, printed.trim()), caches: warmBytecode(folder) });
  return () => rmSync(folder, { recursive: true, force: true });
}
