name: site

on:
  workflow_dispatch:
    inputs:
      solutions:
        description: Publish the solutions too
        type: boolean
        default: true

permissions:
  contents: read

concurrency: site

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - uses: actions/cache@v4
        with:
          path: build/site-cache/recordings
          key: site-${{ github.sha }}
          restore-keys: site-
      - id: pages
        uses: actions/configure-pages@v5
      - run: make site
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
          SOLUTIONS: ${{ inputs.solutions && 'yes' || 'no' }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
