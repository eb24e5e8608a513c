/* The file is text. After its first line come notes, which start with '#', and then words and
 * numbers in the order of `pass_network`. The checksum is over the numbers, so line ends do not
 * matter. A corrector has format 2, and any other network format 1. */
#include "surrogate/network.h"

#include "support/hash.h"
#include "support/status.h"
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT = 2, LONGEST_WORD = 63, NUMBERS_A_LINE = 4 };

typedef struct {
  FILE *stream;
  bool reading;
  const char *failed_at; /* the first entry that went wrong, or NULL */
  uint64_t hash;
} Text;

/* Empty at the end. */
static void read_word(FILE *stream, char word[LONGEST_WORD + 1]) {
  int c = fgetc(stream), length = 0;
  for (bool in_note = false; c != EOF && (in_note || c == '#' || isspace(c)); c = fgetc(stream))
    in_note = c == '#' || (in_note && c != '\n' && c != '\r');
  for (; c != EOF && !isspace(c) && length < LONGEST_WORD; c = fgetc(stream))
    word[length++] = (char)c;
  word[length] = '\0';
}

static bool reads(Text *text, const char *expected) {
  char word[LONGEST_WORD + 1];
  read_word(text->stream, word);
  return strcmp(word, expected) == 0;
}

static bool pass_number(Text *text, double *number, bool starts_line) {
  if (!text->reading)
    return fprintf(text->stream, "%s%.17g", starts_line ? "\n" : " ", *number) > 0;
  char word[LONGEST_WORD + 1], *end;
  read_word(text->stream, word);
  *number = strtod(word, &end);
  return end != word && !*end && isfinite(*number);
}

static void pass(Text *text, const char *name, int count, double *numbers) {
  if (text->failed_at) return;
  bool good = text->reading ? reads(text, name) : fputs(name, text->stream) != EOF;
  for (int i = 0; i < count && good; i++)
    good = pass_number(text, &numbers[i], count > CF_MAX_HIDDEN_LAYERS && i % NUMBERS_A_LINE == 0);
  if (!text->reading) good = good && fputc('\n', text->stream) != EOF;
  if (good)
    text->hash = cf_hash(text->hash, numbers, count * sizeof *numbers);
  else
    text->failed_at = name;
}

static void pass_integers(Text *text, const char *name, int count, int *integers, int most) {
  double numbers[CF_MAX_HIDDEN_LAYERS];
  for (int i = 0; i < count; i++) numbers[i] = integers[i];
  pass(text, name, count, numbers);
  for (int i = 0; i < count && !text->failed_at; i++) {
    if (numbers[i] >= 0 && numbers[i] <= most)
      integers[i] = (int)numbers[i];
    else
      text->failed_at = name;
  }
}

static void pass_design(Text *text, CfNetworkDesign *design) {
  int extended = design->extended, symmetric = design->symmetric;
  pass(text, "side", 1, &design->scales.side);
  pass(text, "speed", 1, &design->scales.speed);
  pass(text, "density", 1, &design->scales.density);
  pass(text, "viscosity", 1, &design->scales.viscosity);
  pass(text, "radius", 1, &design->scales.radius);
  pass_integers(text, "extended", 1, &extended, 1);
  pass_integers(text, "symmetric", 1, &symmetric, 1);
  pass_integers(text, "hidden_layers", 1, &design->layer_count, CF_MAX_HIDDEN_LAYERS);
  pass_integers(text, "widths", design->layer_count, design->widths, CF_MAX_WIDTH);
  design->extended = extended;
  design->symmetric = symmetric;
}

static void pass_network(Text *text, CfNetwork *network) {
  const bool corrects = network->design.corrects;
  pass(text, "input_ranges", corrects ? CF_MAX_INPUT_KINDS : CF_INPUT_KINDS, network->input_ranges);
  if (corrects)
    pass(text, "input_scales", CF_MAX_INPUT_KINDS, network->input_scales);
  else
    memcpy(network->input_scales, network->input_ranges, sizeof network->input_scales);
  pass(text, "output_ranges", 2, network->output_ranges);
  pass(text, "weights", cf_network_weight_count(network), network->weights);
  if (text->failed_at) return;
  char checksum[LONGEST_WORD + 1];
  snprintf(checksum, sizeof checksum, "%016" PRIx64, text->hash);
  if (text->reading ? !reads(text, "checksum") || !reads(text, checksum) || !reads(text, "")
                    : fprintf(text->stream, "checksum %s\n", checksum) < 0)
    text->failed_at = "checksum";
}

CfStatus cf_network_write(const CfNetwork *network, const char *notes, FILE *stream,
                          CfError *error) {
  fprintf(stream, "cutfem-network %d\n", network->design.corrects ? 2 : 1);
  for (const char *line = notes; line && *line;) {
    const size_t length = strcspn(line, "\r\n");
    fprintf(stream, "# %.*s\n", (int)length, line);
    line += length + (line[length] != '\0');
  }
  Text text = {stream, false, NULL, CF_HASH_START};
  CfNetwork copy = *network;
  pass_design(&text, &copy.design);
  pass_network(&text, &copy);
  return text.failed_at || fflush(stream) != 0
             ? CF_FAIL(error, CF_IO, "", "the network could not be written")
             : CF_OK;
}

CfStatus cf_network_read(FILE *stream, CfNetwork **network, CfError *error) {
  *network = NULL;
  Text text = {stream, true, NULL, CF_HASH_START};
  double format = 0;
  if (!reads(&text, "cutfem-network") || !pass_number(&text, &format, false))
    return CF_FAIL(error, CF_IO, "", "this is not a file of network weights");
  if (format != 1 && format != FORMAT)
    return CF_FAIL(error, CF_IO, "", "the weights have format %g; this version reads up to %d",
                   format, FORMAT);
  CfNetworkDesign design = {.corrects = format == 2};
  pass_design(&text, &design);
  const CfStatus status = text.failed_at ? CF_OK : cf_network_allocate(&design, network, error);
  if (status == CF_OUT_OF_MEMORY) return status;
  if (status != CF_OK) text.failed_at = "widths";
  if (*network) pass_network(&text, *network);
  if (!text.failed_at) return CF_OK;
  cf_network_destroy(network);
  return CF_FAIL(error, CF_IO, "",
                 "the weights are damaged or incomplete, as their entry '%s' shows",
                 text.failed_at);
}
