#include "matching/instance.h"

namespace twobody {

int32_t Instance::CountTies() const {
  int32_t count = 0;
  for (const std::vector<Tie>* ties : {&option_ties_, &entry_ties_}) {
    for (size_t at = 0; at < ties->size(); at += (*ties)[at].size()) {
      if ((*ties)[at].size() > 1) ++count;
    }
  }
  return count;
}

}  // namespace twobody
