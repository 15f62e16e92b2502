#!/bin/sh
# Sends events, one JSON object a line, over HTTP.
#   SPILLWAY_TOKEN=... examples/curl/send.sh TRIAL < events.ndjson
set -eu

# The token goes in on a descriptor, so that it never shows in the list of processes.
# A repeat does no harm, so curl may try again when the server answers 503.
curl --silent --show-error --fail-with-body --retry 5 \
    --header @/dev/fd/3 --header 'Content-Type: application/x-ndjson' --data-binary @- \
    "${SPILLWAY_URL:-http://127.0.0.1:8080}/api/v1/trials/${1:?name the trial}/events" 3<<END
Authorization: Bearer ${SPILLWAY_TOKEN:?set SPILLWAY_TOKEN}
END
echo
