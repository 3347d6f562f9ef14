// Times Boost's maximum_cycle_ratio on a graph from standard input. cycle-ratio.mjs builds and runs it.
// Input, as 32-bit integers: the numbers of nodes and edges, then source, target, online, offline for each edge.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <vector>

struct Costs {
  double online;
  double offline;
};

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Costs, boost::no_property,
                                                 std::uint32_t, std::uint32_t>;

int main() {
  std::int32_t sizes[2];
  if (std::fread(sizes, sizeof sizes, 1, stdin) != 1) return 1;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Costs> costs;
  for (std::int32_t edge = 0; edge < sizes[1]; edge++) {
    std::int32_t row[4];
    if (std::fread(row, sizeof row, 1, stdin) != 1) return 1;
    ends.emplace_back(row[0], row[1]);
    costs.push_back({double(row[2]), double(row[3])});
  }
  Graph graph(boost::edges_are_sorted, ends.begin(), ends.end(), costs.begin(), sizes[0]);

  const std::clock_t start = std::clock();
  const double ratio = boost::maximum_cycle_ratio(graph, get(boost::vertex_index, graph), get(&Costs::online, graph),
                                                  get(&Costs::offline, graph));
  std::printf("%.12g %f\n", ratio, double(std::clock() - start) / CLOCKS_PER_SEC);
}
