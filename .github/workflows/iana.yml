# Fails when IANA has news (exit code 1), or when the updater finds a fault (2).
#
# - Once you have judged a remark to be harmless, add `--known-remark "TEXT"` below, with the text that
#   the error quotes. Any other remark, or a change to this one, still fails the run.
# - GitHub turns a scheduled workflow off after 60 days without activity in a public repository, so
#   check that this one still runs.
name: IANA

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  update:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - run: |
          cargo xtask update --dry-run
