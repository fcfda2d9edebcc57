export interface Target {
  /** The platform as Rust names it. mise, ubi and aqua all recognise that form in an archive's name. */
  triple: string;
  /** The platform as `npm ci` takes it. */
  os: 'linux' | 'darwin' | 'win32';
  cpu: 'x64' | 'arm64';
  libc?: 'glibc' | 'musl';
  /** The name of Bun's package for the platform, after `@oven/`. It is also the target's name in `Bun.build`. */
  bun: string;
  /** The wheel's platform tag, for the oldest system that the symbols or load commands of Bun 1.5.0 allow. */
  wheelTag: string;
}

export const TARGETS: readonly Target[] = [
  {
    triple: 'x86_64-unknown-linux-gnu',
    os: 'linux',
    cpu: 'x64',
    libc: 'glibc',
    bun: 'bun-linux-x64',
    wheelTag: 'manylinux_2_17_x86_64',
  },
  {
    triple: 'aarch64-unknown-linux-gnu',
    os: 'linux',
    cpu: 'arm64',
    libc: 'glibc',
    bun: 'bun-linux-aarch64',
    wheelTag: 'manylinux_2_17_aarch64',
  },
  {
    triple: 'x86_64-unknown-linux-musl',
    os: 'linux',
    cpu: 'x64',
    libc: 'musl',
    bun: 'bun-linux-x64-musl',
    wheelTag: 'musllinux_1_2_x86_64',
  },
  {
    triple: 'aarch64-apple-darwin',
    os: 'darwin',
    cpu: 'arm64',
    bun: 'bun-darwin-aarch64',
    wheelTag: 'macosx_13_0_arm64',
  },
  { triple: 'x86_64-apple-darwin', os: 'darwin', cpu: 'x64', bun: 'bun-darwin-x64', wheelTag: 'macosx_13_0_x86_64' },
  { triple: 'x86_64-pc-windows-msvc', os: 'win32', cpu: 'x64', bun: 'bun-windows-x64', wheelTag: 'win_amd64' },
];

/** Returns the file name that a program has on the target. */
export const programName = (name: string, { os }: Target): string => (os === 'win32' ? `${name}.exe` : name);

export function hostTarget(): Target {
  const usesGlibc = (): boolean => 'glibcVersionRuntime' in Object(process.report.getReport()).header;
  const libc = process.platform === 'linux' ? (usesGlibc() ? 'glibc' : 'musl') : undefined;
  const host = TARGETS.find((one) => one.os === process.platform && one.cpu === process.arch && one.libc === libc);
  if (!host) throw new Error(`packaging/targets.ts has no target for ${process.platform} on ${process.arch}`);
  return host;
}
