#!/usr/bin/env bash
# examples/live-fleet.sh [PORT]: a fleet on a live page, fenced by its own first 15 minutes.
# It runs at 50 times its true speed.
set -euo pipefail
command="$(dirname "$0")/../dist/bin/hullstream.cjs"
hullstream() { node "$command" "$@"; }
folder="$(mktemp -d)"
trap 'rm -r "$folder"' EXIT

hullstream generate fleet 2160 --vehicles 12 | hullstream --key id > "$folder/fences.ndjson"
hullstream generate fleet 1000000 --vehicles 12 --rate 120 |
  hullstream --key id --window 10m --fence "$folder/fences.ndjson" --margin 20 --dwell 15s \
    --state "$folder/state.json" --only alert --serve "${1:-8080}"
