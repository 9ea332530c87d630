/* Random expressions, and a second opinion on their values. */
#pragma once

#include "core/libraries.h"
#include "mediant.h"

typedef enum
{
  TEST_RATIONAL,   /* the four operations and whole powers, of variables and small numbers */
  TEST_WITH_FORMS, /* also sin, ln and the like, as opaque kernels */
  TEST_ANYTHING,   /* also roots, exponentials, abs, i and pi */
} TestRepertoire;

/* Two spellings of one value: the second is rearranged by the laws of a field. */
typedef struct
{
  GString *text, *rearranged;
} TestExpression;

TestExpression test_expression_new (GRand *random, TestRepertoire repertoire, int depth);
void test_expression_clear (TestExpression *expression);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TestExpression, test_expression_clear)

/* Values for the one-letter variables. */
typedef struct
{
  double re[26], im[26];
} TestPoint;

/* Real, and of both signs. */
TestPoint test_point_new (GRand *random);

/* Encloses the Polish form with Arb alone, and none of the engine. Not finite where undefined. */
void test_enclose (acb_t value, const MdToken *token, const TestPoint *point);

/* Fails the test if, at some random points where the input is defined, the result differs. Gives
 * the number of points that could be compared. */
int test_assert_same_value (const MdPolish *input, const MdPolish *result, GRand *random);
