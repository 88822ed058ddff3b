#!/usr/bin/env bash
# Runs the steps of .ci/run, at most two at a time, and counts their checks.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/counts"

# Runs a step, and then shows its output. It adds the last counts that it prints, or one check if it prints none.
step() {
    local name=$1 began=$SECONDS log counts code good bad
    shift
    log=$(mktemp -p "$scratch") counts=$(mktemp -p "$scratch/counts")
    echo 0 1 >"$counts" # A step that never ends has failed.
    "$@" >"$log" 2>&1
    code=$?
    read -r good bad < <(sed -nE -e 's/^([0-9]+) passed, ([0-9]+) failed$/\1 \2/p' \
        -e 's/.*Failed: +([0-9]+), Passed: +([0-9]+),.*/\2 \1/p' "$log" | tail -n 1)
    good=${good:-$((code == 0))} bad=$((bad > 0 ? bad : code != 0))
    echo "$good $bad" >"$counts"
    ((bad == 0)) || echo "== failed: $name" >>"$scratch/failures"
    {
        flock 9
        echo "== $name"
        cat "$log"
        echo "== $name: exit code $code after $((SECONDS - began)) s"
    } 9>"$scratch/output.lock"
}

# Starts a step in the background, as soon as fewer than two run there. `wait` waits for them all.
start() {
    while (($(jobs -pr | wc -l) >= 2)); do wait -n; done
    step "$@" &
}

report() {
    wait
    [[ ! -e $scratch/failures ]] || cat "$scratch/failures"
    awk '{ good += $1; bad += $2 } END { print good " passed, " bad " failed"; exit bad > 0 }' "$scratch"/counts/*
}
