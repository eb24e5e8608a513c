#!/usr/bin/env bash
# Includes between folders run one way, as docs/architecture.md draws them.
source "$(dirname "$0")/frame.sh"

root=$here/../..

# includes DIRECTORY: lines of a folder in it, and another that it includes.
includes() {
  (cd "$root/$1" && grep -rE '^#include "[a-z_]+/' -- */) |
    sed -E 's|^([a-z_]+)/[^:]*:#include "([a-z_]+)/.*|\1 \2|' | awk '$1 != $2' | sort -u
}

test_no_folders_include_each_other() {
  local directory
  for directory in solver verification; do
    includes $directory >pairs
    has pairs ' support$'
    tsort pairs >order || fail "the folders of $directory form a cycle"
  done
}

test_assembly_knows_no_physics_and_no_scheme() {
  includes solver >pairs
  has pairs '^assembly field$'
  lacks pairs '^(assembly|field) (fluid|interface|rigid|surrogate|stepping)$'
}

test_only_the_command_line_calls_the_reports() {
  same "$(includes verification | grep ' reports$')" 'cli reports'
}

run_tests
