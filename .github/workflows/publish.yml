# Publishes a tag such as v1.2.3. Both registries trust this workflow, so it holds no token. See CONTRIBUTING.md.
name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: The tag is the packages' version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"

  ci:
    needs: version
    uses: ./.github/workflows/ci.yml

  jsr:
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - run: npx -y deno@2.9.6 publish --frozen

  npm:
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    strategy:
      fail-fast: false
      matrix:
        folder: [".", dist/client]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: node tools/npm/build.mjs
      - name: Publish
        working-directory: ${{ matrix.folder }}
        run: |
          npm pkg set "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          case "$GITHUB_REF_NAME" in *-*) tag=next ;; *) tag=latest ;; esac
          npm publish --access public --ignore-scripts --tag "$tag"
