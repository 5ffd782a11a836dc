#!/bin/sh
# Cargo splits its runner's command at spaces, which Node's path may hold.
exec "$INQUEST_NODE" "$INQUEST_RUST_TOOLS/run-covered.cjs" "$@"
