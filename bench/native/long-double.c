/* The workloads of the extended and functions suites in the x87 80-bit format. Prints the answer, then the best time in seconds. */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

typedef long double real;

/* Read at run time, so that the compiler cannot do the work beforehand. */
static volatile int side = 300, terms = 1000000;

static real mandelbrot(void) {
  long total = 0;
  for (int j = 0; j < side; j++)
    for (int i = 0; i < side; i++) {
      real a = (i + 0.5L) / 100 - 2, b = (j + 0.5L) / 100 - 1.5L, x = 0, y = 0;
      int n = 0;
      for (; n < 500 && x * x + y * y < 4; n++) {
        real t = x * x - y * y + a;
        y = 2 * x * y + b;
        x = t;
      }
      total += n;
    }
  return total;
}

static real orbit(void) {
  long double complex z = 0, c = -0.4L + 0.5L * I;
  for (int k = 10 * terms; k > 0; k--) z = z * z + c;
  return cabsl(z);
}

static real series(void) {
  real sum = 0;
  for (long k = 1, n = 10L * terms; k <= n; k++) sum += 1 / (real)(k * k);
  return sum;
}

static real oscillator(void) {
  real x = 1, v = 0, h = 0.001L;
  for (int k = 10 * terms; k > 0; k--) {
    v -= h * x;
    x += h * v;
  }
  return x;
}

static real logistic(void) {
  real x = 0.3L;
  for (int k = 5 * terms; k > 0; k--) x = 3.2L * x * (1 - x);
  return x;
}

static real heron(void) {
  real sum = 0;
  for (int k = 1, n = terms / 5; k <= n; k++) {
    real x = k + 0.5L;
    for (int j = 0; j < 20; j++) x = (x + k / x) / 2;
    sum += x;
  }
  return sum;
}

static real planet(void) {
  real x = 1, y = 0, u = 0, v = 1.1L, h = 0.00001L;
  for (int k = 2 * terms; k > 0; k--) {
    real r = x * x + y * y, g = h / (r * sqrtl(r));
    u -= g * x;
    v -= g * y;
    x += h * u;
    y += h * v;
  }
  return x;
}

static real lorenz(void) {
  real x = 1, y = 1, z = 1, h = 0.000001L, beta = 8 / 3.0L;
  for (int k = 3 * terms; k > 0; k--) {
    real a = 10 * (y - x), b = x * (28 - z) - y, c = x * y - beta * z;
    x += h * a;
    y += h * b;
    z += h * c;
  }
  return x;
}

static real henon(void) {
  real x = 0, y = 0;
  for (int k = 3 * terms; k > 0; k--) {
    real t = 1 - 1.05L * x * x + y;
    y = 0.3L * x;
    x = t;
  }
  return x;
}

static real moebius(void) {
  long double complex z = 0.5L + 0.5L * I, c = 0.3L + 0.2L * I;
  for (int k = 3 * terms; k > 0; k--) z = (z + c) / (z * c + 2);
  return cabsl(z);
}

static real rotations(void) {
  long double complex z = 1, w = 0.6L + 0.8L * I, sum = 0;
  for (int k = 3 * terms; k > 0; k--) sum += z *= w;
  return cabsl(sum);
}

static real leibniz(void) {
  real sum = 0;
  for (int k = 0, n = 3 * terms, sign = 1; k < n; k++, sign = -sign) sum += (real)sign / (2 * k + 1);
  return sum;
}

static real wallis(void) {
  real product = 1;
  for (long k = 1, n = 3L * terms; k <= n; k++) product *= (real)(4 * k * k) / (4 * k * k - 1);
  return product;
}

static real horner(void) {
  real sum = 0;
  for (int k = 1, n = 3 * terms; k <= n; k++) {
    real x = k * 0.0000001L;
    sum += (((x * 0.3L + 0.7L) * x - 1.1L) * x + 0.2L) * x + 1;
  }
  return sum;
}

static real circle(void) {
  real sum = 0;
  for (int k = 1, n = 3 * terms; k <= n; k++) {
    real x = (real)k / n;
    sum += sqrtl(1 - x * x);
  }
  return sum;
}

static real alternating(void) {
  real sum = 0;
  for (int k = 1, n = 3 * terms; k <= n; k++) sum += (k & 1 ? 1 : -1) / ((real)k * k * k);
  return sum;
}

static real midpoint(void) {
  int n = 3 * terms;
  real sum = 0, h = 1.0L / n;
  for (int k = 1; k <= n; k++) {
    real x = (k - 0.5L) * h;
    sum += 4 / (1 + x * x);
  }
  return h * sum;
}

static real fractions(void) {
  real sum = 0, root = sqrtl(2);
  for (int k = 1, n = 3 * terms; k <= n; k++) sum += k * root - floorl(k * root);
  return sum;
}

static real newton(void) {
  real sum = 0;
  for (int k = 1, n = terms / 10; k <= n; k++) {
    long double complex z = 1 + k * 0.00001L * I;
    for (int j = 0; j < 10; j++) z -= (z * z * z - 1) / (3 * z * z);
    sum += creall(z);
  }
  return sum;
}

static real slope(real t, real y) { return t - y * y; }

static real kutta(void) {
  real t = 0, y = 1, h = 0.000001L;
  for (int k = terms; k > 0; k--) {
    real a = slope(t, y), b = slope(t + h / 2, y + h * a / 2);
    real c = slope(t + h / 2, y + h * b / 2), d = slope(t + h, y + h * c);
    y += h * (a + 2 * b + 2 * c + d) / 6;
    t += h;
  }
  return y;
}

static real taylor(void) {
  real total = 0;
  for (int k = 1, n = terms / 5; k <= n; k++) {
    real x = k * 0.00001L, term = 1, sum = 1;
    for (int j = 1; j <= 20; j++) sum += term *= x / j;
    total += sum;
  }
  return total;
}

static real chance(void) {
  real sum = 0;
  long seed = 1;
  for (int k = 3 * terms; k > 0; k--) {
    seed = 16807 * seed % 2147483647;
    real x = seed / 2147483647.0L;
    sum += x * (1 - x);
  }
  return sum;
}

static real simpson(void) {
  int n = 2 * terms;
  real sum = 0, h = 2.0L / n;
  for (int k = 1; k < n; k++) {
    real x = k * h;
    sum += (k % 2 ? 4 : 2) * sqrtl(1 + x * x * x);
  }
  return sum * h / 3;
}

static real continued(void) {
  real x = 0;
  for (int k = 3 * terms; k > 0; k--) x = (real)k * k / (2 * k + 1 + x);
  return x;
}

static real legendre(void) {
  real before = 1, last = 0.3L;
  for (int k = 1, n = 2 * terms; k <= n; k++) {
    real next = ((2 * k + 1) * 0.3L * last - k * before) / (k + 1);
    before = last;
    last = next;
  }
  return last;
}

static real variance(void) {
  real mean = 0, squares = 0;
  for (int k = 1, n = 2 * terms; k <= n; k++) {
    real x = sqrtl(k), step = x - mean;
    mean += step / k;
    squares += step * (x - mean);
  }
  return squares;
}

static real poles(void) {
  long double complex sum = 0;
  for (int k = 1, n = 2 * terms; k <= n; k++) sum += 1 / ((k + 0.5L * I) * (k + 0.5L * I));
  return cabsl(sum);
}

static real annuity(void) {
  real sum = 0;
  for (int k = 1, n = terms / 4; k <= n; k++) sum += powl(1.00001L, -0.3L * k);
  return sum;
}

#define SUM_OF(name, f, step)                                   \
  static real name(void) {                                      \
    real sum = 0;                                               \
    for (int k = 1, n = terms; k <= n; k++) sum += f(k * step); \
    return sum;                                                 \
  }
SUM_OF(sines, sinl, 0.00001L)
SUM_OF(farSines, sinl, 1.7L)
SUM_OF(exponentials, expl, 0.00001L)
SUM_OF(farExponentials, expl, -0.0005L)
SUM_OF(logarithms, logl, 0.00001L)
SUM_OF(farLogarithms, logl, 1.7L)

#define ROW(name) {#name, name}
static const struct {
  const char *name;
  real (*run)(void);
} workloads[] = {ROW(mandelbrot), ROW(orbit), ROW(series), ROW(oscillator), ROW(logistic), ROW(heron), ROW(planet),
                 ROW(lorenz), ROW(henon), ROW(moebius), ROW(rotations), ROW(leibniz), ROW(wallis), ROW(horner),
                 ROW(circle), ROW(alternating), ROW(midpoint), ROW(fractions), ROW(newton), ROW(kutta), ROW(taylor),
                 ROW(chance), ROW(simpson), ROW(continued), ROW(legendre), ROW(variance), ROW(poles), ROW(annuity),
                 ROW(sines), ROW(farSines), ROW(exponentials), ROW(farExponentials), ROW(logarithms),
                 ROW(farLogarithms)};

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int count, char **arguments) {
  for (size_t index = 0; count > 1 && index < sizeof workloads / sizeof *workloads; index++) {
    if (strcmp(arguments[1], workloads[index].name) != 0) continue;

    double best = INFINITY;
    volatile real answer = 0;
    for (int round = 0; round < 7; round++) {
      double start = now();
      answer = workloads[index].run();
      best = fmin(best, now() - start);
    }
    printf("%.18Lg %g\n", answer, best);
    return 0;
  }
  return 2;
}
