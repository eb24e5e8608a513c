#!/usr/bin/env bash
# cmake --install and the Debian package.
source "$(dirname "$0")/frame.sh"

build=$(dirname "$program")
example=$here/../../docs/examples/library

# The installation is moved, so that nothing may rest on where it was put.
install_here() {
  cmake --install "$build" --prefix "$PWD/first" >stdout 2>stderr || fail "cmake --install"
  mv first usr
  program=$PWD/usr/bin/cutbench
}

# The program must read its own copy of the data, and not the checkout's.
finds_its_own_studies() {
  program=$PWD/usr/bin/cutbench
  cp couette.yaml usr/share/cutbench/benchmarks
  rm usr/share/cutbench/benchmarks/dfg2d-3.yaml
  cutbench 0 list
  has stdout "^rot2d-1 "
  lacks stdout "^dfg2d-3 "
  cutbench 0 run couette network-training
  has results/network-training/study.json "\"file\": \"$(realpath usr)/share/cutbench/"
}

test_the_installed_program_finds_its_studies() {
  install_here
  finds_its_own_studies
}

test_the_man_page_and_the_completion_know_every_option() {
  install_here
  cutbench 0 --help
  sed 's/\\-/-/g' usr/share/man/man1/cutbench.1 >manual
  mapfile -t words < <(grep -Eo -- '--[a-z-]+|^  cutbench [a-z]+' stdout | sed 's/.* //' | grep -Ev 'help|version')
  ((${#words[@]} > 20)) || fail "the help has too few options"
  for word in "${words[@]}"; do
    has manual "$word"
    has usr/share/bash-completion/completions/cutbench "$word"
  done
  # shellcheck disable=SC1091 # it is installed by the test
  source usr/share/bash-completion/completions/cutbench
  complete_line() { COMP_WORDS=("$program" "$@") COMP_CWORD=$# && _cutbench && echo "${COMPREPLY[*]}"; }
  same "$(complete_line co)" compare
  same "$(complete_line run rot2)" "rot2d-1 rot2d-3"
  same "$(complete_line run --tier n)" nightly
  same "$(complete_line reproduce table-3.6)" table-3.6
}

test_the_library_is_found_by_cmake_and_pkg_config() {
  install_here
  cmake -S "$example" -B made -G Ninja -DCMAKE_PREFIX_PATH="$PWD/usr" >stdout 2>stderr || fail "cmake"
  cmake --build made >stdout 2>stderr || fail "the example does not build"
  # In open fluid the torque would be -4 pi 0.3^2 = -1.131. The box adds less than a tenth.
  made/torque | sed '1i torque' >torque.csv
  near torque.csv torque -1.19 0.06
  local flags
  read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find usr -name cutfem.pc)") pkg-config --cflags --libs cutfem)
  cc "$example/torque.c" "${flags[@]}" -o torque 2>stderr || fail "the flags of pkg-config"
  same "$(./torque)" "$(tail -1 torque.csv)"
}

test_the_debian_package() {
  cpack --config "$build/CPackConfig.cmake" -B package >stdout 2>stderr || fail "cpack"
  dpkg-deb --field package/cutbench_*.deb Depends >depends
  has depends "libpetsc-real"
  has depends "gnuplot"
  dpkg-deb --extract package/cutbench_*.deb .
  finds_its_own_studies
}

run_tests
