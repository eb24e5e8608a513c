#!/usr/bin/env bash
# Reports in headless Chromium: every image loads, every link leads somewhere, nothing needs a network.
source "$(dirname "$0")/frame.sh"

# browse PAGE: leaves what the browser made of it in the file dom.
browse() {
  timeout 120 chromium --headless --no-sandbox --disable-gpu --user-data-dir="$PWD/profile" \
    --no-first-run --disable-background-networking --disable-component-update --no-proxy-server \
    --host-resolver-rules="MAP * ~NOTFOUND" --virtual-time-budget=5000 \
    --dump-dom "file://$PWD/$1" >dom 2>browser.log || fail "chromium: $(tail -5 browser.log)"
}

# audit PAGE: writes a line for each fault to the file faults. The policy lets nothing but files be
# asked for, so a request is caught before it leaves the browser.
audit() {
  local copy=${1%.html}-audited.html
  {
    echo "<!DOCTYPE html><meta http-equiv=\"Content-Security-Policy\""
    echo " content=\"default-src file: data: 'unsafe-inline'\"><script>$(cat "$here/audit.js")</script>"
    cat "$1"
  } >"$copy"
  browse "$copy"
  has dom "^audited [0-9]+ images"
  grep '^fault ' dom >faults || true
  sed -n 's/^link //p' dom | while read -r path; do
    [[ -f $path ]] || echo "fault link $path" >>faults
  done
}

test_a_report_is_whole() {
  printf 'unknowns,drag\n100,5.5\n' >"a row #1.csv"
  cutbench 0 reproduce figure-4.2 table-7.2 figure-3.6 --tier quick --out first
  cutbench 0 run couette.yaml --out first
  cutbench 1 compare dfg2d-1 "a row #1.csv" --out first
  cutbench 0 run couette.yaml --out second
  cutbench 1 report first second
  for page in index _thesis couette/index dfg2d-1-comparison/index dfg2d-1/index; do
    audit first/$page.html
    same "$(cat faults)" ""
    has dom "^audited [1-9][0-9]* images"
  done
  has dom "^link .*table-7.2.tex"
  browse "first/index.html#moving-disc"
  has dom "<title>cutbench: moving-disc"
}

test_the_audit_finds_faults() {
  echo '<img src="absent.png"><a href="absent.csv">a</a><a href="#absent">b</a>
    <link rel="stylesheet" href="http://cutbench.invalid/style.css">' >page.html
  audit page.html
  for fault in "image .*absent.png" "link .*absent.csv" "anchor #absent" "request .*cutbench.invalid"; do
    has faults "^fault $fault"
  done
}

run_tests
