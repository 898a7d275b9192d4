#!/bin/bash
# A {stream} solver whose answer depends on the instance alone. It takes STRESS_PACE seconds over
# each without using the processor, so that a tiny campaign lasts long enough to be disturbed.
exec 3<> <(:)
outcomes=(gave_up none)
while IFS= read -r instance; do
  read -r -t "${STRESS_PACE:-0}" -u 3
  echo "{\"outcome\": \"${outcomes[${#instance} % 2]}\"}"
done
