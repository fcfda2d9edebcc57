// The parts of this folder's packages that we use. They are declared here so that `tsc` runs without downloading Bun.

declare namespace Bun {
  interface Source {
    contents: string;
    loader: 'js' | 'ts';
  }

  interface Plugin {
    name: string;
    setup(build: {
      onResolve(
        which: { filter: RegExp },
        resolve: (request: { path: string; importer: string }) => { path: string; namespace?: string } | undefined,
      ): void;
      onLoad(which: { filter: RegExp; namespace: string }, load: (request: { path: string }) => Source): void;
      module(name: string, load: () => { loader: 'object'; exports: object }): void;
    }): void;
  }

  interface BuildResult {
    logs: { level: string; message: string }[];
    metafile: { inputs: Record<string, unknown> };
  }

  const revision: string;
  function build(options: { plugins: Plugin[]; [option: string]: unknown }): Promise<BuildResult>;
  function resolveSync(name: string, folder: string): string;
  function plugin(plugin: Plugin): void;

  class Transpiler {
    constructor(options: { loader: 'ts'; target: 'node'; trimUnusedImports: boolean; deadCodeElimination: boolean });
    transformSync(source: string): string;
  }
}

declare module 'fflate' {
  export function zipSync(files: Record<string, [Uint8Array, { os: number; attrs: number; mtime: Date }]>): Uint8Array;
}

declare module 'nanotar' {
  export interface TarFileAttrs {
    mode: string;
    mtime: number;
    uid: number;
    gid: number;
  }
  export function createTar(files: { name: string; data: Uint8Array; attrs: TarFileAttrs }[]): Uint8Array;
}
