#!/bin/sh
# Cargo compiles the workspace's own packages through this, and keeps what it builds apart from its usual output.
case " $* " in *" --crate-name build_script_"* | *" --crate-type proc-macro "* | *" --print"* | *" -vV "*) exec "$@" ;; esac

# A profile can be read only with the program that wrote it, and tests and scripts may start any of these.
for argument; do
  case $before in --crate-name) name=$argument ;; --out-dir) folder=$argument ;; --crate-type) type=$argument ;; esac
  case $argument in extra-filename=*) suffix=${argument#*=} ;; esac
  before=$argument
done
if [ "$type" = bin ]; then printf '%s\n' "$folder/$name$suffix" >>"$INQUEST_RUST_CACHE/programs"; fi

exec "$@" -C instrument-coverage
