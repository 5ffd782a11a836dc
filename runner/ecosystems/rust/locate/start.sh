# Has Cargo build the workspace's own packages with counters, and start each program through run-covered.cjs.

# Without this, a panic names only its own line.
[ -n "$INQUEST_TRACE_FOCUS" ] || export RUST_BACKTRACE="${RUST_BACKTRACE:-1}"

if inquest_rustc=$(rustc -vV 2>/dev/null); then
  inquest_host=$(printf '%s\n' "$inquest_rustc" | sed -n 's/^host: //p')
  inquest_llvm=$(printf '%s\n' "$inquest_rustc" | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')

  # The format of profiles changes with LLVM's version, so only tools of the compiler's own will do.
  INQUEST_LLVM_COV=
  for inquest_tool in "$(rustc --print sysroot)/lib/rustlib/$inquest_host/bin/llvm-cov" "llvm-cov-$inquest_llvm" llvm-cov; do
    if "$inquest_tool" --version 2>/dev/null | grep -q "LLVM version $inquest_llvm\."; then
      INQUEST_LLVM_COV=$inquest_tool
      break
    fi
  done

  if [ -n "$INQUEST_LLVM_COV" ]; then
    export INQUEST_LLVM_COV
    export RUSTC_WORKSPACE_WRAPPER="$INQUEST_RUST_TOOLS/rustc-covered.sh"
    export LLVM_PROFILE_FILE="$INQUEST_TRACE_FOLDER/rust-counters/%m.profraw"
    export "CARGO_TARGET_$(printf %s "$inquest_host" | tr 'a-z.-' 'A-Z__')_RUNNER=$INQUEST_RUST_TOOLS/run-covered.sh"
    # Each example in the documentation is a program to compile, and none of them would be measured.
    if [ -n "$INQUEST_TRACE_FOCUS" ]; then export RUSTDOCFLAGS="$RUSTDOCFLAGS --test-args --list"; fi
  else
    echo "Rust's coverage needs llvm-cov and llvm-profdata of LLVM $inquest_llvm on the runner, as from \"rustup component add llvm-tools\"." >>"$INQUEST_TRACE_FOLDER/missing"
  fi
fi
