// The acceptability graph in Graphviz's language. Hospitals are boxes, and couples and singles are
// ovals. Colour is never the only mark: a matched edge is also thick, and a blocking one dashed.
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "matching/base/words.h"
#include "matching/checker.h"
#include "matching/formats/handlers.h"
#include "matching/formats/output/describe.h"
#include "matching/formats/reading/lexical.h"
#include "matching/graph.h"

namespace twobody {
namespace {

constexpr std::string_view kMatchedColour = "#1565c0";
constexpr std::string_view kBlockingColour = "#d32f2f";
constexpr std::string_view kCycleColour = "#c77c00";
// Larger graphs get a faster layout, and no words on their edges.
constexpr int32_t kMostDetailedEdges = 150;
// Moving more nodes than this apart takes many seconds.
constexpr int32_t kMostUntangledNodes = 1000;
constexpr size_t kMostCaptionedOptions = 4;

// Graphviz reads backslashes and entities in every label, and markup in those within <>.
std::string AsMarkup(std::string_view name) {
  return absl::StrReplaceAll(Printable(Shortened(name, 200)), {{"&", "&amp;"},
                                                               {"<", "&lt;"},
                                                               {">", "&gt;"},
                                                               {"\"", "&quot;"},
                                                               {"\\", "\\\\"},
                                                               {"\t", " "},
                                                               {"\ufffe", "\ufffd"},
                                                               {"\uffff", "\ufffd"}});
}

class Picture {
 public:
  Picture(const Instance& instance, const Names& names, const WriteOptions& options)
      : instance_(instance), names_(names), rule_(options.rule), graph_(instance) {
    cycle_ = ChordlessCycle(graph_);
    on_cycle_.resize(graph_.num_nodes());
    for (const NodeId node : cycle_) on_cycle_[node] = true;
    if (options.matching != nullptr) {
      matching_ = ListedPart(instance, *options.matching);
      findings_ = Checker().Check(instance, rule_, *options.matching);
    }
    blocks_.resize(instance.num_options());
    for (const BlockingOption blocking : findings_.blocking) blocks_[blocking.option] = true;
  }

  std::string Dot() const {
    std::string dot = fmt::format(
        "graph acceptability {{\n"
        "  graph [{}, outputorder=edgesfirst, pad=0.2, fontname=Helvetica, fontsize=13,\n"
        "         label=<{}>];\n"
        "  node [fontname=Helvetica, fontsize=14, style=filled, color=\"#455a64\", width=0.5, "
        "height=0.4];\n"
        "  edge [fontname=Helvetica, fontsize=11, color=\"#9aa5ab\", fontcolor=\"#546e7a\", "
        "penwidth=1.3,\n        labelangle=0, labeldistance=2.4];\n",
        Layout(), Caption());
    for (NodeId node = 0; node < graph_.num_nodes(); ++node) AppendNode(dot, node);
    for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) AppendEdges(dot, couple);
    return dot += "}\n";
  }

 private:
  // Which partners an edge concerns, as a bit for each side.
  struct Sides {
    int listed = 0;
    int matched = 0;
    int blocking = 0;
  };

  bool detailed() const {
    return std::max(graph_.num_edges(), graph_.num_nodes()) <= kMostDetailedEdges;
  }

  std::string_view Layout() const {
    if (detailed()) {
      return R"(layout=neato, overlap=scale, sep="+24", splines=true, packmode="graph")";
    }
    return graph_.num_nodes() <= kMostUntangledNodes ? "layout=sfdp, overlap=prism"
                                                     : "layout=sfdp, overlap=prism0";
  }

  std::string Students(CoupleId couple, int sides) const {
    std::vector<std::string> names;
    for (const int side : {0, 1}) {
      const std::string_view name = names_.students[StudentOf(couple, side)];
      if ((sides >> side & 1) != 0 && !name.empty()) names.push_back(AsMarkup(name));
    }
    return fmt::to_string(fmt::join(names, ", "));
  }

  void AppendNode(std::string& dot, NodeId node) const {
    if (graph_.is_hospital(node)) {
      const HospitalId id = graph_.hospital_at(node);
      dot += fmt::format(
          R"(  h{} [shape=box, fillcolor="#e3e8eb", label="{}{}")", id + 1,
          AsMarkup(names_.hospitals[id]),
          instance_.quota(id) == 1 ? "" : fmt::format("\\nquota {}", instance_.quota(id)));
    } else {
      dot += fmt::format(R"(  c{} [fillcolor=white, label="{}")", node + 1, Students(node, 0b11));
    }
    if (on_cycle_[node]) {
      dot += fmt::format(R"(, color="{}", fillcolor="#ffe9b8", penwidth=2.2)", kCycleColour);
    }
    dot += "];\n";
  }

  void AppendEdges(std::string& dot, CoupleId couple) const {
    std::map<HospitalId, Sides> edges;
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      for (const int side : {0, 1}) {
        const HospitalId hospital = instance_.option(id).hospital[side];
        if (hospital == kNoHospital) continue;
        Sides& sides = edges[hospital];
        sides.listed |= 1 << side;
        if (matching_ && (*matching_)[couple] == id) sides.matched |= 1 << side;
        if (blocks_[id]) sides.blocking |= 1 << side;
      }
    }
    for (const auto& [hospital, sides] : edges) {
      dot += fmt::format("  c{} -- h{} [{}];\n", couple + 1, hospital + 1,
                         fmt::join(EdgeAttributes(couple, hospital, sides), ", "));
    }
  }

  // A partner whom a blocking option leaves in place stays drawn as matched.
  std::vector<std::string> EdgeAttributes(CoupleId couple, HospitalId hospital, Sides sides) const {
    std::vector<std::string> attributes;
    int named = sides.listed;
    const auto paint = [&](std::string_view kind, std::string_view colour, std::string_view line) {
      attributes.push_back(
          fmt::format(R"(class={0}, color="{1}", fontcolor="{1}", {2})", kind, colour, line));
    };
    if (sides.matched != 0) {
      paint("matched", kMatchedColour, "penwidth=4");
      named = sides.matched;
    } else if (sides.blocking != 0) {
      paint("blocking", kBlockingColour, "penwidth=2.5, style=dashed");
      named = sides.blocking;
    } else if (on_cycle_[couple] && on_cycle_[graph_.node_of(hospital)]) {  // It has no chord.
      paint("cycle", kCycleColour, "penwidth=2.2");
    }
    if (detailed() && !instance_.is_single(couple)) {
      // An ordinary label would be struck through by its edge. This one lies on it, on white.
      attributes.push_back(fmt::format(
          R"(taillabel=<<table border="0" cellspacing="0" cellpadding="1" bgcolor="white">)"
          "<tr><td>{}</td></tr></table>>",
          Students(couple, named)));
    }
    return attributes;
  }

  std::string Caption() const {
    std::string caption = " <br/>";
    const auto line = [&caption](std::string_view colour, std::string_view text) {
      caption += fmt::format(R"(<font color="{}">{}</font><br/>)", colour, text);
    };
    if (!cycle_.empty()) {
      line(kCycleColour, fmt::format("a cycle of {} nodes, with no chord", cycle_.size()));
    }
    if (!matching_) return caption;
    line(kMatchedColour, fmt::format("thick: the matching, {} under {}",
                                     findings_.stable() ? "stable" : "unstable", WordFor(rule_)));
    const std::vector<BlockingOption>& blocking = findings_.blocking;
    for (size_t i = 0; i < std::min(blocking.size(), kMostCaptionedOptions); ++i) {
      const auto [couple, option] = blocking[i];
      line(kBlockingColour,
           fmt::format("blocking: {} with {}", Students(couple, 0b11),
                       AsMarkup(DescribeOption(instance_, names_, couple, option))));
    }
    if (blocking.size() > kMostCaptionedOptions) {
      line(kBlockingColour,
           fmt::format("and {} more", Grouped(blocking.size() - kMostCaptionedOptions)));
    }
    return caption;
  }

  const Instance& instance_;
  const Names& names_;
  Rule rule_;
  Graph graph_;
  std::vector<NodeId> cycle_;
  std::vector<bool> on_cycle_;  // By node.
  std::optional<Matching> matching_;
  Findings findings_;
  std::vector<bool> blocks_;  // By option.
};

}  // namespace

const FormatHandlers kDotFormat = {
    .write = [](const Instance& instance, const Names& names,
                const WriteOptions& options) -> absl::StatusOr<std::string> {
      return Picture(instance, names, options).Dot();
    },
};

}  // namespace twobody
