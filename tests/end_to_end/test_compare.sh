#!/usr/bin/env bash
# cutbench compare and describe, on files that the tests make up for the purpose.
source "$(dirname "$0")/frame.sh"

verdicts() { grep -E '^  (pass|fail|inconclusive) ' stdout | sed -E 's/^  ([a-z]+) +[^:]*:/\1/'; }

# series ROWS END: a drag that peaks with 2.95 at t = 4, a lift with 0.48 at 5.7, and a falling dp.
series() {
  awk -v rows="$1" -v end="$2" 'BEGIN {
    print "t,drag,lift,dp"
    for (i = 0; i <= rows; i++) {
      t = end*i/rows
      printf "%.10g,%.10g,%.10g,%.10g\n", t, 2.95*sin(3.14159265359*t/8), 0.48*exp(-(t - 5.7)^2), -0.11*t/8
    } }'
}

test_a_row_is_judged_against_the_published_intervals() {
  printf 'drag,lift\n5.58,0.0106\n' >row.csv
  cutbench 0 compare dfg2d-1 row.csv
  has stdout "pass .*drag: 5.58, wanted 5.57 to 5.59"
  has stdout "drag = 5.58 agrees to 4 of 12 digits with 5.57953523384"
  has stdout "Missing, and not judged: pressure_difference"
  has comparison/summary.json '"pressure_difference": "it is not in the file"'
  has comparison/junit.xml 'tests="2"'
  near comparison/dfg2d-1-comparison/row_csv/results.csv drag 5.58 0
  cutbench 0 report comparison
  printf 'drag,lift\n5.58,-0.0106\n' >row.csv
  cutbench 1 compare dfg2d-1 row.csv
  printf 'drag,lift\n5.58,NaN\n' >row.csv
  cutbench 1 compare dfg2d-1 row.csv
}

test_a_quantity_follows_from_the_force() {
  printf 'Fx\n0.01116\n' >force.csv
  cutbench 0 compare dfg2d-1 force.csv
  has stdout "pass .*drag: 5.58,"
}

test_a_tolerance_widens_visibly_and_never_narrows() {
  printf 'drag\n5.58\n' >row.csv
  cutbench 1 compare rot2d-1 row.csv
  cutbench 0 compare rot2d-1 row.csv --tolerance 1%
  has stdout "widened by --tolerance 1%"
  has comparison/index.html "a tolerance of 1% widens"
  printf 'drag\n5.5795589\n' >row.csv
  cutbench 0 compare rot2d-1 row.csv --tolerance 1e-12
  refused "--tolerance takes" compare rot2d-1 row.csv --tolerance wide
}

test_nothing_to_judge_fails() {
  printf 'h,unknowns\n0.1,100\n' >sizes.csv
  cutbench 1 compare dfg2d-1 sizes.csv
  has stdout "Nothing in it could be judged"
  printf 'drag\n5.58\n' >row.csv
  cutbench 1 compare dfg2d-1 row.csv sizes.csv
  cutbench 1 report comparison
}

test_a_refinement_table_is_extrapolated() {
  for sizes in "h 1/10 1/20 1/40" "level 1 2 3" "dofs 1000 4000 16000"; do
    read -r name coarse middle fine <<<"$sizes"
    printf '%s drag\n%s 5.5790\n%s 5.5160\n%s 5.5720\n' "$name" "$fine" "$coarse" "$middle" >table.txt
    cutbench 0 compare dfg2d-1 table.txt
    has stdout "5.579 ± 0.0013.* 3 levels, with order 3.0: 5.58\."
  done
  has comparison/dfg2d-1-comparison/table_txt/figures/01-drag.gp 'title "table.txt"'
  has comparison/dfg2d-1-comparison/table_txt/figures/01-drag.gp 'title "cutbench, as shipped'
  has comparison/dfg2d-1-comparison/table_txt/figures/01-drag.gp 'title "von Wahl \(2021\), Table 7.2'
  printf 'h,drag\n0.1,5.33\n0.05,5.51\n0.025,5.571\n' >edge.csv
  cutbench 1 compare dfg2d-1 edge.csv
  has stdout "inconclusive .*straddles"
  printf 'h,drag\n0.1,5.33\n0.05,5.58\n' >two.csv
  cutbench 0 compare dfg2d-1 two.csv
  has stdout "a band needs 3"
}

test_rates_need_the_degree() {
  printf 'h L2 order H1 order\n0.2 8e-3 - 4e-2 -\n0.1 1e-3 3.00 1e-2 2.00\n0.05 1.25e-4 3.00 2.5e-3 2.00\n' >errors.txt
  cutbench 1 compare ring-stokes errors.txt
  has stdout "Missing.*velocity_l2; its check depends on method.order"
  cutbench 0 compare ring-stokes errors.txt --set method.order=2
  has stdout "pass .*rate of velocity_l2 against mesh.h: 3.00"
  cutbench 1 compare ring-stokes errors.txt --set method.order=3
}

test_the_peaks_of_a_series_are_found() {
  series 133 8 >series.csv
  cutbench 0 compare dfg2d-3 series.csv
  local results=comparison/dfg2d-3-comparison/series_csv/results.csv
  near $results drag_max 2.95 1e-7
  near $results t_lift_max 5.7 1e-3
  near $results pressure_difference_end -0.11 1e-12
  verdicts >expected
  { head -1 series.csv && tail -n +2 series.csv | sort -t, -k2 && tail -1 series.csv; } >unsorted.csv
  cutbench 0 compare dfg2d-3 unsorted.csv
  same "$(verdicts)" "$(cat expected)"
  tail -n +2 series.csv | awk -F, '{ print NR, $1, $2, $3, 1 + $4, 1 }' >bare.dat
  refused "bare.dat has no header.*--columns" compare dfg2d-3 bare.dat
  cutbench 0 compare dfg2d-3 bare.dat --columns t=2,drag=3,C_L=4,dp=5-6
  same "$(verdicts)" "$(cat expected)"
}

test_a_long_series() {
  series 150001 8 >long.csv
  cutbench 0 compare dfg2d-3 long.csv
  near comparison/dfg2d-3-comparison/long_csv/results.csv t_lift_max 5.7 1e-4
  near comparison/dfg2d-3-comparison/long_csv/results.csv drag_max 2.95 1e-8
}

test_a_series_that_is_cut_short_or_spoilt_does_not_pass() {
  series 100 5 >short.csv
  cutbench 1 compare dfg2d-3 short.csv
  has stdout "drag_max; the series runs from t = 0 to 5, and must cover 0 to 8"
  series 100 8 | sed '90s/,[^,]*,/,nan,/' >spoilt.csv
  cutbench 1 compare dfg2d-3 spoilt.csv
  has stdout "fail .*drag_max: no value"
  series 200 16 >long.csv
  cutbench 0 compare dfg2d-3 long.csv
  near comparison/dfg2d-3-comparison/long_csv/results.csv pressure_difference_end -0.11 1e-12
}

test_uneven_times_do_not_overshoot() {
  printf 't,v\n0,0\n0.3,-0.1\n0.6,-0.12\n0.9,-0.122\n1.1,-0.121\n1.2,-0.11\n1.2001,-0.09\n1.21,-0.07\n' >fall.csv
  cutbench 0 compare ten-cate fall.csv --set constants.experiment=4
  near comparison/ten-cate-comparison/fall_csv/results.csv peak_speed 0.122 0
}

test_a_measurement_is_drawn_over_our_run() {
  sed '/^quantities/,$d' couette.yaml >flow.yaml
  printf 'time: {end: 1, step: 0.25}\nquantities: {probe: "t*u(0.9, 0.9)"}\n' >>flow.yaml
  printf 't probe\n0 0\n0.3 0.2\n0.6 0.5\n1 0.9\n' >measured.dat
  refused "results holds no run of ours" compare flow.yaml measured.dat --measured
  cutbench 0 run flow.yaml
  cutbench 0 compare flow.yaml measured.dat --measured
  has stdout "^not judged"
  local script=comparison/couette-comparison/measured_dat/figures/01-probe.gp
  has $script 'points .* title "measured.dat"'
  has $script 'lines .* title "cutbench, [0-9]+ unknowns"'
}

test_files_as_people_save_them() {
  local clean='h,drag,lift,dp\n0.04,5.572,0.0109,0.1173\n0.02,5.578,0.0107,0.11745\n0.01,5.5795,0.01065,0.1174875\n'
  # shellcheck disable=SC2059 # the text holds the line ends
  printf "$clean" >clean.csv
  cutbench 0 compare dfg2d-1 clean.csv
  verdicts >expected
  same "$(wc -l <expected)" 3
  mkdir forms
  tr , ';' <clean.csv | tr . , >forms/semicolons-and-decimal-commas
  tr , '\t' <clean.csv >forms/tabs
  tr , ' ' <clean.csv | tr . , >forms/spaces-and-decimal-commas
  sed -E 's/([^,]+)/"\1"/g' clean.csv | tr . , >forms/quoted-decimal-commas
  sed 's/$/\r/' clean.csv | cat <(printf '\xef\xbb\xbf') - >forms/bom-and-crlf
  tr '\n' '\r' <clean.csv >forms/cr
  iconv -t UTF-16 <clean.csv >forms/utf-16
  cat <(printf 'R\xe9sultats, essai 2\n\n') clean.csv >forms/windows-1252-title
  sed '1i # drag and lift\n,,,' clean.csv | sed '5i\\n% refined' >forms/comments-and-blanks
  sed '1s/.*/# H C_D Cl Δp/' clean.csv | tr , ' ' >forms/commented-usual-names
  sed '1s/.*/Mesh size [m],Drag coefficient,LIFT (-),Pressure drop (Pa)/' clean.csv >forms/long-names
  sed '1a m,-,-,Pa' clean.csv >forms/units
  sed 's/0.0109/1.09D-2/; s/5.578/0.5578d+01/; s|^0.04|1/25|; s|^0.01|1/100|' clean.csv >forms/fortran
  sed '1s/^/method,/; 2,$s/^/mine,/; s/$/,/' clean.csv >forms/words-and-trailing-commas
  sed 's/^/| /; s/,/ | /g; s/$/ |/; 1a |---|---|---|---|' clean.csv >forms/markdown
  sed '3i h,drag,lift,dp' clean.csv | cat - <(echo Finished) >forms/header-again-and-footer
  for file in forms/*; do
    cutbench 0 compare dfg2d-1 "$file"
    same "$file $(verdicts)" "$file $(cat expected)"
  done
  for pairs in 'Drag = 5,58\nlift: 0.0106\n' 'cd 5.58\ncl 0.0106\n'; do
    printf '%b' "$pairs" >pairs.txt
    cutbench 0 compare dfg2d-1 pairs.txt
    has stdout "2 passed"
  done
  printf 'drag\n5,58\n' >one.csv
  cutbench 0 compare dfg2d-1 one.csv
  printf 'unknowns;drag\n93.659;5,58\n' >grouped.csv
  cutbench 0 compare dfg2d-1 grouped.csv
  near comparison/dfg2d-1-comparison/grouped_csv/work.csv unknowns 93659 0
}

refused_file() {
  printf '%b' "$2" >bad.csv
  refused "$1" compare "${3:-dfg2d-1}" bad.csv "${@:4}"
}

test_what_cannot_be_read_is_named() {
  refused_file "bad.csv has no row of numbers" ''
  refused_file "bad.csv has no row of numbers" 'drag,lift\n'
  refused_file "bad.csv:3: '5.5x' is no number" 'h,drag\n0.1,5.5\n0.05,5.5x\n'
  refused_file "bad.csv:2: '#DIV/0!' is no number" 'h,drag\n#DIV/0!,5.5\n0.05,5.5\n'
  refused_file "bad.csv:3: this row has 2 cells, and the header has 3" 'h,drag,lift\n0.1,5.5,1\n0.05,5.5\n'
  refused_file ".*line 1 has 2 names, and line 2 has 4 cells" 'drag,lift\n5,58,0,0106\n'
  refused_file "bad.csv: columns 1 and 2 both hold drag" 'drag,cd\n5.58,5.57\n'
  refused_file "bad.csv: rows 1 and 3 are the same level" 'h,drag\n0.1,5.5\n0.2,5.4\n0.1,5.6\n'
  refused_file "bad.csv:2: h must be a positive number" 'h,drag\n0,5.5\n'
  refused_file "bad.csv:4: t = 1 is in line 3 too" 't,drag\n0,0\n1,1\n1,2\n2,1\n2,2\n3,1\n3,2\n' dfg2d-3
  refused_file ".*'t \[mm\]' is in mm" 't [mm],drag\n0,0\n1,1\n2,1\n3,1\n' dfg2d-3
  refused_file "bad.csv is a workbook" 'PK\003\004 and so on'
  refused_file "--columns: bad.csv has no column '3'" '1,2\n' dfg2d-1 --columns drag=3
  refused_file "--columns: dfg2d-1 has nothing named 'darg'" '1,2\n' dfg2d-1 --columns darg=1
  refused "cannot read absent.csv" compare dfg2d-1 absent.csv
  refused "compare needs" compare dfg2d-1
  truncate -s 100G huge.csv # sparse: reading it through would outlast the test
  refused "huge.csv is larger than the limit" compare dfg2d-1 huge.csv
  [[ ! -e comparison ]] || fail "bad input left a directory"
}

test_names_stay_text() {
  # shellcheck disable=SC2016 # nothing is to be expanded
  local name='<img src=x>&`touch ran`$(touch ran)"@.csv'
  # shellcheck disable=SC2016
  printf 'scheme,dt,velocity_l2,<script>`touch ran`\n=1+1,0.1,1,1\nbdf2,0.1,1,1\n' >"$name"
  cutbench 1 compare moving-disc "$name"
  lacks comparison/index.html "<script>|<img src=x"
  has comparison/index.html "&lt;img src=x&gt;&amp;"
  has "$(find comparison -name results.csv)" "^'=1\+1,"
  printf 'unknowns,drag\n100,5.58\n' >"$name"
  cutbench 0 compare dfg2d-1 "$name"
  lacks stdout warning
  has "$(find comparison/dfg2d-1-comparison -name '*.svg')" 'touch ran'
  # shellcheck disable=SC2016
  has "$(find comparison/dfg2d-1-comparison -name '*.tex')" '\$<\$img src=x\$>\$\\&`touch ran`\\\$'
  same "$(find . -name ran)" ""
}

test_describe() {
  cutbench 0 describe dfg2d-3
  has stdout "viscosity: 1e-3"
  has stdout "drag_max +2.93 to 2.97"
  has stdout "time series: t, .*drag, lift"
  cutbench 0 describe ring-oseen/space
  has stdout "against: mesh.h"
  refused "ring-oseen has no part 'spaec'; the nearest is 'space'" describe ring-oseen/spaec
  cutbench 0 list
  for study in $(tail -n +2 stdout | cut -d' ' -f1); do cutbench 0 describe "$study"; done
}

# FeatFlow's own files are not ours to ship. $CUTBENCH_FEATFLOW may name their folder.
test_featflow() {
  local folder=${CUTBENCH_FEATFLOW:-$here/../../../shared/data/featflow}
  if [[ ! -d $folder ]]; then
    echo "Skipped: FeatFlow's files are not here."
    return
  fi
  cutbench 0 compare dfg2d-3 "$folder/bdforces_lv6" --columns t=2,drag=4,lift=5
  has stdout "2 passed"
  cutbench 1 compare dfg2d-3 "$folder/bdforces_lv4"
  has stdout "fail .*drag_max: 2.921"
  has stdout "pass .*lift_max"
  cutbench 0 compare dfg2d-2 "$folder/bdforces_q2_lv6_dt4" --columns t=2,drag=4,lift=5
  has stdout "5 passed"
}

run_tests
