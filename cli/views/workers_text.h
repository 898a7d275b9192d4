// Workers, and what went wrong lately, for people.
#pragma once

#include "proto/service.pb.h"

namespace twobody {

void PrintWorkers(const v1::StatusReply& reply);
void PrintProblems(const v1::StatusReply& reply);

}  // namespace twobody
