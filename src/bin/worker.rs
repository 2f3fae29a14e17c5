//! The web worker.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mldec::worker::start();
}
