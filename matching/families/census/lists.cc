#include "matching/families/census/lists.h"

namespace twobody::census {
namespace {

class ListSearch {
 public:
  ListSearch(int shared, int leaves, const Size& size)
      : shared_(shared),
        all_(shared + leaves),
        most_options_(size.list),
        first_number_(size.first_number()),
        together_(size.together),
        same_(shared) {
    table_.weight.resize(size_t{1} << shared);
  }

  std::optional<ListTable> Run() && {
    Extend(0, {0, 0});
    if (steps_ > kMostSteps) return std::nullopt;
    std::ranges::sort(table_.lists);
    return std::move(table_);
  }

 private:
  static constexpr int64_t kMostSteps = 4'000'000;
  using Named = std::array<unsigned, 2>;  // By side: a bit for each hospital.

  void Extend(ListCode list, Named named) {
    const int missing = all_ - first_number_ - std::popcount(named[0] | named[1]);
    const int room = most_options_ - LengthOf(list);
    if (missing > 2 * room || ++steps_ > kMostSteps) return;
    if (missing == 0 && NormalList(list, same_) == list) Keep(list, named[0] & named[1]);
    if (room == 0) return;
    // Leaves are met in order, so only the next one may be new. Each loop's last turn is kNowhere.
    const int firsts = Choices(named[0] | named[1]);
    for (int i = first_number_; i <= firsts; ++i) {
      const unsigned first_bit = i < firsts ? 1U << i : 0;
      const int seconds = Choices(named[0] | named[1] | first_bit);
      for (int j = first_number_; j <= seconds; ++j) {
        const int first = i < firsts ? i : kNowhere;
        const int second = j < seconds ? j : kNowhere;
        const ListCode option = first << 4 | second;
        if ((first == second && (!together_ || first == kNowhere)) || Has(list, option)) continue;
        Extend(list << 8 | option, {named[0] | first_bit, named[1] | (j < seconds ? 1U << j : 0)});
      }
    }
  }

  int Choices(unsigned named) const {
    return std::min(all_, shared_ + std::popcount(named >> shared_) + 1);
  }

  static bool Has(ListCode list, ListCode option) {
    while (list != 0 && (list & 0xff) != option) list >>= 8;
    return list != 0;
  }

  void Keep(ListCode list, unsigned listing_both) {
    table_.lists.push_back(list);
    table_.weight[listing_both & ((1U << shared_) - 1)] +=
        1 << std::popcount(listing_both >> shared_);
  }

  int shared_;
  int all_;
  int most_options_;
  int first_number_;
  bool together_;
  Renumbering same_;
  ListTable table_;
  int64_t steps_ = 0;
};

}  // namespace

std::optional<ListTable> MakeListTable(int shared, int leaves, const Size& size) {
  return ListSearch(shared, leaves, size).Run();
}

}  // namespace twobody::census
