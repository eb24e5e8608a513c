#!/usr/bin/env bash
# cutbench compare on the layouts that other codes write. The numbers are made up.
# shellcheck disable=SC2016 # $N belongs to awk or to --columns
source "$(dirname "$0")/frame.sh"

# wake FORMAT ARGUMENT...: rows for dfg2d-2, by awk's printf, of the step n, t, cd and cl.
wake() {
  local IFS=,
  awk "BEGIN { for (n = 0; n <= 440; n++) {
    t = 6 + n/200; w = 2*3.14159265359*3.0184*t
    cd = 3.1958 + 0.0315*sin(2*w); cl = -0.0174 + 1.004*sin(w)
    printf \"$1\n\", ${*:2} } }"
}

# fits FILE ARGUMENT...: it holds that wake.
fits() {
  cutbench 0 compare dfg2d-2 "$@"
  has stdout "6 passed"
  near comparison/dfg2d-2-comparison/"${1//./_}"/results.csv drag_max 3.2273 1e-5
  near comparison/dfg2d-2-comparison/"${1//./_}"/results.csv lift_min -1.0214 1e-5
}

test_openfoam() {
  printf '# Force coefficients\n# dragDir : (1 0 0)\n#\n# Time  \tCd  \tCd(f)\tCd(r)\tCl\tCl(f)\tCl(r)\tCmPitch\n' >coefficient.dat
  wake '%g\t%.9e\t0\t0\t%.9e\t0\t0\t0' t cd cl >>coefficient.dat
  fits coefficient.dat
  printf '# Force\n# CofR : (0 0 0)\n#\n# Time\t(total_x total_y total_z)\t(pressure_x pressure_y pressure_z)\t(viscous_x viscous_y viscous_z)\n' >force.dat
  wake '%g\t(%.9e %.9e 0)\t(1 1 0)\t(2 2 0)' t cd/20 cl/20 >>force.dat
  fits force.dat
  tr -d '()' <force.dat >bare.dat
  fits bare.dat
  sed '1s/Force/Moment/' force.dat >moment.dat
  cutbench 1 compare dfg2d-2 moment.dat
  lacks stdout "^  pass"
  printf '# Forces\n# Time\tforces(pressure viscous porous)\tmoment(pressure viscous porous)\n' >porous.dat
  wake '%g\t((%.9e %.9e 0) (0.02 0.02 0) (0.01 0.01 0)) ((7 7 7) (7 7 7) (7 7 7))' t cd/20-0.03 cl/20-0.03 >>porous.dat
  fits porous.dat
  sed '2a Second run' porous.dat >titled.dat
  fits titled.dat
  printf '# Forces\n# Time\tforces(pressure viscous)\tmoments(pressure viscous)\n' >thin.dat
  wake '%g\t((%.9e %.9e 0) (1e-4 1e-4 0)) ((0 0 0) (0 0 0))' t cd/2000-1e-4 cl/2000-1e-4 >>thin.dat
  cutbench 1 compare dfg2d-2 thin.dat
  has stdout "fail .*drag_max.* 100 times the file's numbers would fit"
  fits thin.dat --columns 'drag=2000*($2+$5),lift=2000*(pressure_y + viscous_y)'
}

test_su2_with_a_row_for_each_inner_iteration() {
  echo '"Time_Iter","Inner_Iter",   "Cur_Time"  ,  "Time(sec)" ,  "rms[P]" ,   "CD"  ,   "CL"' >history.csv
  wake '%d, 0, %g, 1.5, -3, 9, 9\n%d, 1, %g, 1.6, -9, %.9f, %.9f' n t n t cd cl >>history.csv
  fits history.csv
}

test_fluent_with_a_restart() {
  local head='"coefficients-rfile"\n"Time Step" "cd-1 etc.."\n("Time Step" "cd-1" "cl-1" "flow-time")\n'
  {
    printf '%b' "$head" && wake '%d %.9f %.9f %g' n cd cl t | sed -n 1,300p && echo '300 nan nan 7.5012'
    printf '%b' "$head" && wake '%d %.9f %.9f %g' n cd cl t | tail -n +281
  } >report.out
  fits report.out
  has stdout "restart wrote again: 21"
}

test_tecplot() {
  printf 'TITLE = "run 2"\nVARIABLES = "Flow Time"\n"Cd"\n"Cl"\nZONE T="a"\n I=441, J=1, K=1, ZONETYPE=Ordered\n DATAPACKING=POINT\n DT=(SINGLE SINGLE SINGLE )\n' >preamble
  wake ' %.9E %.9E\n %.9E' t cd cl | cat preamble - >wrapped.dat
  fits wrapped.dat
  wake '%g, %.9f, %.9f' t cd cl | cat <(printf 'variables=t,cd,cl\nzone f=point\n') - >plain.dat
  fits plain.dat
  sed '5s/$/x/' plain.dat >bad.dat
  refused "bad.dat:5: .* is no number" compare dfg2d-2 bad.dat
  sed s/=POINT/=BLOCK/ wrapped.dat >bad.dat
  refused "bad.dat:7: this zone is packed in blocks" compare dfg2d-2 bad.dat
  sed '100i ZONE T="b"' plain.dat >bad.dat
  refused "bad.dat:100: this is a second zone" compare dfg2d-2 bad.dat
}

test_lethe() {
  printf 'cells f_x f_y f_z\n4800 0.01116 0.0000212 0\n' >force.dat
  cutbench 0 compare dfg2d-1 force.dat
  near comparison/dfg2d-1-comparison/force_dat/results.csv lift 0.0106 1e-12
  printf 'cells  error_velocity    error_pressure   \n  256 8e-03    - 4e-02    - \n 1024 1e-03 3.00 1e-02 2.00 \n' >errors.dat
  cutbench 1 compare ring-stokes errors.dat --set method.order=2
  has comparison/ring-stokes-comparison/errors_dat/results.csv ",0.001,0.01"
}

test_a_table_from_a_paper() {
  cat >paper.tex <<'TEX'
\begin{table}[t] % 3 levels
\centering
\begin{tabular}{@{}lr*{3}{c}@{}}
\toprule
 & & \multicolumn{2}{c}{Coefficients} & \\ \cmidrule(lr){3-4}
$h$ & DoFs & $C_{\mathrm{D}}$ & $c_\text{L}$ & $\Delta p$ [mPa] \\
\midrule
$2^{-4}$ & 12\,345 & 5.572 & $1.09 \times 10^{-2}$ & 117.3 \\[2pt]
$\frac{1}{32}$ & 49\,000 & \textbf{5.578} &
   $1.07\cdot10^{-2}$ & 117.45 \\ \hline
% 1/48 & 1 & 9 & 9 & 9 \\
1/64 & 195\,000 & $5.5795$ & \num{1.065e-2} & 117.4875
\end{tabular}
\caption{Results in 2D, for Re = 20.}
\end{table}
TEX
  printf 'h,drag,lift,dp\n1/16,5.572,0.0109,0.1173\n1/32,5.578,0.0107,0.11745\n1/64,5.5795,0.01065,0.1174875\n' >plain.csv
  cutbench 0 compare dfg2d-1 plain.csv
  grep '^  pass' stdout | cut -d: -f2- >expected
  cutbench 0 compare dfg2d-1 paper.tex
  same "$(grep '^  pass' stdout | cut -d: -f2-)" "$(cat expected)"
  has comparison/dfg2d-1-comparison/paper_tex/work.csv 12345
  cat paper.tex paper.tex >two.tex
  refused "two.tex:18: this is a second table" compare dfg2d-1 two.tex
}

# iterates COUNT RATE: they tend to a drag of 5.58.
iterates() {
  awk -v count="$1" -v rate="$2" 'BEGIN { print "# Time Cd Cl"
    for (n = 1; n <= count; n++) printf "%d %.9f 0.0106\n", n, 5.58 + 3*exp(-rate*n) }'
}

test_a_steady_history_is_judged_by_its_end() {
  iterates 5000 0.01 >settled.dat
  cutbench 0 compare dfg2d-1 settled.dat
  has stdout "2 passed"
  iterates 60 0.1 >early.dat # its last drag, 5.587, lies in the interval
  cutbench 1 compare dfg2d-1 early.dat
  has stdout "inconclusive .*drag.*still drifts"
  iterates 500 0.1 | sed '1s/Time/Iteration/; 490s/5.58/5.68/' >jumpy.dat
  cutbench 1 compare dfg2d-1 jumpy.dat
  has stdout "inconclusive .*drag.*still drifts"
  printf 'time,drag\n30,5.58\n12,5.7\n50,5.58\n20,5.58\n25,5.58\n' >runs.csv # what five runs took
  cutbench 1 compare dfg2d-1 runs.csv
  has stdout "fail .*5.7"
}

test_a_wrong_sign_or_scale_fails_and_is_named() {
  wake '%g;%.9f;%.9f' t -cd/20 -cl/20 | cat <(echo 't;Drag;Lift') - >fluid.csv
  cutbench 1 compare dfg2d-2 fluid.csv
  same "$(grep -c "^  fail .* -20 times the file's numbers would fit; check the study's factor" stdout)" 4
  fits fluid.csv --columns 'drag=-20*Drag,lift=-2*max(lift, -9)/(mean^2*diameter)'
  printf 'drag\n7.1\n' >wrong.csv
  cutbench 1 compare dfg2d-1 wrong.csv
  lacks stdout "would fit"
  refused "--columns drag=2\*Darg\+t: .*Darg" compare dfg2d-2 fluid.csv --columns 'drag=2*Darg+t'
  refused "--columns: fluid.csv has no column '.4'" compare dfg2d-2 fluid.csv --columns 'drag=$4'
  refused "--columns: fluid.csv has no column '2\*3'" compare dfg2d-2 fluid.csv --columns 'drag=2*3'
}

test_units_are_converted() {
  wake '%g,%.9f,%.9f' 1000*t 50*cd 50*cl | cat <(echo 'time [ms],fx (mN),fy [mN]') - >units.csv
  fits units.csv
  has stdout "Converted to SI units: time \[ms\], fx \(mN\), fy \[mN\]"
  printf 'drag (min),drag (max)\n3.1643,3.2273\n' >peaks.csv
  cutbench 0 compare dfg2d-2 peaks.csv
  printf 'drag [%%]\n5.58\n' >share.csv
  refused ".*is in %, which is no unit of drag" compare dfg2d-1 share.csv
}

test_a_digitised_curve_may_repeat_a_time() {
  awk 'BEGIN { print "t v"; for (n = 0; n <= 24; n++) {
    v = -0.122*sin(n/12)/sin(1.5); print n/20, v; if (n == 5) print n/20, v - 0.001 } }' >curve.dat
  cutbench 0 compare ten-cate curve.dat --set constants.experiment=4
  has stdout "repeat a time: 1. Their mean"
}

run_tests
