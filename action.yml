name: ccval
description: Check the commits of a push or a pull request against Conventional Commits.
branding: { icon: check-circle, color: green }

inputs:
  preset:
    description: A preset, such as conventional. By default the repository's config decides.
  config:
    description: The path of a config.
  range:
    description: A..B, in place of the commits of this run.
  pr-title:
    description: true to check the pull request's title too.
  pr-squash:
    description: true to check what a squash merge will store, in place of the commits.
  max-warnings:
    description: Fail above this many warnings.

runs:
  using: composite
  steps:
    - if: hashFiles('.git/HEAD') == ''
      uses: actions/checkout@v5
      with:
        fetch-depth: 0
        persist-credentials: false

    # Inputs go through the environment. Written into the script, they could be code.
    - shell: bash
      env:
        CCVAL_PRESET: ${{ inputs.preset }}
        CCVAL_CONFIG: ${{ inputs.config }}
        CCVAL_RANGE: ${{ inputs.range }}
        CCVAL_PR_TITLE: ${{ inputs.pr-title }}
        CCVAL_PR_SQUASH: ${{ inputs.pr-squash }}
        CCVAL_MAX_WARNINGS: ${{ inputs.max-warnings }}
      run: |
        args=(--format github)
        if [ -n "$CCVAL_RANGE" ]; then args+=("--range=$CCVAL_RANGE"); else args+=(--ci); fi
        if [ -n "$CCVAL_PRESET" ]; then args+=("--preset=$CCVAL_PRESET"); fi
        if [ -n "$CCVAL_CONFIG" ]; then args+=("--config=$CCVAL_CONFIG"); fi
        if [ -n "$CCVAL_MAX_WARNINGS" ]; then args+=("--max-warnings=$CCVAL_MAX_WARNINGS"); fi
        switch() {
          case $2 in
            true) args+=("--$1") ;;
            false | '') ;;
            *) echo "ccval: the input $1 must be true or false" >&2 && exit 4 ;;
          esac
        }
        switch pr-title "$CCVAL_PR_TITLE"
        switch pr-squash "$CCVAL_PR_SQUASH"

        # It is built from the revision that the workflow names.
        if [ ! -f "$GITHUB_ACTION_PATH/dist/cli.js" ]; then
          (cd "$GITHUB_ACTION_PATH" && npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run --silent build) >&2
        fi
        node "$GITHUB_ACTION_PATH/bin/ccval.js" "${args[@]}"
