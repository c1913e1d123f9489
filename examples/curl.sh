#!/usr/bin/env bash
# A tour of the API. It changes the demo's farm and adds one of its own.
#
#   farmtwin demo --serve
#   examples/curl.sh [http://127.0.0.1:5080]
set -euo pipefail
api=${1:-http://127.0.0.1:5080}/api/v1

ask() {
  curl --silent --show-error --fail-with-body --noproxy 127.0.0.1 \
    ${FARMTWIN_TOKEN:+--oauth2-bearer "$FARMTWIN_TOKEN"} "$@"
  printf '\n\n'
}

echo '# Which turbines are in alarm, and which has lost the most energy?'
ask "$api/turbines?status=alarm"
ask "$api/turbines?sort=lost-energy&limit=1"

echo '# Three days of one of them, and its alarm marked as seen.'
ask "$api/farms/demo/records?turbine=T07&resolution=day&from=2025-05-28"
ask --json '{"turbine": "T07", "kind": "generator-thermal"}' "$api/farms/demo/acknowledgements"

echo '# Share 15 MW. The key makes a retry harmless.'
ask --header "Idempotency-Key: tour-$$" \
  --json '{"demandKw": 15000, "windSpeedMs": 11, "windDirectionDeg": 240, "apply": true}' "$api/farms/demo/dispatch"

echo '# A record for a new farm, and the same back as CSV.'
ask --json '[{"time": "2025-06-01T00:00Z", "turbine": "A01", "windSpeedMs": 8.1, "powerKw": 930}]' \
  "$api/farms/tour/scada"
ask "$api/farms/tour/records.csv"

echo '# Start a study. Its state is at /studies/ID, and /changes tells when that moves on.'
ask --data-binary "@$(dirname "$0")/derating-study.yaml" --header 'Content-Type: application/yaml' "$api/studies"
