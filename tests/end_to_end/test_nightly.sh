#!/usr/bin/env bash
# diff, trends, the script for cron, and what must not lose a finished record.
source "$(dirname "$0")/frame.sh"

scripts=$here/../../scripts

with_probe() { sed -i 's/^quantities:/&\n  probe: u(0.9, 0.68)\n  size: cells/' couette.yaml; }

# edit DIRECTORY MEMBER VALUE: changes a member of each record.
edit() { find "$1" -name record.json -exec sed -i -E "s/(\"$2\": )[-0-9][^,]*/\1$3/" {} +; }

test_diff_names_what_drifted_while_passing() {
  with_probe
  cutbench 0 run couette.yaml --out old
  edit old seconds 10.0
  edit old peak_memory_mb 100.0
  cp -r old new
  cutbench 0 diff old new
  has stdout "Runs compared: 1. Drifted or gone: 0"
  edit new probe 0.9001
  cutbench 0 report new
  cutbench 1 diff old new
  has stdout "^value +couette: probe from 0.9 to 0.9001"
  cutbench 0 diff old new --tolerance 0.1%
  edit new seconds 16.0
  edit new peak_memory_mb 130.0
  cutbench 1 diff old new --tolerance 0.1%
  has stdout "^slower +couette: from 10 s to 16 s"
  has stdout "^larger +couette: from 100 MiB to 130 MiB"
  cutbench 0 diff new old --tolerance 0.1%
  has stdout "^faster"
  edit new drag 7.0
  cutbench 1 diff old new
  has stdout "^verdict +couette: drag: from pass to fail"
  refused "diff takes two" diff old
  refused "absent is not a directory" diff old absent
}

test_diff_names_what_disappeared() {
  sed 's/name: couette/name: other/' couette.yaml >other.yaml
  with_probe
  cutbench 0 run couette.yaml other.yaml --set 'sweep.mesh.h=[0.25, 0.2]' --out old
  cutbench 0 run couette.yaml --set 'sweep.mesh.h=[0.25, 0.15]' --set quantities.size=null \
    --set checks=null --out new
  cutbench 1 diff old new
  has stdout "^gone +other: the study"
  has stdout "^gone +couette at h = 0.2: the run"
  has stdout "^gone +couette at h = 0.25: the quantity size"
  has stdout "^gone +couette: the check of drag"
  has stdout "^new +couette at h = 0.15: the run"
}

test_shards_merge_and_nights_make_trends() {
  local sweep=(couette.yaml --set 'sweep.mesh.h=[0.25, 0.2]')
  for shard in 1 2; do cutbench 0 run "${sweep[@]}" --shard $shard/2 --out a$shard; done
  cutbench 0 report a1 a2 --out merged
  lacks merged/index.html "Trends"
  cutbench 0 run "${sweep[@]}" --out b
  cutbench 0 report a1 a2 b --out merged
  has merged/index.html "Trends over the nights"
  same "$(grep -c '^[0-9]' merged/couette/figures/trends/02-seconds.dat)" 2
}

test_an_older_night_never_fills_the_gaps_of_a_newer() {
  cutbench 0 run couette.yaml --out old
  cp -r old new
  sed -i -E 's/("commit": ")/\1other/; s/("date": ")2/\13/' new/couette/study.json
  cutbench 0 report old new --out both
  rm -r new/couette/runs
  cutbench 1 report old new --out both
  cutbench 1 report new old --out both
}

test_the_script_for_cron_speaks_only_of_trouble() {
  with_probe
  export CUTBENCH=$program
  for night in 1 2; do
    CUTBENCH_NIGHT=$night "$scripts/nightly" nights couette.yaml >stdout 2>stderr || fail "night $night"
    same "$(cat stdout stderr)" ""
    edit nights/$night seconds 1000.0
    edit nights/$night peak_memory_mb 1000.0
  done
  has nights/trends/index.html "Trends over the nights"
  sed -i 's/u(0.9, 0.68)/u(0.9, 0.8)/' couette.yaml
  CUTBENCH_NIGHT=3 "$scripts/nightly" nights couette.yaml >stdout || fail "drift is no failure"
  has stdout "^value +couette: probe"
  if CUTBENCH_NIGHT=4 "$scripts/nightly" nights couette.yaml --set 'checks=[{value: drag, at_most: 0}]' >stdout; then
    fail "a failed check passed"
  fi
  has stdout "^fail +couette"
}

# With a stand-in for sbatch, which runs each job at once.
test_the_script_for_slurm() {
  mkdir bin
  cat >bin/sbatch <<'SCRIPT'
#!/usr/bin/env bash
job=$(cat) last=1
[[ $* =~ --array\ 1-([0-9]+) ]] && last=${BASH_REMATCH[1]}
for ((i = 1; i <= last; i++)); do SLURM_ARRAY_TASK_ID=$i bash -c "$job" >>jobs.log; done
echo 7
SCRIPT
  chmod +x bin/sbatch
  PATH=$PWD/bin:$PATH CUTBENCH=$program "$scripts/slurm-array" 2 "my results" couette.yaml \
    --set 'sweep.mesh.h=[0.25, 0.2, 0.15]' >stdout 2>stderr || fail "the script failed"
  has jobs.log "Shard 2 of 2: 1 run to do"
  has "my results/summary.json" '"status": "pass"'
  same "$(records ok "my results")" 3
}

test_two_commands_take_turns_in_one_directory() {
  "$program" run couette.yaml --solver "touch started; until [ -e go ]; do sleep 0.05; done;
    echo '{\"quantities\": {\"drag\": 6}}'" --out results >first.log &
  local first=$!
  eventually test -e started
  "$program" run couette.yaml >second.log &
  local second=$!
  eventually grep -q "Waiting for another command" second.log
  touch go
  wait $first || fail "the first command failed"
  wait $second || fail "the second command failed"
  same "$(records ok)" 2
}

test_shards_work_side_by_side_in_one_directory() {
  # shellcheck disable=SC2016 # the solver's shell expands it
  local meeting='touch here.$$; until [ $(ls here.* | wc -l) = 2 ]; do sleep 0.05; done' shards=()
  for shard in 1 2; do
    "$program" run couette.yaml --set 'sweep.mesh.h=[0.25, 0.2]' --shard $shard/2 --time-limit 60 \
      --solver "$meeting; echo '{\"quantities\": {\"drag\": 6}}'" >"$shard.log" &
    shards+=($!)
  done
  for shard in "${shards[@]}"; do wait "$shard" || fail "a shard failed"; done
  cutbench 0 report comparison
  same "$(wc -l <comparison/couette-outside/results.csv)" 3
}

# A limit on the size of files makes writes fail part of the way, as on a full disk.
test_a_full_disk_loses_no_record() {
  local both=(run couette.yaml --set 'sweep.mesh.h=[0.25, 0.2]') status=0
  cutbench 0 "${both[@]}" --shard 1/2
  cksum results/couette/study.json results/couette/runs/*/record.json >before
  (
    trap '' XFSZ
    ulimit -f 1
    "$program" "${both[@]}" >stdout 2>stderr
  ) || status=$?
  same $status 3
  has stderr "cannot write"
  same "$(cksum results/couette/study.json results/couette/runs/*/record.json)" "$(cat before)"
  same "$(find results -name '*.partial')" ""
  cutbench 0 "${both[@]}"
  has stdout "1 run to do, 1 up to date"
}

test_kill_9_loses_no_record() {
  local solver='if grep -q "\"mesh.h\": 0.25" && mkdir reached; then sleep 500; fi
    echo "{\"quantities\": {\"drag\": 6}}"'
  local command=(run couette.yaml --set 'sweep.mesh.h=[0.25, 0.2]' -j 1 --solver "$solver")
  "$program" "${command[@]}" >stdout 2>stderr &
  eventually test -d reached
  kill -KILL $!
  cutbench 0 "${command[@]}"
  has stdout "1 run to do, 1 up to date"
}

run_tests
