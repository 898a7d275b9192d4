#pragma once

#include <functional>

#include "client/client.h"

namespace twobody {

// Joins, calls `joined`, hands in so many true results and then a false one, and leaves. It gives
// up if no work comes. Returns whether it came to lie.
bool RunWrongWorker(const Client& client, int honest_shards, int kind_of_lie,
                    const std::function<void()>& joined);

}  // namespace twobody
