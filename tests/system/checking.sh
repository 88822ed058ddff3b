#!/usr/bin/env bash
# What the checks of the Python and R packages share. Sourcing this moves to a scratch folder, which goes at the end.
set -euo pipefail
repository=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset KSWITCH_ENGINE KSWITCH_BUNDLE KSWITCH_SOURCE PYTHONPATH
passed=0 failed=0

# Runs a case, which ends at its first command that fails. Only then is its output shown.
check() {
    local start=$SECONDS status

    # As the condition of an `if` or before `||`, the case would ignore `set -e`.
    set +e
    (set -e; "$@") >case.log 2>&1
    status=$?
    set -e
    if ((status == 0)); then
        passed=$((passed + 1))
        echo "ok   $* ($((SECONDS - start)) s)"
    else
        failed=$((failed + 1))
        echo "FAIL $*"
        cat case.log
    fi
}

report() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}

without_dotnet() { "$repository/tests/system/without-dotnet" "$@"; }

# Makes a git repository of the working tree in that folder, so that an install from git can be checked before a commit.
commit_working_tree() {
    git init --quiet "$1"
    git -C "$repository" ls-files -z --cached --others --exclude-standard |
        tar -C "$repository" --null --ignore-failed-read -T - -c | tar -C "$1" -x
    git -C "$1" add --all
    git -C "$1" -c user.name=test -c user.email=test@kswitch.invalid commit --quiet --message 'The working tree'
}
