name: ccval
description: Check the commits of a push or a pull request against Conventional Commits.
branding: { icon: check-circle, color: green }

inputs:
  preset:
    description: A preset, such as conventional. By default the repository's config decides.
  types:
    description: The allowed types, with commas between them or one to a line.
  scopes:
    description: The allowed scopes, with commas between them or one to a line.
  config:
    description: The path of a config.
  config-ref:
    description: Read the config from this branch, tag or commit, so that a pull request cannot change its own rules.
  range:
    description: A..B, in place of the commits of this run.
  pr-title:
    description: true to check the pull request's title too, or only to check nothing else, which fetches nothing.
  pr-squash:
    description: true to check what a squash merge will store, in place of the commits.
  max-warnings:
    description: Fail above this many warnings.
  token:
    description: Reads the repository, where the workspace lacks the commits.
    default: ${{ github.token }}

outputs:
  status:
    description: passed, failed, or error if ccval could not check.
    value: ${{ steps.check.outputs.status || 'error' }}
  message:
    description: Why the check failed, as Markdown that is safe to post as a comment. Empty if it passed.
    value: ${{ steps.check.outputs.message }}
  bump:
    description: none, patch, minor or major.
    value: ${{ steps.check.outputs.bump }}
  breaking:
    description: true if a message states a breaking change, else false.
    value: ${{ steps.check.outputs.breaking }}
  type:
    description: The type of the title, or of the only commit.
    value: ${{ steps.check.outputs.type }}
  scope:
    description: The scope of the title, or of the only commit.
    value: ${{ steps.check.outputs.scope }}
  next-version:
    description: With release-tool set, the version that the tool will release next. Empty if none, or not known.
    value: ${{ steps.check.outputs.next-version }}

runs:
  using: composite
  steps:
    # Inputs go through the environment. Written into the script, they could be code.
    - id: locate
      shell: bash
      env:
        CCVAL_PRESET: ${{ inputs.preset }}
        CCVAL_TYPES: ${{ inputs.types }}
        CCVAL_SCOPES: ${{ inputs.scopes }}
        CCVAL_CONFIG: ${{ inputs.config }}
        CCVAL_CONFIG_REF: ${{ inputs.config-ref }}
        CCVAL_RANGE: ${{ inputs.range }}
        CCVAL_PR_TITLE: ${{ inputs.pr-title }}
        CCVAL_PR_SQUASH: ${{ inputs.pr-squash }}
        CCVAL_MAX_WARNINGS: ${{ inputs.max-warnings }}
        CCVAL_TOKEN: ${{ inputs.token }}
      run: node "$GITHUB_ACTION_PATH/scripts/action/locate.js"

    # A step of its own, so that no process that holds the token is alive when a JS config runs.
    - id: check
      shell: bash
      env:
        CCVAL_PLAN: ${{ steps.locate.outputs.plan }}
        CCVAL_ACTION: ${{ github.action_repository }}@${{ github.action_ref }}
      run: node "$GITHUB_ACTION_PATH/scripts/action/check.js"
