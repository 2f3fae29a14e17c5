# shellcheck shell=bash
# Installs Trunk and wasm-bindgen: the official release where it can be had, and from source elsewhere.
# Also VeriPB, which checks the exported proofs.
# shellcheck disable=SC2154 # common.sh sets $tools.

# Where both projects publish their releases. Set to nothing, it turns the downloads off.
releases=${MLDEC_RELEASES-https://github.com}
# Cargo's target folder for both tools. It outlives an interrupted start, so that the next one goes on from there.
tool_builds=$tools/tool-builds

tool_version() {
  case $1 in
    trunk) echo 0.21.14 ;;
    veripb) echo 3.0.2 ;;
    # The program refuses wasm that was built with any other version of the crate.
    wasm-bindgen) sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock ;;
  esac
}

# has_tool TOOL [PROGRAM]: whether the program, by default the one on PATH, runs and is the right version.
has_tool() { [[ $("${2:-$1}" --version 2>/dev/null | tail -n 1) == "$1 $(tool_version "$1")" ]]; }

# The musl builds are static, so they run on any Linux, however old its C library.
release_platform() {
  case $(uname -sm) in
    "Linux x86_64") echo x86_64-unknown-linux-musl ;;
    "Linux aarch64") echo aarch64-unknown-linux-musl ;;
    "Darwin x86_64") echo x86_64-apple-darwin ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
  esac
}

# release_path TOOL PLATFORM
release_path() {
  local version
  version=$(tool_version "$1")
  case $1 in
    trunk) echo "trunk-rs/trunk/releases/download/v$version/trunk-$2.tar.gz" ;;
    wasm-bindgen) echo "wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$2.tar.gz" ;;
  esac
}

pinned_checksum() { awk -v path="$1" '$2 == path { print $1 }' scripts/lib/releases.sha256; }
checksum() { if has sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d ' ' -f 1; }

# Only an archive whose checksum is pinned is fetched, and only one that matches is unpacked.
download_tool() {
  local path expected program folder=$tool_builds/$1-release
  path=$(release_path "$1" "$(release_platform)")
  expected=$(pinned_checksum "$path")
  [[ $releases && $expected ]] || return
  rm -rf "$folder"
  mkdir -p "$folder" "$tools/tools/bin"
  # Gives up on a server that is silent, or so slow that compiling would be quicker.
  curl --fail --silent --location --connect-timeout 5 --speed-limit 30000 --speed-time 8 \
    --output "$folder/archive" "${releases%/}/$path" || return
  if [[ $(checksum "$folder/archive") != "$expected" ]]; then
    say "the download of $1 has the wrong checksum, so it is not used" 2>&3
    return 1
  fi
  tar -xzf "$folder/archive" -C "$folder" || return
  program=$(find "$folder" -type f -name "$1")
  [[ $program ]] && has_tool "$1" "$program" && mv -f "$program" "$tools/tools/bin/$1"
}

# Neither tool does enough work to repay optimising it. The default features are TLS and Trunk's check for
# updates, which an offline Trunk never uses. --force replaces a downloaded program, of which Cargo has no record.
compile_tool() {
  local version package
  version=$(tool_version "$1")
  case $1 in
    trunk) package=("trunk@$version" --locked) ;;
    # Not locked: its lock file names crates so recent that a registry's mirror may lack them.
    wasm-bindgen) package=("wasm-bindgen-cli@$version") ;;
  esac
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
    cargo install "${package[@]}" --bin "$1" --debug --no-default-features \
    --force --root "$tools/tools" --target-dir "$tool_builds"
}

# It does work enough to be optimised, but a little of that is plenty for the tests.
install_veripb() {
  if ! has_tool veripb; then
    say "compiling VeriPB $(tool_version veripb) into $tools, which takes a minute or two"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
      quietly cargo install "veripb@$(tool_version veripb)" --locked --force --root "$tools/tools"
    hash -r
  fi
  MLDEC_VERIPB=$(command -v veripb)
  export MLDEC_VERIPB
}

# To be run as a job.
install_tool() {
  download_tool "$1" && return
  say "no prebuilt $1 is to be had; compiling it" 2>&3
  compile_tool "$1"
}
