//! The title bar: tabs, presenting, sharing, export and theme. `index.html` has its outline, for
//! while the wasm loads; keep the two alike.

use yew::prelude::*;

use super::browser::{self, use_theme};
use super::dispatch::{Dispatch, use_dispatch};
use super::menu::Menu;
use super::sharing::{Shareable, use_sharing};
use crate::model::export::Export;
use crate::model::framing::Framing;
use crate::model::link::fits_in_link;
use crate::model::page::{Msg, Page};
use crate::model::palette::Theme;
use crate::model::panel::Tab;

/// The properties of [`Header`].
#[derive(Properties, PartialEq)]
pub(super) struct HeaderProps {
    tab: Tab,
    framing: Framing,
    /// Only a tree can be stepped through with a clicker.
    can_present: bool,
    /// A link to a large code comes with a warning.
    fits_in_link: bool,
    /// The files that can be saved now.
    exports: &'static [(&'static str, Export)],
    offers_proof: bool,
}

impl From<&Page> for HeaderProps {
    fn from(page: &Page) -> Self {
        Self {
            tab: page.tab,
            framing: page.shared.framing,
            can_present: page.shows_tree(),
            fits_in_link: page.link().codes().iter().all(|(_, code)| fits_in_link(code)),
            exports: Export::menu(page),
            offers_proof: page.offers_proof(),
        }
    }
}

#[component]
pub(super) fn Header(props: &HeaderProps) -> Html {
    let (dispatch, theme) = (use_dispatch(), use_theme());
    let (note, share) = use_sharing(props.fits_in_link);
    let action = |label: &'static str, onclick: Callback<MouseEvent>| {
        html! { <button class="quiet" {onclick}>{ label }</button> }
    };
    let copy_link = action("Copy link", share.reform(|_| Shareable::Link));
    let opener = dispatch.clone();
    let open_whole = move |_| opener.get_address(Framing::Workbench, browser::open_in_new_tab);
    html! {
        <header>
            <h1>{ "mldec" }</h1>
            if props.framing == Framing::Workbench { { tabs(&dispatch, props.tab) } }
            { note }
            <div class="actions">
                if props.can_present && props.framing != Framing::Embedded || props.framing == Framing::Presentation {
                    { present_button(&dispatch, props.framing == Framing::Presentation) }
                }
                if props.framing != Framing::Presentation { { copy_link } }
                if props.framing == Framing::Embedded { { action("Open the whole page", open_whole.into()) } }
                if props.framing == Framing::Workbench {
                    if props.tab != Tab::Learn {
                        <Menu label="Export">
                            for &(label, export) in props.exports { { action(label, dispatch.save(export)) } }
                            if props.offers_proof { { action("Proof for VeriPB", dispatch.on(Msg::WriteProof)) } }
                            { action("Copy embed code", share.reform(|_| Shareable::EmbedCode)) }
                        </Menu>
                    }
                    { theme_button(&dispatch, theme) }
                }
            </div>
        </header>
    }
}

fn tabs(dispatch: &Dispatch, current: Tab) -> Html {
    html! {
        <div class="tabs" role="tablist" aria-label="Task">
            for (_, tab) in Tab::ALL {
                <button role="tab" aria-selected={(current == tab).to_string()} onclick={dispatch.on(Msg::SwitchTo(tab))}>
                    { tab.title() }
                </button>
            }
        </div>
    }
}

/// One button for both ways, so that the keyboard keeps its place.
fn present_button(dispatch: &Dispatch, is_presenting: bool) -> Html {
    let switch = dispatch.with(move |_| {
        if is_presenting {
            return Msg::SetFraming(Framing::Workbench);
        }
        // Browsers allow this only straight after a click.
        browser::enter_full_screen();
        Msg::SetFraming(Framing::Presentation)
    });
    html! { <button class="quiet present" onclick={switch}>{ if is_presenting { "Leave" } else { "Present" } }</button> }
}

fn theme_button(dispatch: &Dispatch, theme: Theme) -> Html {
    let (other, label) = match theme {
        Theme::Light => (Theme::Dark, "Dark theme"),
        Theme::Dark => (Theme::Light, "Light theme"),
    };
    let switch = dispatch.with(move |_| {
        browser::remember_theme(other);
        Msg::SetTheme(other)
    });
    html! { <button class="quiet" onclick={switch}>{ label }</button> }
}
