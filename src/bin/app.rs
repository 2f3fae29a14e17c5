//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mldec::ui::start();
}
