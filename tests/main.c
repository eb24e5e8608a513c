/* Runs one Check suite in this process: MPI does not survive a fork. */
#include "suite.h"

#include <stdbool.h>
#include <stdlib.h>

int main(void) {
  SRunner *runner = srunner_create(test_suite());
  srunner_set_fork_status(runner, CK_NOFORK);
  srunner_run_all(runner, CK_ENV);
  const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
  srunner_free(runner);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
