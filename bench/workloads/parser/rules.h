/* The rules of a small query language: for each, a name, how often scripts use it, and its left
 * side followed by its right. A symbol's rules are together, and its first never recurses. */
#ifndef BENCH_RULES_H
#define BENCH_RULES_H

#define EACH_RULE(X)                                                                               \
    X(ON_START, 1, "start script $")                                                               \
    X(ON_FIRST_STATEMENT, 0, "script statement ;")                                                 \
    X(ON_NEXT_STATEMENT, 0, "script script statement ;")                                           \
    X(ON_QUERY, 8, "statement query")                                                              \
    X(ON_INSERT_VALUES, 2, "statement INSERT INTO name ( names ) VALUES ( expressions )")          \
    X(ON_INSERT_QUERY, 1, "statement INSERT INTO name query")                                      \
    X(ON_UPDATE, 3, "statement UPDATE name SET assignments where")                                 \
    X(ON_DELETE, 1, "statement DELETE FROM name where")                                            \
    X(ON_CREATE_TABLE, 1, "statement CREATE TABLE name ( columns )")                               \
    X(ON_CREATE_VIEW, 1, "statement CREATE VIEW name AS query")                                    \
    X(ON_CREATE_INDEX, 1, "statement CREATE INDEX name ON name ( orderings )")                     \
    X(ON_DROP, 1, "statement DROP TABLE name")                                                     \
    X(ON_FIRST_NAME, 1, "names name")                                                              \
    X(ON_NEXT_NAME, 1, "names names , name")                                                       \
    X(ON_FIRST_ASSIGNMENT, 1, "assignments assignment")                                            \
    X(ON_NEXT_ASSIGNMENT, 1, "assignments assignments , assignment")                               \
    X(ON_ASSIGNMENT, 1, "assignment name = expression")                                            \
    X(ON_FIRST_COLUMN, 1, "columns column")                                                        \
    X(ON_NEXT_COLUMN, 3, "columns columns , column")                                               \
    X(ON_COLUMN, 3, "column name type")                                                            \
    X(ON_COLUMN_DEFAULT, 1, "column name type DEFAULT primary")                                    \
    X(ON_INTEGER_TYPE, 1, "type INTEGER")                                                          \
    X(ON_TEXT_TYPE, 1, "type TEXT")                                                                \
    X(ON_CHAR_TYPE, 1, "type CHAR ( number )")                                                     \
    X(ON_ONE_SELECT, 10, "query select")                                                           \
    X(ON_UNION, 1, "query query UNION select")                                                     \
    X(ON_EXCEPT, 1, "query query EXCEPT select")                                                   \
    X(ON_SELECT, 1, "select SELECT distinct results FROM sources where grouping order limit")      \
    X(ON_ALL_ROWS, 4, "distinct")                                                                  \
    X(ON_DISTINCT_ROWS, 1, "distinct DISTINCT")                                                    \
    X(ON_FIRST_RESULT, 1, "results result")                                                        \
    X(ON_NEXT_RESULT, 1, "results results , result")                                               \
    X(ON_RESULT, 4, "result expression")                                                           \
    X(ON_NAMED_RESULT, 2, "result expression AS name")                                             \
    X(ON_EVERY_COLUMN, 1, "result *")                                                              \
    X(ON_FIRST_SOURCE, 2, "sources source")                                                        \
    X(ON_JOIN, 1, "sources sources JOIN source ON expression")                                     \
    X(ON_TABLE, 20, "source name")                                                                 \
    X(ON_NAMED_TABLE, 10, "source name AS name")                                                   \
    X(ON_SUBQUERY, 1, "source ( query ) AS name")                                                  \
    X(ON_NO_WHERE, 1, "where")                                                                     \
    X(ON_WHERE, 3, "where WHERE expression")                                                       \
    X(ON_NO_GROUPING, 4, "grouping")                                                               \
    X(ON_GROUPING, 1, "grouping GROUP BY expressions")                                             \
    X(ON_NO_ORDER, 2, "order")                                                                     \
    X(ON_ORDER, 1, "order ORDER BY orderings")                                                     \
    X(ON_FIRST_ORDERING, 2, "orderings ordering")                                                  \
    X(ON_NEXT_ORDERING, 1, "orderings orderings , ordering")                                       \
    X(ON_ASCENDING, 2, "ordering expression")                                                      \
    X(ON_DESCENDING, 1, "ordering expression DESC")                                                \
    X(ON_NO_LIMIT, 3, "limit")                                                                     \
    X(ON_LIMIT, 1, "limit LIMIT number")                                                           \
    X(ON_FIRST_EXPRESSION, 2, "expressions expression")                                            \
    X(ON_NEXT_EXPRESSION, 1, "expressions expressions , expression")                               \
    X(ON_CONJUNCTION, 15, "expression conjunction")                                                \
    X(ON_OR, 1, "expression expression OR conjunction")                                            \
    X(ON_NEGATION, 8, "conjunction negation")                                                      \
    X(ON_AND, 1, "conjunction conjunction AND negation")                                           \
    X(ON_COMPARISON, 20, "negation comparison")                                                    \
    X(ON_NOT, 1, "negation NOT negation")                                                          \
    X(ON_SUM, 80, "comparison sum")                                                                \
    X(ON_EQUAL, 8, "comparison sum = sum")                                                         \
    X(ON_UNEQUAL, 2, "comparison sum <> sum")                                                      \
    X(ON_LESS, 4, "comparison sum < sum")                                                          \
    X(ON_GREATER, 4, "comparison sum > sum")                                                       \
    X(ON_LIKE, 2, "comparison sum LIKE string")                                                    \
    X(ON_IS_NULL, 2, "comparison sum IS NULL")                                                     \
    X(ON_IN_LIST, 2, "comparison sum IN ( expressions )")                                          \
    X(ON_IN_QUERY, 1, "comparison sum IN ( query )")                                               \
    X(ON_PRODUCT, 20, "sum product")                                                               \
    X(ON_ADD, 2, "sum sum + product")                                                              \
    X(ON_SUBTRACT, 1, "sum sum - product")                                                         \
    X(ON_CONCATENATE, 1, "sum sum || product")                                                     \
    X(ON_UNARY, 30, "product unary")                                                               \
    X(ON_MULTIPLY, 2, "product product * unary")                                                   \
    X(ON_DIVIDE, 1, "product product / unary")                                                     \
    X(ON_PRIMARY, 30, "unary primary")                                                             \
    X(ON_NEGATE, 1, "unary - unary")                                                               \
    X(ON_NAME, 80, "primary name")                                                                 \
    X(ON_MEMBER, 40, "primary name . name")                                                        \
    X(ON_NUMBER, 50, "primary number")                                                             \
    X(ON_STRING, 20, "primary string")                                                             \
    X(ON_NULL, 4, "primary NULL")                                                                  \
    X(ON_BRACKETS, 4, "primary ( expression )")                                                    \
    X(ON_CALL, 4, "primary name ( expressions )")                                                  \
    X(ON_CAST, 1, "primary CAST ( expression AS type )")                                           \
    X(ON_CASE, 1, "primary CASE arms ELSE expression END")                                         \
    X(ON_FIRST_ARM, 2, "arms arm")                                                                 \
    X(ON_NEXT_ARM, 1, "arms arms arm")                                                             \
    X(ON_ARM, 1, "arm WHEN expression THEN expression")

#define RULE_NAME(name, weight, text) name,
enum rule_name { EACH_RULE(RULE_NAME) RULES };

#endif
