# Run at every build: writes OUTPUT, but touches it only if the commit has changed.
cmake_minimum_required(VERSION 3.25)

set(commit "")
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
    WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
const char cb_version[] = "@VERSION@";
const char cb_commit[] = "@commit@";
const char cb_compiler[] = "@COMPILER@";
]])
