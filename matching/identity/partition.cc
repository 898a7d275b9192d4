#include "matching/identity/partition.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace twobody {

struct Partition::Refinement {
  void Queue(int32_t cell) {
    if (std::exchange(queued[cell], 1) == 0) queue.push_back(cell);
  }

  std::vector<int32_t> queue;   // The cells to split by, first in and first out.
  std::vector<uint8_t> queued;  // By cell.
  std::vector<uint64_t> sums;   // By vertex: of its arcs into the cell at hand. 0 for none.
};

Partition::Partition(const ColouredGraph& graph)
    : row_(graph.size()), place_of_(graph.size()), cell_of_(graph.size()), end_of_(graph.size()) {
  std::iota(row_.begin(), row_.end(), 0);
  std::ranges::sort(row_, {},
                    [&](Vertex vertex) { return std::pair(graph.colours[vertex], vertex); });
  for (int32_t place = 0, cell = 0; place < graph.size(); ++place) {
    const Vertex vertex = row_[place];
    if (graph.colours[vertex] != graph.colours[row_[cell]]) cell = place;
    if (cell == place) ++cells_;
    place_of_[vertex] = place;
    cell_of_[vertex] = cell;
    end_of_[cell] = place + 1;
  }
}

std::span<const Vertex> Partition::SmallestSharedCell() const {
  std::span<const Vertex> smallest;
  for (int32_t cell = 0; cell < std::ssize(row_); cell = end_of_[cell]) {
    if (size_of(cell) > 1 && (smallest.empty() || size_of(cell) < std::ssize(smallest))) {
      smallest = std::span(row_).subspan(cell, size_of(cell));
    }
  }
  return smallest;
}

void Partition::Refine(const ColouredGraph& graph) {
  std::vector<int32_t> cells;
  for (int32_t cell = 0; cell < graph.size(); cell = end_of_[cell]) cells.push_back(cell);
  RefineBy(graph, cells);
}

void Partition::SingleOut(const ColouredGraph& graph, Vertex vertex) {
  const int32_t last = --end_of_[cell_of_[vertex]];
  MoveTo(vertex, last);
  cell_of_[vertex] = last;
  end_of_[last] = last + 1;
  ++cells_;
  RefineBy(graph, std::span(&last, 1));
}

void Partition::RefineBy(const ColouredGraph& graph, std::span<const int32_t> cells) {
  Refinement refinement = {.queued = std::vector<uint8_t>(graph.size()),
                           .sums = std::vector<uint64_t>(graph.size())};
  for (const int32_t cell : cells) refinement.Queue(cell);
  std::vector<uint64_t>& sums = refinement.sums;
  std::vector<Vertex> touched;
  for (size_t next = 0; next < refinement.queue.size() && !discrete(); ++next) {
    const int32_t splitter = refinement.queue[next];
    refinement.queued[splitter] = 0;
    touched.clear();
    for (const Vertex vertex : std::span(row_).subspan(splitter, size_of(splitter))) {
      for (const ColouredGraph::Arc& arc : graph.arcs_of(vertex)) {
        if (size_of(cell_of_[arc.to]) == 1) continue;
        uint64_t& sum = sums[arc.to];
        if (sum == 0) touched.push_back(arc.to);
        // The lowest bit marks the vertex as touched.
        sum = (sum | 1) + 2 * arc.label;
      }
    }
    std::ranges::sort(touched, {}, [&](Vertex vertex) {
      return std::tuple(cell_of_[vertex], sums[vertex], vertex);
    });
    for (size_t begin = 0, end = 0; begin < touched.size(); begin = end) {
      const int32_t cell = cell_of_[touched[begin]];
      while (end < touched.size() && cell_of_[touched[end]] == cell) ++end;
      Split(cell, std::span(touched).subspan(begin, end - begin), refinement);
    }
    for (const Vertex vertex : touched) sums[vertex] = 0;
  }
}

// The untouched vertices stay in front. The others come sorted by their sums, and follow so.
void Partition::Split(int32_t cell, std::span<const Vertex> touched, Refinement& refinement) {
  const int32_t end = end_of_[cell];
  int32_t place = end - static_cast<int32_t>(touched.size());
  int32_t piece = cell;
  uint64_t sum = place == cell ? refinement.sums[touched[0]] : 0;
  for (const Vertex vertex : touched) {
    if (std::exchange(sum, refinement.sums[vertex]) != refinement.sums[vertex]) {
      end_of_[piece] = place;
      piece = place;
      ++cells_;
    }
    MoveTo(vertex, place++);
    cell_of_[vertex] = piece;
  }
  end_of_[piece] = end;

  int32_t spared = cell;
  for (piece = cell; piece < end && refinement.queued[cell] == 0; piece = end_of_[piece]) {
    if (size_of(piece) > size_of(spared)) spared = piece;
  }
  for (piece = cell; piece < end; piece = end_of_[piece]) {
    if (piece != spared) refinement.Queue(piece);
  }
}

void Partition::MoveTo(Vertex vertex, int32_t place) {
  const Vertex other = row_[place];
  std::swap(row_[place_of_[vertex]], row_[place]);
  std::swap(place_of_[vertex], place_of_[other]);
}

}  // namespace twobody
