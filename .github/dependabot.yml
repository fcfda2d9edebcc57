# ccval bundles its packages, so a user's audit cannot see them. They are devDependencies here, and still ship.
version: 2
updates:
  - package-ecosystem: npm
    directories: [/, /packaging, /editors/vscode]
    schedule: { interval: weekly }
    cooldown: { default-days: 7 }
    commit-message: { prefix: build, include: scope }
    groups:
      minor:
        update-types: [minor, patch]
  # test/peers is left out, because it pins old versions on purpose and nothing in it ships.
  - package-ecosystem: github-actions
    directory: /
    schedule: { interval: monthly }
    commit-message: { prefix: ci, include: scope }
