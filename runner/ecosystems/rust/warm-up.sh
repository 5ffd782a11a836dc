# Compiles the dependencies, and removes what was built of the repository's own packages: Cargo judges those by file
# times, and the folder is going to lie under other commits. The arguments choose the members, and $tests their tests.
target=$(cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')
[ -n "$target" ] || exit 1
# A folder that was copied from another commit is kept only if this script reaches its end.
rm -f "$target/.dependencies-only"
cargo build "$@"
cargo test "$@" --no-run $tests

set -e
packages=$(cargo tree --workspace --prefix none)
# The compiler checks its incremental cache by content, so that may stay.
mkdir -p "$target/debug/incremental"
mv "$target/debug/incremental" "$target/incremental"
printf '%s\n' "$packages" | awk '/ \(\// { print "--package", $1 }' | sort -u | xargs cargo clean
mkdir -p "$target/debug"
mv "$target/incremental" "$target/debug/incremental"
touch "$target/.dependencies-only"
