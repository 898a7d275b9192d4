#!/bin/bash
# Runs under a real systemd, in the container that systemd_test.cc boots.
set -euo pipefail
PATH=/opt/twobody:$PATH
join=(--join /etc/twobody/join.json)

await() { for _ in {1..600}; do "$@" && return; sleep 0.2; done; return 1; }
is() { [[ $(systemctl show --value --property "$2" "twobody-$1") == "$3" ]]; }
has_worker() { twobody status --workers --json "${join[@]}" 2>/dev/null | grep -q '"threads"'; }

systemctl start twobody-coordinator
await test -e /var/lib/twobody/join.json
install -D -m 600 /var/lib/twobody/join.json /etc/twobody/join.json
for _ in {1..7}; do systemctl restart twobody-worker; done
await has_worker
echo "started seven times"
twobody run a cycle:couples=5 "${join[@]}" 2>/dev/null | sed -n 1p

for unit in coordinator worker; do
  systemctl kill --kill-whom main --signal KILL "twobody-$unit"
  await is "$unit" NRestarts 1
done
echo "restarted after a kill"
twobody run b cycle:couples=4 "${join[@]}" 2>/dev/null | sed -n 1p

systemctl stop twobody-worker twobody-coordinator
is worker Result success
is coordinator Result success
echo "stopped in good order"

mkdir -p /etc/default
echo 'TWOBODY_OPTIONS="--threads 0"' >/etc/default/twobody-worker
systemctl start twobody-worker
await is worker ActiveState failed
echo "a worker with wrong options stays stopped"
