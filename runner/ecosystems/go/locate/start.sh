# Has the go command build the repository's modules with counters, and start each program through run-covered.cjs.
if command -v go >/dev/null; then
  inquest_flags="-cover -covermode=atomic -coverpkg=$INQUEST_GO_PACKAGES -vet=off -count=1"
  inquest_flags="$inquest_flags '-exec=\"$INQUEST_NODE\" \"$INQUEST_GO_TOOLS/run-covered.cjs\"'"

  # A test that panics ends its process before the profile is written, so the testing package is given a call that
  # writes it first. Go allows no overlay of a toolchain that it has downloaded into its module cache.
  inquest_testing="$(go env GOROOT)/src/testing/testing.go"
  case $inquest_testing in "$(go env GOMODCACHE)"/*) ;; *)
    sed 's/doPanic := func(err any) {$/& if CoverMode() != "" { coverReport() }/' "$inquest_testing" >"$INQUEST_GO_CACHE/testing.go" &&
      printf '{"Replace":{"%s":"%s"}}' "$inquest_testing" "$INQUEST_GO_CACHE/testing.go" >"$INQUEST_GO_CACHE/overlay.json" &&
      inquest_flags="$inquest_flags '-overlay=$INQUEST_GO_CACHE/overlay.json'"
    ;;
  esac

  GOFLAGS="$(go env GOFLAGS) $inquest_flags"
  GOCOVERDIR="$INQUEST_TRACE_FOLDER/go-counters"
  mkdir -p "$GOCOVERDIR"
  export GOFLAGS GOCOVERDIR
fi
