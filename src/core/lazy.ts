// Lazy loaders for packages. Each package is a separate file in dist/, which only a run that needs it reads. The build
// finds the packages by reading this list.

export const ciInfo = (): typeof import('ci-info') => require('ci-info');
export const cosmiconfig = (): typeof import('cosmiconfig') => require('cosmiconfig');
export const glob = (): typeof import('tinyglobby') => require('tinyglobby');
export const ignoreRules = (): typeof import('ignore') => require('ignore');
export const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser');
export const jsonRpc = (): typeof import('vscode-jsonrpc/node') => require('vscode-jsonrpc/node');
export const picocolors = (): typeof import('picocolors') => require('picocolors');
export const picomatch = (): typeof import('picomatch') => require('picomatch');
export const prompts = (): typeof import('@clack/prompts') => require('@clack/prompts');
export const promptCore = (): typeof import('@clack/core') => require('@clack/core');
export const semver = (): typeof import('semver') => require('semver');
export const simpleGit = (): typeof import('simple-git') => require('simple-git');
export const re2 = (): typeof import('re2js') => require('re2js');
export const stringWidth = (): typeof import('string-width') => require('string-width');
export const toml = (): typeof import('smol-toml') => require('smol-toml');
export const yamlTree = (): typeof import('yaml') => require('yaml');
export const yaml = (): typeof import('js-yaml') => require('js-yaml');
