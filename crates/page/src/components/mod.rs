//! The Yew front end. It shows [`crate::model`]'s state, and turns events into its messages.
//!
//! [`app::App`] owns the state. Every other component gets the part that it shows as properties,
//! and is drawn again only when those differ. Messages go back through [`dispatch::Dispatch`].
//! A function in lower case that returns `Html` is a piece of the component that calls it.

mod app;
mod browser;
mod chart;
mod code_choice;
mod decode;
mod dispatch;
mod distance;
mod downloads;
mod edit_then_click;
mod files;
mod header;
mod history;
mod inputs;
mod keys;
mod learn;
mod loader;
mod menu;
mod panels;
mod picture;
mod proof;
mod rates;
mod redraws;
mod run_controls;
mod search;
mod settings;
mod sharing;
mod term;
mod web_workers;
mod witness;
mod words;

/// Takes over the document's body, in place of the outline that `index.html` shows meanwhile.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::show_crash(&panic.to_string())));
    yew::Renderer::<app::App>::new().render();
}
