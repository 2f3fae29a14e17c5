//! A passage: its prose, its figure with caption and buttons, and its prediction if it asks for one.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::drawing::Picture;
use super::motion::{use_beat, use_eased};
use super::prose::{paragraphs, sentence};
use crate::components::browser::document;
use crate::components::dispatch::{Dispatch, use_dispatch};
use crate::components::inputs::button;
use crate::model::learn::figure::{Action, Button};
use crate::model::learn::{Msg, Part, Passage, Prediction};
use crate::model::page;
use crate::model::tracked::Tracked;

/// The properties of [`PassageView`] and of its figure.
#[derive(Properties, PartialEq, Clone)]
pub(super) struct PassageProps {
    pub part: Part,
    /// Its place in the whole article.
    pub index: usize,
    pub passage: Tracked<Passage>,
    /// Set if the passage offers a proof, though empty until the reader asks for it.
    pub proof: Option<Html>,
}

#[component]
pub(super) fn PassageView(props: &PassageProps) -> Html {
    let (dispatch, passage) = (use_dispatch(), props.passage.read());
    html! {
        <div class={classes!("passage", passage.prediction.is_some().then_some("prediction"))}>
            <div class="prose">
                if passage.prediction.is_some() { <h3>{ "Predict, then see" }</h3> }
                { paragraphs(passage.prose) }
                if let Some(card) = &props.proof {
                    <div class="proving">
                        { button("Write the proof", true, dispatch.on(page::Msg::WriteProof)) }
                        { card.clone() }
                    </div>
                }
            </div>
            <FigureView ..props.clone() />
            if let Some(prediction) = &passage.prediction {
                { choices(&dispatch, props.index, passage.title, prediction) }
            }
        </div>
    }
}

fn choices(dispatch: &Dispatch, passage: usize, title: &str, prediction: &Prediction) -> Html {
    let &Prediction { answer, guess, .. } = prediction;
    let button = |(choice, text): (usize, &String)| {
        let class = match guess {
            Some(_) if choice == answer => Some("green"),
            Some(guess) if choice == guess => Some("red"),
            _ => None,
        };
        html! {
            <button {class} aria-pressed={(guess == Some(choice)).to_string()} aria-disabled={guess.is_some().to_string()}
                onclick={dispatch.on(Msg::Predict { passage, choice })}>
                <span>{ sentence(text) }</span>
            </button>
        }
    };
    let outcome = guess.map(|guess| {
        let verdict = if guess == answer { "{green Right.}" } else { "{red Not so.}" };
        paragraphs(&[&format!("{verdict} {}", prediction.explanation)])
    });
    html! {
        <div class="answers" role="group" aria-label={format!("Your prediction: {title}")}>
            { for prediction.choices.iter().enumerate().map(button) }
            <div aria-live="polite">{ outcome }</div>
            if guess.is_some() {
                <button class="again" onclick={dispatch.on(Msg::AskAgain { passage }).reform(focus_first_choice)}>
                    { "Ask again" }
                </button>
            }
        </div>
    }
}

/// The button that was pressed is about to go, and must not take the keyboard with it.
fn focus_first_choice(event: MouseEvent) {
    let choices = event.target_unchecked_into::<Element>().parent_element();
    if let Some(first) = choices.and_then(|choices| choices.first_element_child()) {
        first.unchecked_into::<HtmlElement>().focus().ok();
    }
}

/// A component of its own, so that a moving picture does not redraw the prose.
#[component]
fn FigureView(props: &PassageProps) -> Html {
    let (dispatch, passage) = (use_dispatch(), props.passage.read());
    let (figure, index) = (&passage.figure, props.index);
    let act = dispatch.with(move |action| Msg::Act { passage: index, action });
    let pose = use_eased(figure.pose());
    use_beat(props.passage.clone(), figure.beat(), act.clone());
    let frame = use_node_ref();
    use_kept_focus(frame.clone());

    let is_waiting = passage.is_waiting();
    let is_busy = figure.beat().is_some() || figure.is_computing();
    // The address must name this part before it is left, or Back would return to another.
    let (part, leaving) = (props.part, dispatch.clone());
    let leave = move |_| {
        leaving.send(Msg::Reach(Some(part)));
        leaving.write_address();
    };
    html! {
        <figure ref={frame} class="figure" aria-label={passage.title}>
            <div class="figure-head">
                <h3>{ passage.title }</h3>
                if let Some(link) = figure.example() {
                    <a href={format!("#{}", link.to_fragment())} onclick={leave}>{ "Open in the workbench" }</a>
                }
            </div>
            <Picture drawing={figure.draw(&pose)} act={(!is_waiting).then(|| act.clone())} />
            <div class="figure-buttons">
                for button in figure.buttons() {
                    { show_button(&button, is_waiting, &act) }
                }
            </div>
            <figcaption aria-live="polite" aria-busy={is_busy.to_string()}>{ sentence(&figure.caption()) }</figcaption>
        </figure>
    }
}

/// It is never `disabled` outright, since it would then lose the keyboard.
fn show_button(button: &Button, is_waiting: bool, act: &Callback<Action>) -> Html {
    let (action, is_enabled) = (button.action, button.is_enabled && !is_waiting);
    let onclick = is_enabled.then(|| act.reform(move |_| action));
    let class = button.is_leading.then_some("leading");
    html! { <button {class} aria-disabled={(!is_enabled).to_string()} {onclick}>{ button.label }</button> }
}

/// A control of a drawing may cease to be one when it is pressed. The keyboard then moves to the
/// figure's first control, rather than falling back to the top of the page.
#[hook]
fn use_kept_focus(figure: NodeRef) {
    let focused = document().active_element().filter(|focused| {
        focused.matches(".drawing :focus-visible") == Ok(true)
            && figure.get().is_some_and(|figure| figure.contains(Some(focused)))
    });
    use_effect(move || {
        if focused.is_some_and(|before| !before.is_connected() || !before.has_attribute("tabindex"))
            && let Some(figure) = figure.cast::<Element>()
            && let Ok(Some(successor)) = figure.query_selector("[role=button], button")
        {
            // An SVG element has the same method.
            successor.unchecked_into::<HtmlElement>().focus().ok();
        }
    });
}
