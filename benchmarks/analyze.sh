#!/bin/bash
# Times `spillway analyze`, in a 1 GiB heap and with the JVM's start, against R's read.csv and lme4::lmer.
# Usage: benchmarks/analyze.sh [ROWS] [ROUNDS]    (1000000 and 3; needs Rscript with lme4)
set -euo pipefail
export LC_NUMERIC=C

rows=${1:-1000000}
rounds=${2:-3}
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Runs a command with its output in NAME.csv, and adds its seconds to NAME.times.
timed() {
    local name=$1 TIMEFORMAT=%R
    shift
    { time "$@" >"$work/$name.csv" 2>&3; } 3>&2 2>>"$work/$name.times"
}

median() {
    sort -n "$work/$1.times" | awk '{ t[NR] = $1 } END { print (t[int((NR + 1) / 2)] + t[int(NR / 2) + 1]) / 2 }'
}

# This builds Spillway if need be, which must not be timed.
"$here/../spillway" --version
Rscript "$here/analyze.R" make "$work/members.txt" "$rows"

for round in $(seq "$rounds"); do
    timed spillway env JAVA_OPTS=-Xmx1g "$here/../spillway" analyze "$work/members.txt" \
        --ego ego --alter alter --arm arm --outcome y --subgroup subgroup --format csv
    timed r Rscript "$here/analyze.R" fit "$work/members.txt"
    echo "Round $round: Spillway $(tail -n 1 "$work/spillway.times") s, R $(tail -n 1 "$work/r.times") s"
done

Rscript "$here/analyze.R" agree "$work/r.csv" "$work/spillway.csv"
awk -v rows="$rows" -v s="$(median spillway)" -v r="$(median r)" \
    'BEGIN { printf "%d rows, medians: Spillway %.2f s, R %.2f s. Spillway is %.1f times as fast.\n", rows, s, r, r / s }'
