// cgal FILE: times CGAL's convex_hull_2, with exact predicates, on a file of doubles. Prints seconds and vertices.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>

#include <chrono>
#include <cstdio>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

int main(int, char** arguments) {
  std::vector<Point> points, hull;
  std::FILE* file = std::fopen(arguments[1], "rb");
  for (double xy[2]; std::fread(xy, sizeof xy, 1, file) == 1;) points.emplace_back(xy[0], xy[1]);
  const auto started = std::chrono::steady_clock::now();
  CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
  std::printf("%f %zu\n", taken.count(), hull.size());
}
