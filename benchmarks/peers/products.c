/* Balanced products of the factors q + p x. Prints the seconds taken and the central mass.
 *   products arb N   N spread probabilities in ball arithmetic at 64 bits, once
 *   products flint   1,000 three-digit probabilities as unreduced integers, mean of 20 runs
 */
#include <arb_poly.h>
#include <flint/fmpz_poly.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PRECISION = 64, EXACT_TRIALS = 1000, EXACT_RUNS = 20 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void ball_product(arb_poly_t result, long from, long to) {
  if (to - from == 1) {
    arb_t value;
    arb_init(value);
    arb_set_d(value, fmod(to * 0.6180339887498949, 1));
    arb_poly_set_coeff_arb(result, 1, value);
    arb_sub_ui(value, value, 1, PRECISION);
    arb_neg(value, value);
    arb_poly_set_coeff_arb(result, 0, value);
    arb_clear(value);
    return;
  }
  arb_poly_t right;
  arb_poly_init(right);
  ball_product(result, from, (from + to) / 2);
  ball_product(right, (from + to) / 2, to);
  arb_poly_mul(result, result, right, PRECISION);
  arb_poly_clear(right);
}

static void integer_product(fmpz_poly_t result, long from, long to) {
  if (to - from == 1) {
    long thousandths = 1 + from * 617 % 999;
    fmpz_poly_set_si(result, 1000 - thousandths);
    fmpz_poly_set_coeff_si(result, 1, thousandths);
    return;
  }
  fmpz_poly_t right;
  fmpz_poly_init(right);
  integer_product(result, from, (from + to) / 2);
  integer_product(right, (from + to) / 2, to);
  fmpz_poly_mul(result, result, right);
  fmpz_poly_clear(right);
}

int main(int argc, char **argv) {
  arb_t central;
  arb_init(central);
  double seconds, start = now();
  if (argc == 3 && strcmp(argv[1], "arb") == 0 && atol(argv[2]) > 0) {
    arb_poly_t masses;
    arb_poly_init(masses);
    ball_product(masses, 0, atol(argv[2]));
    seconds = now() - start;
    arb_poly_get_coeff_arb(central, masses, atol(argv[2]) / 2);
  } else if (argc == 2 && strcmp(argv[1], "flint") == 0) {
    fmpz_poly_t numerators;
    fmpz_poly_init(numerators);
    for (int run = 0; run < EXACT_RUNS; run++) {
      integer_product(numerators, 0, EXACT_TRIALS);
    }
    seconds = (now() - start) / EXACT_RUNS;
    arb_ui_pow_ui(central, 1000, EXACT_TRIALS, PRECISION);
    arb_inv(central, central, PRECISION);
    arb_mul_fmpz(central, central, numerators->coeffs + EXACT_TRIALS / 2, PRECISION);
  } else {
    fputs("usage: products arb N | products flint\n", stderr);
    return 2;
  }
  printf("%g %.12g\n", seconds, arf_get_d(arb_midref(central), ARF_RND_NEAR));
  return 0;
}
