name: Release
on: workflow_dispatch
permissions:
  contents: read
env:
  CCVAL_RELEASE_URL: ${{ github.server_url }}/${{ github.repository }}.git
defaults:
  run:
    shell: bash
jobs:
  executable:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: npm run package
      - name: Try the executable in a hook
        env:
          DO_NOT_TRACK: 1
        run: |
          ccval="$PWD/out/ccval"
          cd "$(mktemp -d)"
          git init --quiet
          git config user.name ccval
          git config user.email ccval@example.com
          "$ccval" hook install --preset basic
          git commit --allow-empty --message 'fix: a'
          if git commit --allow-empty --message 'feta: a'; then exit 1; fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: out/ccval-*
          if-no-files-found: error
  publish:
    needs: executable
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: |
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          npm run release -- --url "$CCVAL_RELEASE_URL"
      # The files that were built and tried on their own system replace the cross-compiled ones.
      - uses: actions/download-artifact@v5
        with:
          path: out
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          version=$(node -p 'require("./package.json").version')
          (cd out && sha256sum ccval-* > SHA256SUMS)
          git push --atomic origin HEAD "v$version"
          gh release create "v$version" --verify-tag --generate-notes "ccval-$version.tgz" out/ccval-* out/SHA256SUMS
