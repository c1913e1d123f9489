#!/usr/bin/env bash
# Runs Redis, two silos and a gateway on loopback until Ctrl+C. It needs the .NET SDK, redis-server and curl.
#   deploy/local-cluster.sh [FOLDER [PORT]]
# The twin and the logs are kept in FOLDER. The gateway is at PORT, and the others take the eight ports after it.
# With HISTORY=postgres it also runs PostgreSQL, and keeps the history there.
set -euo pipefail

folder=${1:-.farmtwin/cluster} port=${2:-5080} configuration=${CONFIGURATION:-Release}
source=$(dirname "$0")/../src
mkdir -p "$folder"
for project in Silo Gateway; do
  dotnet build "$source/$project" --configuration "$configuration" --verbosity quiet --nologo >&2
done

started=()
start() {
  # In a process group of its own, so that Ctrl+C reaches only this script.
  set -m
  "${@:2}" >"$folder/$1.log" 2>&1 </dev/null &
  set +m
  started=("$!" "${started[@]}")
}

# The last to start stops first, so Redis outlasts the silos.
stop() {
  for process in "${started[@]}"; do
    kill "$process" 2>/dev/null && wait "$process" || true
  done
}

await() {
  until "${@:2}" >/dev/null 2>&1; do
    kill -0 "${started[0]}" 2>/dev/null || { tail "$folder/$1.log" >&2; exit 1; }
    sleep 0.2
  done
}

node() {
  start "$1" dotnet "$source/$2/bin/$configuration/net10.0/FarmTwin.$2.dll" --urls "http://127.0.0.1:$3" "${@:4}"
  await "$1" grep -q 'Application started' "$folder/$1.log"
}

trap stop EXIT
trap 'exit 0' INT TERM

start redis redis-server --bind 127.0.0.1 --port $((port + 1)) --dir "$folder" --appendonly yes --appendfsync always
await redis grep -q 'Ready to accept' "$folder/redis.log"

if [[ ${HISTORY:-redis} == postgres ]]; then
  # Debian keeps its programs off the path, and they do not run as root.
  PATH=$PATH:$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
  as_user=()
  mkdir -p "$folder/postgres"
  if ((EUID == 0)); then
    as_user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
    chown 65534:65534 "$folder/postgres"
  fi
  [[ -f $folder/postgres/PG_VERSION ]] ||
    "${as_user[@]}" initdb -D "$folder/postgres" --auth=trust --username=twin --encoding=UTF8 --no-locale >/dev/null
  start postgres "${as_user[@]}" postgres -D "$folder/postgres" -h 127.0.0.1 -p $((port + 8)) -k ''
  await postgres grep -q 'ready to accept' "$folder/postgres.log"
  export FarmTwin__Postgres="Host=127.0.0.1;Port=$((port + 8));Database=postgres;Username=twin"
fi

export FarmTwin__Redis=127.0.0.1:$((port + 1))
node silo-1 Silo $((port + 2)) --FarmTwin:SiloPort $((port + 3)) --FarmTwin:ClientPort $((port + 4))
node silo-2 Silo $((port + 5)) --FarmTwin:SiloPort $((port + 6)) --FarmTwin:ClientPort $((port + 7))
node gateway Gateway "$port"
await gateway curl --fail --noproxy '*' "http://127.0.0.1:$port/health/ready"

echo "The cluster is ready at http://127.0.0.1:$port until Ctrl+C."
wait
