/* The tests of this folder. */
#ifndef TESTS_RLANG_SUITES_H
#define TESTS_RLANG_SUITES_H

void test_logics_agree_with_models(void);
void test_false_verdicts_are_refused(void);
void test_false_facts_are_refused(void);

#endif
