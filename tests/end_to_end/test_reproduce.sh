#!/usr/bin/env bash
# The files that cutbench reproduce leaves, and its list of the thesis's figures.
source "$(dirname "$0")/frame.sh"

test_every_figure_and_table_is_reproduced_or_explained() {
  cutbench 0 list --figures
  local kind chapter last number
  for range in "figure 3 11" "figure 4 18" "figure 6 12" "figure 7 23" \
    "table 3 7" "table 4 11" "table 6 7" "table 7 8"; do
    read -r kind chapter last <<<"$range"
    for ((number = 1; number <= last; number++)); do
      has stdout "^($kind-$chapter\.$number +[a-z]+ +[a-z0-9-]+ +[0-9]+ (s|min|h) |  $kind-$chapter\.$number +[A-Z])"
    done
  done
  refused "figure-3.1 is left out. A sketch" reproduce figure-3.1
}

test_a_table_stands_beside_the_printed_one() {
  cutbench 0 reproduce table-6.2 --tier quick
  local stem=results/pipe-sphere/table-6.2/tables/table-6.2
  has stdout "^table-6.2 +$stem.\{html,csv,tex\} +\(coarser"
  has $stem.csv "^h_max,order,drag_coefficient,drag_coefficient_printed"
  has $stem.csv "^0.12,3,4\.(39|40)[0-9]*,4.38876196773"
  has $stem.tex "^0.12 & 3 & .bfseries 4\.(39|40)[0-9]* & 4.38876196773"
  has stdout "^printed +0.12 +3 +4.38876196773"
  has $stem.tex "Coarser.*Erratum"
  has $stem.html "4.38876196773"
}

test_a_figure_comes_in_both_formats_and_says_if_it_is_coarser() {
  cutbench 0 reproduce figure-6.3 --tier quick
  local stem=results/pipe-sphere/solution/figures/01-speed
  has stdout "^figure-6.3 +$stem.\{svg,pdf,gp\}"
  has $stem.svg "Coarser, or fewer runs, than in the thesis"
  rm $stem.pdf
  (cd "$(dirname $stem)" && gnuplot 01-speed.gp) || fail "the script does not run by itself"
  same "$(head -c 5 $stem.pdf)" "%PDF-"
  cutbench 0 reproduce figure-4.2
  lacks results/moving-disc/solution/figures/01-speed.svg "Coarser"
}

test_the_readme_shows_printed_rows_beside_ours() {
  cutbench 0 reproduce table-3.6 --budget 0
  same "$(grep -c '^printed ' stdout)" 13
  grep -A1 '^printed  *5  *0.08  *3 ' stdout >rows
  has rows "^ours, shipped +5\.57955[0-9]* +0\.004714"
  has stdout "^  pass +table-3.6: mean ratio"
}

test_one_part_runs_by_its_name() {
  cutbench 0 run moving-disc/solution
  has stdout "^1 run to do"
  refused ".*moving-disc/table-4.1 is not in the quick tier" run moving-disc/table-4.1
}

run_tests
