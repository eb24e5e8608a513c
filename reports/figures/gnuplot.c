#include "reports/figures/gnuplot.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127 };

/* gnuplot substitutes `commands` and @macros before it reads a string's escapes, so an octal escape
 * is inert. It reads four digits after a leading zero, and else three. */
void cb_gnuplot_quote(CbText *script, const char *text) {
  cb_text_append(script, "\"");
  for (; *text; text++) {
    const unsigned char c = *text;
    if (c < ' ')
      cb_text_append(script, " ");
    else if (strchr("`@\"'\\#;$", c))
      cb_text_printf(script, c < 0100 ? "\\%04o" : "\\%03o", c);
    else
      cb_text_append_bytes(script, text, 1);
  }
  cb_text_append(script, "\"");
}

void cb_gnuplot_terminal(CbText *script, const char *image_name, int width, int height) {
  const double pixels_an_inch = 96;
  if (cb_ends_with(image_name, ".pdf"))
    cb_text_printf(script, "set terminal pdfcairo size %.2f,%.2f font 'sans,13' linewidth 0.75",
                   width / pixels_an_inch, height / pixels_an_inch);
  else if (cb_ends_with(image_name, ".gif"))
    cb_text_printf(script, "set terminal gif animate delay 12 size %d,%d font 'DejaVuSans,11'",
                   width, height);
  else
    cb_text_printf(script,
                   cb_ends_with(image_name, ".png")
                       ? "set terminal pngcairo size %d,%d font 'sans,15'"
                       : "set terminal svg size %d,%d dynamic font 'sans-serif,13'",
                   width, height);
  cb_text_printf(script, " background 'white'\nset output '%s'\n", image_name);
}

void cb_gnuplot_preamble(CbText *script, const char *image_name, int width, int height) {
  cb_text_append(script, "set encoding utf8\n");
  cb_gnuplot_terminal(script, image_name, width, height);
  cb_text_append(script, "set border linecolor rgb '#57606a'\n"
                         "set tics nomirror out scale 0.6 textcolor rgb '#24292f'\n");
}

static void become_gnuplot(const char *folder, const char *script_name, int messages) {
  if (chdir(folder) == 0 && dup2(messages, STDOUT_FILENO) >= 0 &&
      dup2(messages, STDERR_FILENO) >= 0)
    execlp("gnuplot", "gnuplot", "--default-settings", script_name, (char *)NULL);
  _exit(NOT_STARTED);
}

static bool explain(int status, FILE *messages, CbError *error) {
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return true;
  if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_STARTED)
    return cb_fail(error, CB_BROKEN, "gnuplot could not be started; is it installed?");
  char line[512], last[512] = "";
  rewind(messages);
  while (fgets(line, sizeof line, messages))
    if (line[0] != '\n') snprintf(last, sizeof last, "%.*s", (int)strcspn(line, "\n"), line);
  return cb_fail(error, CB_BROKEN, "gnuplot failed: %s", last);
}

bool cb_gnuplot_start(const char *folder, const char *script_name, CbGnuplot *gnuplot,
                      CbError *error) {
  FILE *messages = tmpfile();
  const pid_t child = messages ? fork() : -1;
  if (child == 0) become_gnuplot(folder, script_name, fileno(messages));
  if (child > 0) {
    *gnuplot = (CbGnuplot){child, messages};
    return true;
  }
  cb_error_set(error, CB_BROKEN, "cannot run gnuplot: %s", strerror(errno));
  if (messages) fclose(messages);
  return false;
}

bool cb_gnuplot_finish(CbGnuplot *gnuplot, CbError *error) {
  if (!gnuplot->pid) return true;
  int status = 0;
  pid_t ended;
  while ((ended = waitpid(gnuplot->pid, &status, 0)) < 0 && errno == EINTR) continue;
  const bool ok = ended > 0 ? explain(status, gnuplot->messages, error)
                            : cb_fail(error, CB_BROKEN, "cannot run gnuplot: %s", strerror(errno));
  fclose(gnuplot->messages);
  *gnuplot = (CbGnuplot){0};
  return ok;
}
