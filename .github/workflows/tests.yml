name: tests

on:
  push:
  pull_request:
  schedule:
    - cron: "17 5 * * 1"

permissions:
  contents: read

env:
  # The weekly run takes the newest libraries, to give early warning of a break.
  CONSTRAINTS: ${{ github.event_name != 'schedule' && 'constraints.txt' || '' }}

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
        targets: [test]
        include:
          - python: "3.11"
            targets: lint test-homework test-browser test-site test-install
          - python: "3.13"
            targets: test-colab
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints.txt
      - run: make --keep-going ${{ matrix.targets }} CONSTRAINTS="$CONSTRAINTS"
        env:
          CHROMIUM: /usr/bin/google-chrome
