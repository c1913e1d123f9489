#!/usr/bin/env bash
# The whole loop on this machine: a broker, the twin, and a simulated farm with a receiver for its alarms.
# It needs mosquitto (apt-get install mosquitto), and keeps nothing. Usage: run.sh [FIRST_OF_THREE_PORTS]
set -euo pipefail
cd "$(dirname "$0")/../.."

port=${1:-18830}
broker=mqtt://127.0.0.1:$port
twin=http://127.0.0.1:$((port + 1))
receiver=http://127.0.0.1:$((port + 2))/

PATH=$PATH:/usr/sbin
hash mosquitto || { echo 'Install mosquitto first.' >&2; exit 1; }
[[ -n ${SKIP_BUILD:-} ]] || { dotnet build src/Cli && dotnet build examples/LiveLoop; } >&2

work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$work"' EXIT

printf 'listener %s 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n' "$port" >"$work/mosquitto.conf"
mosquitto -c "$work/mosquitto.conf" 2>"$work/broker.log" &

dotnet src/Cli/bin/Debug/net10.0/farmtwin.dll serve --store "$work/store" --urls "$twin" \
  --mqtt "$broker" --send-references --webhook "$receiver" 2>"$work/twin.log" &
until grep -qs 'Taking records' "$work/twin.log" && grep -qs 'Serving' "$work/twin.log"; do
  (($(jobs -rp | wc -l) == 2)) || { cat "$work"/*.log >&2; exit 1; }
  sleep 0.5
done

echo "While this runs, the dashboard is at $twin."
dotnet examples/LiveLoop/bin/Debug/net10.0/LiveLoop.dll "$twin" "$broker" "$receiver" "$work/store/webhook-secret"
