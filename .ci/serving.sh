# For the scripts that run a server of their own: a folder to work in, free ports, and the server's start and end.
work=$(mktemp -d)
server=
stop() { [[ -z $server ]] || { kill "$server"; wait "$server"; } || true; server=; }
trap 'stop; rm -rf "$work"' EXIT

# Waits for the server to name its address.
address_in() {
  until grep -oE 'http://127.0.0.1:[0-9]+' "$1"; do
    kill -0 "$server" || { cat "$1" >&2; exit 1; }
    sleep 1
  done
}

# The first of sixteen ports below those that the system hands out, and not in use.
port=$((20000 + RANDOM % 600 * 16))
while grep -q ":$(printf %03X $((port / 16))). " /proc/net/tcp; do port=$((port + 16)); done
