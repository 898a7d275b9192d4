#include "worker/remarks.h"

#include <algorithm>

#include "external/stream_answer.h"
#include "matching/base/words.h"
#include "matching/families/catalog.h"

namespace twobody {

void AddRemarks(const v1::Shard& shard, const Member& member, const Judgement& judgement,
                std::span<ExternalSolver* const> externals, v1::ShardResult& result) {
  for (uint32_t solver = 0; solver < externals.size(); ++solver) {
    if (externals[solver] == nullptr) continue;
    const auto add = [&](v1::Remark::Kind kind, const std::string& text) {
      const auto same = [&](const v1::Remark& made) {
        return made.solver() == solver && made.kind() == kind;
      };
      if (std::ranges::any_of(result.remarks(), same)) return;
      v1::Remark& remark = *result.add_remarks();
      remark.set_solver(solver);
      remark.set_kind(kind);
      remark.set_text(Printable(text));
    };
    const Answer& answer = judgement.attempts[solver].answer;
    if (answer.outcome == Outcome::kError) {
      const std::string index = FormatIndex(member.index, shard.plan().has_offsets());
      add(v1::Remark::KIND_ERROR,
          member.source.empty()
              ? fmt::format("{}, index {}: {}", shard.plan().spec(), index, answer.detail)
              : fmt::format("{}: {}", member.source, answer.detail));
    } else if (answer.outcome == Outcome::kTimeout && AdvisesToFlush(answer.detail)) {
      add(v1::Remark::KIND_SILENCE, answer.detail);
    }
    if (const std::string advice = externals[solver]->TakeAdviceOnStarting(); !advice.empty()) {
      add(v1::Remark::KIND_SLOW_START, advice);
    }
  }
}

}  // namespace twobody
