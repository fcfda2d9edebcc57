import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const MODULES = join(__dirname, 'node_modules');
export const requirePeer = createRequire(join(__dirname, 'package.json'));
export const importPeer = (path) => import(pathToFileURL(join(MODULES, path)).href);

const platform = `${process.platform}-${process.arch === 'arm64' ? 'aarch64' : process.arch}`;
export const BUN = join(MODULES, `@oven/bun-${platform}/bin/bun`);
export const PNPM_10 = join(MODULES, 'pnpm/bin/pnpm.cjs');
export const PNPM_12 = join(MODULES, 'pnpm-12/pnpm');
export const DENO = join(
  MODULES,
  `@deno/${process.platform}-${process.arch}${process.platform === 'linux' ? '-glibc' : ''}/deno`,
);

/** Puts the other tools on the sandbox's PATH. */
export function withPeers(repo) {
  repo.env.PATH = [join(BUN, '..'), join(PNPM_12, '..'), join(MODULES, '.bin'), repo.env.PATH].join(delimiter);
  Object.assign(repo.env, {
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
    YARN_ENABLE_NETWORK: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  });
  return repo;
}
