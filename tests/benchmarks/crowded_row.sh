# shellcheck shell=bash disable=SC2154
# Solves the family's first members, and prints how many were decided within the limit, and how fast.
crowded_row() { # KEYS RULE COUNT SECONDS
  local index start status
  echo "market:$1, $2, $3 instances, $4 s each"
  for ((index = 0; index < $3; index++)); do
    "$twobody" generate "market:$1" --index "$index" >"$scratch/market.txt"
    start=$EPOCHREALTIME status=0
    "$twobody" solve "$scratch/market.txt" --rule "$2" --timeout "$4" >/dev/null || status=$?
    echo "$status $start $EPOCHREALTIME"
  done | awk '{ print $3 - $2, $1 }' | sort -g | awk '
    BEGIN { split("stable,none,bad input,timeout", words, ",") }
    { seconds[$2, ++count[$2]] = $1 }
    END {
      for (status = 0; status <= 3; status++) {
        if (!(n = count[status])) continue
        printf "  %2d %-8s median %6.3f s, slowest %6.3f s\n", n, words[status + 1],
          seconds[status, int((n + 1) / 2)], seconds[status, n]
      }
    }'
}
