name: po-sync
description: Mends catalog conflicts in pull requests, checks their translations, and keeps one review comment current.
inputs:
  token:
    description: Needs write access to contents and pull requests. A push with the default token starts no CI by itself.
    default: ${{ github.token }}
  push:
    description: With "false", the comment gives authors the commands, and nothing is pushed.
    default: "true"
runs:
  using: composite
  steps:
    # This builds po-sync itself, without the token. Nothing of a pull request is ever checked out.
    - shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm ci --silent
    - shell: bash
      env:
        PO_SYNC_TOKEN: ${{ inputs.token }}
        PO_SYNC_PUSH: ${{ inputs.push }}
      run: node "$GITHUB_ACTION_PATH/bin/po-sync.js" ci "--push=$PO_SYNC_PUSH"
