// The picture of dot.cc, laid out by Graphviz. Its libraries are loaded on first use, because they
// take longer to load than most instances take to solve.
#include <dlfcn.h>

#include <mutex>

#include "matching/base/words.h"
#include "matching/formats/handlers.h"
#include "matching/graph.h"

#if __has_include(<sanitizer/lsan_interface.h>) && defined(__SANITIZE_ADDRESS__)
#include <sanitizer/lsan_interface.h>
#endif

namespace twobody {
namespace {

// Beyond this the layout takes long, and shows only a tangle.
constexpr int64_t kMostDrawnNodesAndEdges = 10'000;

// The few functions that are needed, as Graphviz's library guide declares them.
struct Graphviz {
  void* (*new_context)();
  void* (*read)(const char* dot);
  int (*lay_out)(void* context, void* graph, const char* engine);
  // The length is an unsigned int before version 13 and a size_t since. The data ends with a zero.
  int (*render)(void* context, void* graph, const char* format, char** data, size_t* length);
  void (*free_data)(char* data);
  int (*free_layout)(void* context, void* graph);
  int (*close)(void* graph);
  int (*set_least_shown_error)(int level);
  void* context;
};

absl::StatusOr<Graphviz> LoadGraphviz() {
  void* library = nullptr;
  for (const char* const name : {"libgvc.so.6", "libgvc.so.7"}) {
    if (library == nullptr) library = dlopen(name, RTLD_LAZY);
  }
  Graphviz graphviz = {};
  const auto bind = [library]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    return function != nullptr;
  };
  if (library == nullptr || !bind(graphviz.new_context, "gvContext") ||
      !bind(graphviz.read, "agmemread") || !bind(graphviz.lay_out, "gvLayout") ||
      !bind(graphviz.render, "gvRenderData") || !bind(graphviz.free_data, "gvFreeRenderData") ||
      !bind(graphviz.free_layout, "gvFreeLayout") || !bind(graphviz.close, "agclose") ||
      !bind(graphviz.set_least_shown_error, "agseterr")) {
    return EnvironmentFailure(
        "drawing svg needs Graphviz's library libgvc. Install the package graphviz, or write dot.");
  }
  graphviz.set_least_shown_error(1);  // Errors, but no warnings.
  graphviz.context = graphviz.new_context();
  return graphviz;
}

absl::StatusOr<std::string> RenderSvg(const std::string& dot) {
  static std::mutex mutex;  // Graphviz keeps its state in globals.
  const std::scoped_lock lock(mutex);
#ifdef SANITIZER_LSAN_INTERFACE_H
  const __lsan::ScopedDisabler graphviz_leaks;
#endif
  static const absl::StatusOr<Graphviz> graphviz = LoadGraphviz();
  if (!graphviz.ok()) return graphviz.status();
  void* const graph = graphviz->read(dot.c_str());
  if (graph == nullptr) return InternalError("Graphviz cannot read our description of the graph.");
  std::string svg;
  if (graphviz->lay_out(graphviz->context, graph, "neato") == 0) {  // Unless the graph names one.
    char* data = nullptr;
    size_t length = 0;
    if (graphviz->render(graphviz->context, graph, "svg", &data, &length) == 0) svg = data;
    graphviz->free_data(data);
    graphviz->free_layout(graphviz->context, graph);
  }
  graphviz->close(graph);
  if (svg.empty()) {
    return EnvironmentFailure("Graphviz cannot draw the graph. Reinstall it, or write dot.");
  }
  return svg;
}

absl::StatusOr<std::string> WriteSvg(const Instance& instance, const Names& names,
                                     const WriteOptions& options) {
  const Graph graph(instance);
  if (graph.num_nodes() + graph.num_edges() > kMostDrawnNodesAndEdges) {
    return BadInput(
        "the graph has {} and {}, and svg draws {} of them together. Write dot and lay it out "
        "yourself, or shrink the instance.",
        Counted(graph.num_nodes(), "node"), Counted(graph.num_edges(), "edge"),
        Grouped(kMostDrawnNodesAndEdges));
  }
  TWOBODY_ASSIGN_OR_RETURN(const std::string dot, kDotFormat.write(instance, names, options));
  return RenderSvg(dot);
}

}  // namespace

const FormatHandlers kSvgFormat = {.write = WriteSvg};

}  // namespace twobody
