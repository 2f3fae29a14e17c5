//! The card of a proof for VeriPB: its progress, and then its two files.

use yew::prelude::*;

use super::dispatch::Dispatch;
use super::inputs::button;
use crate::model::export::Export;
use crate::model::page::{Msg, Page};

/// Each file has a button, since browsers may block a second download from one click.
pub(super) fn card(page: &Page, dispatch: &Dispatch) -> Html {
    let Some(proof) = page.proof_on_show() else { return Html::default() };
    let is_busy = proof.is_under_way();
    let (problem, steps) = (Export::Problem.file_name(page), Export::Proof.file_name(page));
    html! {
        <section class="proof" aria-label="Proof for VeriPB">
            <p aria-live="polite" aria-busy={is_busy.to_string()}>{ proof.status() }</p>
            if proof.is_written() {
                <p>{ "Save both files, and check them with " }<code>{ format!("veripb {problem} {steps}") }</code></p>
                <p class="aside">{ proof.caveat() }</p>
                { button(format!("Save {problem}"), true, dispatch.save(Export::Problem)) }
                { button(format!("Save {steps}"), true, dispatch.save(Export::Proof)) }
            }
            { button(String::from(if is_busy { "Cancel" } else { "Close" }), true, dispatch.on(Msg::CloseProof)) }
        </section>
    }
}
