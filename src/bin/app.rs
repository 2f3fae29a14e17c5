//! The page and its workers, which all run this one wasm file.

fn main() {
    #[cfg(target_arch = "wasm32")]
    match web_sys::window() {
        Some(_) => mldec::ui::start(),
        None => mldec_worker::worker::start(),
    }
}
