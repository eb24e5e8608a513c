# The style sheet is compiled in, so that a report needs no file beside the program.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS html/style.css)
file(READ html/style.css style_hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," style_bytes "${style_hex}")
file(CONFIGURE OUTPUT style.c CONTENT "const char cb_style_sheet[] = {${style_bytes}0};\n")

add_library(cb_reports STATIC
  audit.c junit.c latex.c markup.c plain.c report.c sheets.c summary.c table.c tally.c terminal.c trends.c
  validation.c wording.c
  figures/animation.c figures/automatic.c figures/axis.c figures/band.c
  figures/curves.c figures/field.c figures/figure.c
  figures/gnuplot.c figures/inline_plot.c figures/series.c figures/skin.c
  figures/training.c
  html/front.c html/highlights.c html/overview.c html/page.c html/part.c html/sources.c
  html/study.c html/tables.c html/thesis.c html/verdicts.c
  ${CMAKE_CURRENT_BINARY_DIR}/style.c)
target_link_libraries(cb_reports PUBLIC cb_verdict)
target_compile_definitions(cb_reports PRIVATE _GNU_SOURCE) # strverscmp

add_library(cb_comparison_charts STATIC
  comparison/chart_signals.c comparison/chart_work.c comparison/charts.c)
target_link_libraries(cb_comparison_charts PUBLIC cb_compare cb_reports)
