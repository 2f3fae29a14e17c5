//! The pseudocode, with the current line marked.

use yew::prelude::*;

use crate::ui::handle::Handle;
use crate::view::pseudocode::{LINES, current_line};

pub(super) fn panel(ui: &Handle) -> Html {
    let current = current_line(&ui.page().player.snapshot());
    html! {
        <>
            <h2>{ "Algorithm" }</h2>
            <ol class="pseudocode">
                for (line, depth, text) in LINES {
                    <li class={format!("depth-{depth}")} aria-current={(line == current).then_some("step")}>{ text }</li>
                }
            </ol>
        </>
    }
}
