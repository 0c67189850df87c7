// cgal FILE: times CGAL's hull functions, with exact predicates, on a
// file of doubles. Prints the seconds, the vertices and the name of the fastest.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_akl_toussaint.h>
#include <CGAL/ch_bykat.h>
#include <CGAL/ch_graham_andrew.h>

#include <chrono>
#include <cstdio>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

int main(int, char** arguments) {
  std::vector<Point> points;
  std::FILE* file = std::fopen(arguments[1], "rb");
  for (double xy[2]; std::fread(xy, sizeof xy, 1, file) == 1;) points.emplace_back(xy[0], xy[1]);

  double least = 1e9;
  std::size_t vertices = 0;
  const char* fastest = "";
  const auto time = [&](const char* name, auto function) {
    // The first run warms up, as ours does.
    for (int run = 0; run < 2; run++) {
      std::vector<Point> hull;
      const auto started = std::chrono::steady_clock::now();
      function(points.begin(), points.end(), std::back_inserter(hull));
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
      if (run == 1 && taken.count() < least) least = taken.count(), vertices = hull.size(), fastest = name;
    }
  };
  time("ch_akl_toussaint", [](auto... all) { CGAL::ch_akl_toussaint(all...); });
  time("ch_bykat", [](auto... all) { CGAL::ch_bykat(all...); });
  time("ch_graham_andrew", [](auto... all) { CGAL::ch_graham_andrew(all...); });
  std::printf("%f %zu %s\n", least, vertices, fastest);
}
