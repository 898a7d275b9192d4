// Colour refinement, the first half of the canonical form of an instance with ties. Vertices share
// a cell until their colours, or their arcs into some cell, tell them apart. The order of the cells
// depends on the graph alone, never on how its vertices are numbered.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace twobody {

using Vertex = int32_t;

// Undirected: each edge is two arcs with one label. No two edges join the same vertices.
struct ColouredGraph {
  struct Arc {
    Vertex to;
    uint64_t label;  // Well mixed, so that sums of labels stand for sets of them.
  };

  int32_t size() const { return static_cast<int32_t>(colours.size()); }
  std::span<const Arc> arcs_of(Vertex vertex) const {
    return {arcs.data() + begin[vertex], arcs.data() + begin[vertex + 1]};
  }

  std::vector<uint64_t> colours;
  std::vector<size_t> begin = {0};
  std::vector<Arc> arcs;
};

// The vertices in a row, cut into cells. A cell is called by its first place in the row.
class Partition {
 public:
  // A cell for each colour, the least first.
  explicit Partition(const ColouredGraph& graph);

  const std::vector<Vertex>& row() const { return row_; }
  int32_t cell_of(Vertex vertex) const { return cell_of_[vertex]; }
  int32_t size_of(int32_t cell) const { return end_of_[cell] - cell; }
  bool discrete() const { return cells_ == std::ssize(row_); }
  // The first of the smallest cells that have two or more. Requires that there is one.
  std::span<const Vertex> SmallestSharedCell() const;

  // Splits cells until the vertices of each have the same arcs into every cell. Takes time
  // m log n, apart from sorting, by Hopcroft's rule of not splitting by a cell's largest piece.
  void Refine(const ColouredGraph& graph);
  // In a refined partition, gives the vertex a cell of its own and refines again.
  void SingleOut(const ColouredGraph& graph, Vertex vertex);

 private:
  struct Refinement;

  void RefineBy(const ColouredGraph& graph, std::span<const int32_t> cells);
  void Split(int32_t cell, std::span<const Vertex> touched, Refinement& refinement);
  void MoveTo(Vertex vertex, int32_t place);

  std::vector<Vertex> row_;
  std::vector<int32_t> place_of_;
  std::vector<int32_t> cell_of_;
  std::vector<int32_t> end_of_;  // By cell.
  int32_t cells_ = 0;
};

}  // namespace twobody
