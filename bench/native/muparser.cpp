// The loop of calls.bench.ts through muParser. Takes the formula and the number of calls.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <muParser.h>
#include <vector>

static std::vector<double> column(int count, double step) {
  std::vector<double> values(count);
  for (int k = 0; k < count; k++) values[k] = 0.25 + 2 * std::fmod((k + 1) * step, 1);
  return values;
}

int main(int, char **arguments) {
  const int calls = std::atoi(arguments[2]);
  const auto xs = column(calls, 0.618033988749895), ys = column(calls, 0.414213562373095),
             zs = column(calls, 0.732050807568877);

  double x, y, z;
  mu::Parser parser;
  parser.DefineVar("x", &x);
  parser.DefineVar("y", &y);
  parser.DefineVar("z", &z);
  parser.DefineConst("PI", M_PI);
  parser.DefineConst("E", M_E);
  parser.DefineFun("floor", +[](double value) { return std::floor(value); });
  parser.DefineFun("ceil", +[](double value) { return std::ceil(value); });
  parser.SetExpr(arguments[1]);

  double sum = 0, best = INFINITY;
  for (int round = 0; round < 200; round++) {
    const auto start = std::chrono::steady_clock::now();
    sum = 0;
    for (int k = 0; k < calls; k++) {
      x = xs[k], y = ys[k], z = zs[k];
      sum += parser.Eval();
    }
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%.17g %g\n", sum, best);
}
