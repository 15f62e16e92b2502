#!/bin/bash
# Checks that ten times the rows take no more than about ten times the time and peak memory of `spillway analyze`.
# Usage: benchmarks/scaling.sh [ROWS]    (the smaller size, 100000; needs python3)
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# This builds Spillway if need be, which must not be timed.
"$here/../spillway" --version
# A heap that starts small grows with need, so that peak memory shows the need and not the allowance.
JAVA_OPTS="-XX:+UseSerialGC -Xms32m -Xmx3g" python3 "$here/scaling.py" "$work" "${1:-100000}" "$here/../spillway"
