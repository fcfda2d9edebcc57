// The entry point of the bundle that holds every command but `check`. Each command's module loads only on use.
export const LOADERS = {
  init: () => import('../commands/init/command'),
  'init-config': () => import('../commands/init/command'),
  switch: () => import('../commands/switch/command'),
  'hook-install': () => import('../commands/hook/install-command'),
  'hook-uninstall': () => import('../commands/hook/uninstall-command'),
  'hook-status': () => import('../commands/hook/status-command'),
  commit: () => import('../commands/compose/command'),
  reword: () => import('../commands/reword/command'),
  'next-version': () => import('../commands/next-version/command'),
  explain: () => import('../commands/explain/command'),
  config: () => import('../commands/config/command'),
  lsp: () => import('../commands/lsp/command'),
  completions: () => import('../commands/completions/command'),
  help: () => import('../commands/help/command'),
} satisfies Record<string, () => Promise<object>>;
