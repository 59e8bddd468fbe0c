name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - name: Lint and types
        run: npm run lint
      - run: npm test
      - name: The packaged extension in VS Code
        run: xvfb-run --auto-servernum npm run test:system -- test/system/api.test.ts
        env:
          SRTOPO_EDITOR: electron
      - uses: actions/upload-artifact@v4
        with:
          name: srtopo.vsix
          path: srtopo.vsix
