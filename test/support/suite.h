/* Check suites that register themselves, so a new test file needs no other change.
 *
 *     TEST(an_event_fires_when_due) { ... }
 *     TEST_EACH(each_vector_packs, COUNT_OF(vectors)) { ... vectors[_i] ... }
 *
 * A file is one suite, named by its path: CK_RUN_SUITE=core/clock build/unit-tests
 */
#pragma once

#include <check.h>

#include "core/base/error.h"

void suite_register(const char *file, const TTest *test, int repeats);

#define TEST_EACH(name, repeats)                                                                   \
    static void name##_body(int _i);                                                               \
    __attribute__((constructor)) static void name##_register(void) {                               \
        static const TTest test = {#name, name##_body, __FILE__, __LINE__};                        \
        suite_register(__FILE__, &test, repeats);                                                  \
    }                                                                                              \
    static void name##_body(int _i __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)

/* Asserts that a call which takes `&error` succeeds, and shows the message if it does not. */
#define ASSERT_OK(call)                                                                            \
    do {                                                                                           \
        Error error = {""};                                                                        \
        bool succeeded = (call);                                                                   \
        ck_assert_msg(succeeded, "%s", error.message);                                             \
    } while (0)

/* Asserts that it fails with a message that holds `fragment`. */
#define ASSERT_FAILS(call, fragment)                                                               \
    do {                                                                                           \
        Error error = {""};                                                                        \
        ck_assert_msg(!(call), "%s succeeded", #call);                                             \
        ck_assert_msg(strstr(error.message, fragment), "the message is: %s", error.message);       \
    } while (0)
