/* Continued fractions against FLINT and PARI, in processor time. Each run has a process of its own,
 * so that none finds a constant in a cache, and its peak memory is its own. */
#include "algebra/arithmetic.h"
#include "fractions/stream.h"

#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MILLION 1000000
#define REPEATS 3

typedef struct
{
  bool is_pi; /* or else e + phi */
  size_t count;
} Task;

typedef struct
{
  double seconds, megabytes;
} Cost;

static void
by_flint (void *data)
{
  const Task *task = data;
  slong precision = md_typical_bits (task->count);
  fmpz *terms = _fmpz_vec_init ((slong)task->count);
  arb_ptr parts = _arb_vec_init (2);
  fmpq_t value;

  if (task->is_pi)
    arb_const_pi (parts, precision);
  else
    {
      md_phi_function.constant (parts + 1, precision);
      arb_const_e (parts, precision);
      arb_add (parts, parts, parts + 1, precision);
    }
  fmpq_init (value);
  arf_get_fmpq (value, arb_midref (parts));
  _exit (fmpq_get_cfrac (terms, value, value, (slong)task->count) != (slong)task->count);
}

static void
reach (void *data)
{
  const Task *task = data;
  MdExpr u = task->is_pi ? MD_PI : md_add (MD_E, md_constant (&md_phi_function));

  _exit (md_stream_reach (md_stream_for (u), task->count) != task->count);
}

static void
give_up (G_GNUC_UNUSED void *data, G_GNUC_UNUSED const MdFailure *failure)
{
  _exit (1);
}

static void
by_stream (void *task)
{
  static const atomic_bool stop;

  md_thread_start (&(MdThreadPlan){ reach, give_up, task, &stop });
  pause ();
}

static void
leave_at_count (MdExpansion *expansion, void *count)
{
  if (md_expansion_count (expansion) >= GPOINTER_TO_SIZE (count))
    _exit (0);
  if (md_expansion_state (expansion) != MD_EXPANSION_OPEN)
    _exit (1);
}

static void
expand (const Task *task, size_t awaited)
{
  MdReading *reading = md_read (NULL, task->is_pi ? "pi" : "#e+#phi", MD_DIALECT_RESULT);

  md_expansion_want (md_expansion_new (reading->polish, leave_at_count, GSIZE_TO_POINTER (awaited)),
                     task->count);
  for (;;)
    g_main_context_iteration (NULL, TRUE);
}

static void
by_expansion (void *task)
{
  expand (task, ((const Task *)task)->count);
}

static void
until_first_terms (void *task)
{
  expand (task, 10);
}

static void
by_pari (void *task)
{
  size_t count = ((const Task *)task)->count;
  char *program = g_strdup_printf ("default(realprecision,%zu);quit(#contfrac(Pi)<%zu)\n",
                                   count + count / 25, count);
  int channel[2];

  if (pipe (channel) == 0 && write (channel[1], program, strlen (program)) > 0
      && close (channel[1]) == 0 && dup2 (channel[0], STDIN_FILENO) >= 0)
    execlp ("gp", "gp", "-q", "-f", "-s", "200M", NULL);
}

static double
seconds_of (struct timeval time)
{
  return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* The best of a few runs; not a number if one fails. */
static Cost
measure (void (*run) (void *task), Task task, int repeats)
{
  Cost best = { NAN, NAN };

  for (int i = 0; i < repeats; i++)
    {
      struct rusage usage;
      int status = 0;
      pid_t child = fork ();

      if (child == 0)
        {
          run (&task);
          _exit (1);
        }
      if (wait4 (child, &status, 0, &usage) < 0 || status != 0)
        return (Cost){ NAN, NAN };

      double seconds = seconds_of (usage.ru_utime) + seconds_of (usage.ru_stime);
      if (i == 0 || seconds < best.seconds)
        best = (Cost){ seconds, (double)usage.ru_maxrss / 1024 };
    }
  return best;
}

static void
compare (const char *name, bool is_pi, bool is_quick)
{
  Task million = { is_pi, MILLION };
  Task more = { is_pi, (size_t)10 * MILLION };
  Cost flint = measure (by_flint, million, REPEATS);
  Cost stream = measure (by_stream, million, REPEATS);
  Cost view = measure (by_expansion, million, REPEATS);

  g_print ("%s, 10^6 terms: %.2f s, %.2f times FLINT's %.2f s (aim: 1.5), %.0f MB (aim: 200)\n",
           name, stream.seconds, stream.seconds / flint.seconds, flint.seconds, stream.megabytes);
  g_print ("%s, 10^6 terms as a view's text and statistics: %.2f times FLINT's, %.0f MB\n", name,
           view.seconds / flint.seconds, view.megabytes);
  g_print ("%s, the first of 10^7 terms: %.1f ms (aim: 50)\n", name,
           1000 * measure (until_first_terms, more, REPEATS).seconds);
  if (!is_quick)
    g_print ("%s, 10^7 terms: %.1f times 10^6 (aim: 25)\n", name,
             measure (by_stream, more, 1).seconds / stream.seconds);
}

/* With any argument, it leaves out ten million terms. */
int
main (int argc, G_GNUC_UNUSED char **argv)
{
  md_init ();
  compare ("pi", true, argc > 1);
  compare ("e + phi", false, argc > 1);

  Task task = { true, MILLION / 10 };
  double pari = measure (by_pari, task, 1).seconds;
  if (isnan (pari))
    g_print ("PARI's gp could not be run\n");
  else
    g_print ("pi, 10^5 terms: %.1f times faster than PARI's %.2f s (aim: 20)\n",
             pari / measure (by_stream, task, REPEATS).seconds, pari);
  return 0;
}
