# shellcheck shell=bash
# shellcheck disable=SC2154 # The files sourced below set the variables.
# Sourced by the other scripts: installs what is missing, says so, and puts it on PATH.

# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib/common.sh"
source scripts/lib/jobs.sh
source scripts/lib/system.sh
source scripts/lib/cargo-tools.sh

has_npm_packages() { cmp -s package-lock.json node_modules/.installed-lock; }

install_npm_packages() {
  # Everything is a development dependency, which npm leaves out where NODE_ENV is "production".
  npm ci --include=dev --no-audit --no-fund --no-update-notifier
  cp package-lock.json node_modules/.installed-lock
}

page_setting() { sed -n "s/.* data-$1=\"\([^\"]*\)\".*/\1/p" index.html | head -n 1; }

# Runs the build that index.html asks of Trunk, which then finds it done.
compile_page() {
  cargo fetch --locked
  # An error in the sources is left for Trunk to report: a server should stay up and wait for the fix.
  cargo build --frozen --target "$wasm" --bin "$(page_setting bin)" --profile "$(page_setting cargo-profile-release)" \
    --no-default-features --features "$(page_setting cargo-features)" || true
}

install_build_tools() {
  local tool missing_tools=
  need cc build-essential ca-certificates
  need npm nodejs npm
  for tool in trunk wasm-bindgen; do
    has_tool "$tool" || missing_tools+=" $tool"
  done
  if [[ $missing_tools ]]; then
    say "first start: on two cores, about 3 minutes with prebuilt tools and 8 if they must be compiled"
    [[ -z $releases ]] || need curl curl ca-certificates
  elif [[ ! -d ${CARGO_TARGET_DIR:-target}/$wasm ]]; then
    say "first build of the page: about 3 minutes on two cores"
  fi
  install_packages
  install_rust

  if [[ -z $missing_tools ]] && has_npm_packages; then
    # Trunk runs offline so that it uses the tools on PATH, and passes that on to Cargo.
    cargo fetch --locked
    return
  fi
  for tool in $missing_tools; do
    say "installing $tool $(tool_version "$tool") into $tools"
    start_job "$tool" install_tool "$tool"
  done
  if ! has_npm_packages; then
    say "installing wasm-opt, esbuild and the test tools into node_modules"
    start_job npm install_npm_packages
  fi
  say "compiling the page meanwhile"
  start_job "the page's crates" compile_page
  finish_jobs
  [[ -z $missing_tools ]] || rm -rf "$tool_builds"
  # The shell may remember where it found a tool of the wrong version.
  hash -r
}

install_bench_tools() {
  need_chromium
  install_build_tools
}

install_test_tools() {
  need shellcheck shellcheck
  need parallel parallel
  need curl curl
  need_chromium
  need_firefox
  install_build_tools
  install_rust_linters
  install_veripb
}
