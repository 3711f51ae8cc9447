#!/usr/bin/env bash
# Installs code-server, which is real VS Code in a browser, for tests/editors/test_vscode.py (Linux x64).
set -euo pipefail
cd "$(dirname "$0")"
quietly=(--ignore-scripts --no-audit --no-fund --no-package-lock --legacy-peer-deps --loglevel=error)
npm install "${quietly[@]}"
for folder in node_modules/code-server/lib/vscode{,/extensions}; do
  (cd "$folder" && npm install --omit=dev "${quietly[@]}")
done
