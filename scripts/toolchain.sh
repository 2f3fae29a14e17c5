# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, says so, and puts it on PATH.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
tools=${MLDEC_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/mldec}
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
mkdir -p "$tools"
export PATH="$tools/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { echo "mldec: $*" >&2; }
has() { command -v "$1" >/dev/null; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# need COMMAND PACKAGE...: installs Debian's packages unless the command exists.
need() {
  has "$1" && return
  has apt-get || {
    say "please install $1, then run this again"
    exit 1
  }
  say "installing ${*:2} with apt-get"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}"
}

has_wasm_target() { has rustc && compgen -G "$(rustc --print target-libdir --target $wasm)/libstd-*" >/dev/null; }

use_debian_rust() {
  export PATH="$tools/debian-rust/bin:$PATH"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

install_rust() {
  if has_wasm_target; then
    return
  elif [[ -x $tools/debian-rust/bin/rustc && $(cat /usr/lib/rustlib/$wasm/lib/built-by 2>/dev/null) == "$(/usr/bin/rustc -V)" ]]; then
    use_debian_rust
  elif has rustup && say "adding the $wasm target with rustup" && rustup target add $wasm; then
    return
  elif has apt-get; then
    say "rustup cannot supply $wasm; installing Debian's Rust and building its standard library"
    as_root scripts/debian-wasm-toolchain "$tools/debian-rust" >/dev/null
    use_debian_rust
  else
    say "please install Rust with rustup, then run this again"
    exit 1
  fi
}

# Debug builds of these tools compile in a third of the time and are fast enough.
install_cargo_tools() {
  local bindgen_version
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [[ $(trunk --version 2>/dev/null) != "trunk $trunk_version" ]]; then
    say "installing Trunk $trunk_version into $tools"
    cargo install --root "$tools/tools" --locked --debug "trunk@$trunk_version"
  fi
  if [[ $(wasm-bindgen --version 2>/dev/null) != "wasm-bindgen $bindgen_version" ]]; then
    say "installing wasm-bindgen $bindgen_version into $tools"
    cargo install --root "$tools/tools" --debug "wasm-bindgen-cli@$bindgen_version" --bin wasm-bindgen
  fi
}

install_node_tools() {
  need npm nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "installing wasm-opt and the test tools into node_modules"
    npm ci
    cp package-lock.json node_modules/.installed-lock
  fi
}

install_build_tools() {
  need cc build-essential ca-certificates
  install_rust
  install_cargo_tools
  install_node_tools
  # Trunk runs offline so that it uses the tools above, and passes that on to Cargo.
  cargo fetch --locked
}

install_chromium() {
  [[ -n ${CHROMIUM:-} ]] || has google-chrome || has chromium-browser || need chromium chromium fonts-dejavu-core
}

install_test_tools() {
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
  need shellcheck shellcheck
  need parallel parallel
  install_chromium
  [[ -n ${FIREFOX:-} ]] || has firefox || need firefox-esr firefox-esr
}
