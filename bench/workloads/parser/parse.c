#include "parse.h"

#include "scan.h"
#include "tables.h"

enum { DEEPEST_STACK = 200 };

struct list *parse(const char *text) {
    union value values[DEEPEST_STACK], *top = values;
    uint8_t stack[DEEPEST_STACK] = {0};
    for (int token = scan(&text); top + 1 < values + DEEPEST_STACK;) {
        const struct state *state = &states[stack[top - values]];
        if (state->next[token]) {
            *++top = token_value;
            stack[top - values] = state->next[token];
            token = scan(&text);
            continue;
        }
        int rule = state->reduction;
        if (rule == NO_RULE)
            break;
        union value *parts = top + 1 - rules[rule].length;
        union value value = rules[rule].length ? parts[0] : (union value){0};
        switch (rule) {
        case ON_START:
            return value.script;
        case ON_FIRST_STATEMENT:
            value.script = append(NULL, parts[0].statement);
            break;
        case ON_NEXT_STATEMENT:
            value.script = append(parts[0].script, parts[1].statement);
            break;
        case ON_QUERY:
            value.statement = new_statement(rule, NULL, parts[0].query);
            break;
        case ON_INSERT_VALUES:
            value.statement = new_statement(rule, parts[2].name, NULL);
            value.statement->names = parts[4].names;
            value.statement->values = parts[8].expressions;
            break;
        case ON_INSERT_QUERY:
            value.statement = new_statement(rule, parts[2].name, parts[3].query);
            break;
        case ON_UPDATE:
            value.statement = new_statement(rule, parts[1].name, NULL);
            value.statement->bindings = parts[3].assignments;
            value.statement->condition = parts[4].expression;
            break;
        case ON_DELETE:
            value.statement = new_statement(rule, parts[2].name, NULL);
            value.statement->condition = parts[3].expression;
            break;
        case ON_CREATE_TABLE:
            value.statement = new_statement(rule, parts[2].name, NULL);
            value.statement->bindings = parts[4].columns;
            break;
        case ON_CREATE_VIEW:
            value.statement = new_statement(rule, parts[2].name, parts[4].query);
            break;
        case ON_CREATE_INDEX:
            value.statement = new_statement(rule, parts[4].name, NULL);
            value.statement->index = parts[2].name;
            value.statement->values = parts[6].orderings;
            break;
        case ON_DROP:
            value.statement = new_statement(rule, parts[2].name, NULL);
            break;
        case ON_FIRST_NAME:
            value.names = append(NULL, parts[0].name);
            break;
        case ON_NEXT_NAME:
            value.names = append(parts[0].names, parts[2].name);
            break;
        case ON_FIRST_ASSIGNMENT:
            value.assignments = append(NULL, parts[0].assignment);
            break;
        case ON_NEXT_ASSIGNMENT:
            value.assignments = append(parts[0].assignments, parts[2].assignment);
            break;
        case ON_ASSIGNMENT:
            value.assignment = new_binding(parts[0].name, parts[2].expression, 0);
            break;
        case ON_FIRST_COLUMN:
            value.columns = append(NULL, parts[0].column);
            break;
        case ON_NEXT_COLUMN:
            value.columns = append(parts[0].columns, parts[2].column);
            break;
        case ON_COLUMN:
            value.column = new_binding(parts[0].name, NULL, parts[1].type);
            break;
        case ON_COLUMN_DEFAULT:
            value.column = new_binding(parts[0].name, parts[3].expression, parts[1].type);
            break;
        case ON_INTEGER_TYPE:
        case ON_TEXT_TYPE:
            value.type = -rule;
            break;
        case ON_CHAR_TYPE:
            value.type = parts[2].number;
            break;
        case ON_UNION:
        case ON_EXCEPT:
            value.query = parts[2].query;
            value.query->form = rule;
            value.query->previous = parts[0].query;
            break;
        case ON_SELECT:
            value.query = new_query(rule, parts[2].results, parts[4].sources, parts[5].expression);
            value.query->is_distinct = parts[1].flag;
            value.query->grouping = parts[6].expressions;
            value.query->order = parts[7].orderings;
            value.query->limit = parts[8].number;
            break;
        case ON_ALL_ROWS:
        case ON_DISTINCT_ROWS:
            value.flag = rule == ON_DISTINCT_ROWS;
            break;
        case ON_FIRST_RESULT:
            value.results = append(NULL, parts[0].result);
            break;
        case ON_NEXT_RESULT:
            value.results = append(parts[0].results, parts[2].result);
            break;
        case ON_RESULT:
            value.result = new_binding(NULL, parts[0].expression, 0);
            break;
        case ON_NAMED_RESULT:
            value.result = new_binding(parts[2].name, parts[0].expression, 0);
            break;
        case ON_EVERY_COLUMN:
            value.result = new_binding(NULL, NULL, 0);
            break;
        case ON_FIRST_SOURCE:
            value.sources = append(NULL, parts[0].source);
            break;
        case ON_JOIN:
            parts[2].source->condition = parts[4].expression;
            value.sources = append(parts[0].sources, parts[2].source);
            break;
        case ON_TABLE:
            value.source = new_source(parts[0].name, NULL, NULL);
            break;
        case ON_NAMED_TABLE:
            value.source = new_source(parts[0].name, NULL, parts[2].name);
            break;
        case ON_SUBQUERY:
            value.source = new_source(NULL, parts[1].query, parts[4].name);
            break;
        case ON_NO_WHERE:
            value.expression = NULL;
            break;
        case ON_WHERE:
        case ON_BRACKETS:
            value.expression = parts[1].expression;
            break;
        case ON_NO_GROUPING:
            value.expressions = NULL;
            break;
        case ON_GROUPING:
            value.expressions = parts[2].expressions;
            break;
        case ON_NO_ORDER:
            value.orderings = NULL;
            break;
        case ON_ORDER:
            value.orderings = parts[2].orderings;
            break;
        case ON_FIRST_ORDERING:
            value.orderings = append(NULL, parts[0].ordering);
            break;
        case ON_NEXT_ORDERING:
            value.orderings = append(parts[0].orderings, parts[2].ordering);
            break;
        case ON_ASCENDING:
        case ON_DESCENDING:
            value.ordering = new_operation(rule, parts[0].expression, NULL);
            break;
        case ON_NO_LIMIT:
            value.number = -1;
            break;
        case ON_LIMIT:
            value.number = parts[1].number;
            break;
        case ON_FIRST_EXPRESSION:
            value.expressions = append(NULL, parts[0].expression);
            break;
        case ON_NEXT_EXPRESSION:
            value.expressions = append(parts[0].expressions, parts[2].expression);
            break;
        case ON_OR:
        case ON_AND:
        case ON_EQUAL:
        case ON_UNEQUAL:
        case ON_LESS:
        case ON_GREATER:
        case ON_ADD:
        case ON_SUBTRACT:
        case ON_CONCATENATE:
        case ON_MULTIPLY:
        case ON_DIVIDE:
            value.expression = new_operation(rule, parts[0].expression, parts[2].expression);
            break;
        case ON_NOT:
        case ON_NEGATE:
            value.expression = new_operation(rule, parts[1].expression, NULL);
            break;
        case ON_LIKE:
            value.expression =
                new_operation(rule, parts[0].expression, new_leaf(ON_STRING, parts[2].string, 0));
            break;
        case ON_IS_NULL:
            value.expression = new_operation(rule, parts[0].expression, NULL);
            break;
        case ON_IN_LIST:
            value.expression = new_operation(rule, parts[0].expression, NULL);
            value.expression->arguments = parts[3].expressions;
            break;
        case ON_IN_QUERY:
            value.expression = new_operation(rule, parts[0].expression, NULL);
            value.expression->query = parts[3].query;
            break;
        case ON_NAME:
            value.expression = new_leaf(rule, parts[0].name, 0);
            break;
        case ON_MEMBER:
            value.expression = new_leaf(rule, parts[2].name, 0);
            value.expression->left = new_leaf(ON_NAME, parts[0].name, 0);
            break;
        case ON_NUMBER:
            value.expression = new_leaf(rule, NULL, parts[0].number);
            break;
        case ON_STRING:
            value.expression = new_leaf(rule, parts[0].string, 0);
            break;
        case ON_NULL:
            value.expression = new_leaf(rule, NULL, 0);
            break;
        case ON_CALL:
            value.expression = new_leaf(rule, parts[0].name, 0);
            value.expression->arguments = parts[2].expressions;
            break;
        case ON_CAST:
            value.expression = new_operation(rule, parts[2].expression, NULL);
            value.expression->number = parts[4].type;
            break;
        case ON_CASE:
            value.expression = new_operation(rule, parts[3].expression, NULL);
            value.expression->arguments = parts[1].arms;
            break;
        case ON_FIRST_ARM:
            value.arms = append(NULL, parts[0].arm);
            break;
        case ON_NEXT_ARM:
            value.arms = append(parts[0].arms, parts[1].arm);
            break;
        case ON_ARM:
            value.arm = new_operation(rule, parts[1].expression, parts[3].expression);
            break;
        default: /* the value of the first part */
            break;
        }
        top = parts;
        *top = value;
        stack[top - values] = states[stack[top - values - 1]].next[rules[rule].left];
    }
    abort();
}
