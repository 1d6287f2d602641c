#include "suites.h"

#include <CUnit/Basic.h>

int main(void) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return 1;
    CU_pSuite suite = CU_add_suite("rlang", NULL, NULL);
    CU_ADD_TEST(suite, test_logics_agree_with_models);
    CU_ADD_TEST(suite, test_false_verdicts_are_refused);
    CU_ADD_TEST(suite, test_false_facts_are_refused);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    int has_failed = CU_get_number_of_failures() != 0 || CU_get_number_of_tests_run() != 3;
    CU_cleanup_registry();
    return has_failed;
}
