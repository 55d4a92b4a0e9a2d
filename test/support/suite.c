#include "test/support/suite.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"

/* Long enough for sanitizers on a busy machine: it only ends a test that hangs. */
enum { TIMEOUT_SECONDS = 300 };

static SRunner *runner;
static TCase *current_case;
static const char *current_file = "";
static Arena names;

/* "test/core/base/test_clock.c" gives "core/clock". */
static const char *suite_name(const char *file) {
    const char *folder = file + strlen("test/");
    const char *base = strrchr(file, '/') + 1;
    char name[128];
    TEXT_FORMAT(name, "%.*s%.*s", (int)(base - folder), folder,
                (int)(strlen(base) - strlen("test_.c")), base + strlen("test_"));
    return arena_copy_text(&names, name);
}

void suite_register(const char *file, const TTest *test, int repeats) {
    if (!runner)
        runner = srunner_create(NULL);
    if (strcmp(file, current_file) != 0) {
        const char *name = suite_name(file);
        Suite *suite = suite_create(name);
        current_file = file;
        current_case = tcase_create(name);
        tcase_set_timeout(current_case, TIMEOUT_SECONDS);
        suite_add_tcase(suite, current_case);
        srunner_add_suite(runner, suite);
    }
    tcase_add_loop_test(current_case, test, 0, repeats);
}

int main(void) {
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    arena_free(&names);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
