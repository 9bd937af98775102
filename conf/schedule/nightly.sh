#!/usr/bin/env bash
# Usage: nightly.sh STUDY STORE [NAME=VALUE]...
# Runs a study with tonight's values. It prints nothing unless something is wrong, so cron mails only then.
set -uo pipefail
orthant=$(dirname "${BASH_SOURCE[0]}")/../../orthant
study=$1
store=$2
shift 2

said=$("$orthant" run "$study" --store "$store" "${@/#/--set=}" 2>&1)
status=$?
if [ "$status" -ne 0 ]; then
  echo "$said"
fi
if [ "$status" -eq 3 ]; then
  "$orthant" diff --store "$store" 2>&1 | head -n 40
fi
exit "$status"
