//! The root component. It owns the page's state, and joins it to the browser: workers, animation
//! frames, the address bar and storage.

use std::cell::Cell;

use gloo_events::EventListener;
use yew::prelude::*;

use super::browser::{self, LocalStorage, listen, window};
use super::dispatch::Dispatch;
use super::header::Header;
use super::history::{History, address_of};
use super::keys::Shortcuts;
use super::loader::LoaderPanel;
use super::redraws::Redraws;
use super::web_workers::{WebWorkers, WorkerEvent, WorkerId};
use super::{
    decode, distance, downloads, edit_then_click, files, learn, proof, rates, run_controls,
};
use crate::model::export::Export;
use crate::model::framing::Framing;
use crate::model::link::Link;
use crate::model::page::{self, Page};
use crate::model::palette::Theme;
use crate::model::panel::Tab;

/// The whole page.
pub(super) struct App {
    page: Page,
    workers: WebWorkers,
    history: History,
    redraws: Redraws,
    dispatch: Dispatch,
    shortcuts: Shortcuts,
    /// What had the keyboard before the last redraw.
    focused: Cell<Option<web_sys::Element>>,
    _listeners: Vec<EventListener>,
}

/// Everything that can happen to the page.
pub(super) enum Msg {
    /// An action of the user's.
    Page(page::Msg),
    /// The address has changed: by Back, by a link, or by hand.
    FollowAddress,
    Worker(WorkerId, WorkerEvent),
    AnimationFrame,
    Save(Export),
    WriteAddress,
    /// Hands over an address for what is on show, in this framing.
    GetAddress(Framing, Callback<String>),
}

impl Component for App {
    type Message = Msg;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let dispatch = Dispatch::new(link.callback(|message| message));
        let mut app = Self {
            page: Page::default(),
            workers: WebWorkers::new(link.callback(|(id, event)| Msg::Worker(id, event))),
            history: History::default(),
            redraws: Redraws::new(link.callback(|()| Msg::AnimationFrame)),
            shortcuts: Shortcuts::new(dispatch.clone()),
            focused: Cell::default(),
            _listeners: listen_to_window(context, &dispatch),
            dispatch,
        };
        app.page.update(page::Msg::SetTheme(browser::preferred_theme()));
        Component::update(&mut app, context, Msg::FollowAddress);
        app
    }

    fn update(&mut self, _: &Context<Self>, message: Msg) -> bool {
        let must_draw = match message {
            // Sent for every pixel that the pointer moves.
            Msg::Page(page::Msg::PointAt(bit)) if bit == self.page.shared.pointed_bit => false,
            Msg::Page(message) => {
                self.page.update(message);
                self.drive(0.0);
                true
            }
            Msg::FollowAddress => {
                self.history.open_address(&mut self.page);
                self.drive(0.0);
                true
            }
            Msg::Worker(id, event) => {
                self.hear(id, event);
                false
            }
            Msg::AnimationFrame => self.play_frame(),
            Msg::Save(export) => {
                downloads::save(export, &self.page, &self.dispatch);
                false
            }
            Msg::WriteAddress => {
                self.history.flush(&self.page.link());
                false
            }
            Msg::GetAddress(framing, take) => {
                take.emit(address_of(&Link { framing, ..self.page.link() }));
                false
            }
        };
        if must_draw {
            self.history.record(&mut self.page);
            self.shortcuts.follow(&self.page);
            self.redraws.begin_drawing(&self.page);
            browser::apply_theme(self.page.shared.theme);
            browser::apply_framing(self.page.shared.framing);
        }
        must_draw
    }

    fn view(&self, _: &Context<Self>) -> Html {
        self.focused.set(browser::document().active_element());
        let (page, shared) = (&self.page, &self.page.shared);
        let mut proof = proof::card(page, &self.dispatch);
        let (form, stage) = match page.tab {
            Tab::Decoding => decode::view(&page.decode, shared),
            Tab::Distance => distance::view(&page.distance, shared),
            Tab::Rates => rates::view(&page.rates, shared),
            Tab::Learn => learn::view(&page.learn, std::mem::take(&mut proof)),
        };
        html! {
            <ContextProvider<Dispatch> context={self.dispatch.clone()}>
            <ContextProvider<Theme> context={shared.theme}>
                <div class="page">
                    <Header ..page.into() />
                    <main>
                        { proof }
                        if let Some(text) = &shared.alert {
                            <div class="alert">
                                <p role="alert">{ text }</p>
                                <button onclick={self.dispatch.on(page::Msg::DismissAlert)}>{ "Dismiss" }</button>
                            </div>
                        }
                        <div class="form">{ form }</div>
                        if page.tab != Tab::Learn { <LoaderPanel ..page.into() /> }
                        { stage }
                    </main>
                </div>
            </ContextProvider<Theme>>
            </ContextProvider<Dispatch>>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.redraws.finish_drawing();
        run_controls::rescue_focus(self.focused.take());
    }
}

impl App {
    fn drive(&mut self, seconds: f64) {
        self.page.drive(seconds, &mut self.workers, &mut LocalStorage);
    }

    fn hear(&mut self, id: WorkerId, event: WorkerEvent) {
        let Some((role, outcome)) = self.workers.accept(id, event) else { return };
        match outcome {
            Ok(reply) => self.page.receive(role, reply),
            Err(cause) => self.page.worker_failed(role, &cause),
        }
        // The worker gets its next command now; the screen can wait.
        self.drive(0.0);
        self.redraws.note_reply(&self.page, role);
    }

    /// Moves playback on by the time since the last frame. Returns whether to draw.
    fn play_frame(&mut self) -> bool {
        let position = |page: &Page| (page.search().player.read().moment, page.is_playing());
        let before = position(&self.page);
        let seconds = self.redraws.begin_frame();
        self.drive(seconds);
        self.redraws.is_due(&self.page, position(&self.page) != before)
    }
}

/// The events that belong to no element of the page.
fn listen_to_window(context: &Context<App>, dispatch: &Dispatch) -> Vec<EventListener> {
    let mut listeners = vec![
        listen(&window(), "popstate", context.link().callback(|_| Msg::FollowAddress)),
        // Without this the browser would leave the page to show a dropped file.
        listen(&window(), "dragover", Callback::from(|event: Event| event.prevent_default())),
        listen(&window(), "drop", files::on_drop(dispatch)),
        listen(&window(), "paste", files::on_paste(dispatch)),
    ];
    // The browser keeps the Escape that ends a full screen to itself.
    let escape = dispatch.on(page::Msg::Escape);
    listeners.push(EventListener::new(&window(), "fullscreenchange", move |_| {
        if !browser::is_full_screen() {
            escape.emit(());
        }
    }));
    listeners.extend(edit_then_click::listeners());
    if let Ok(Some(scheme)) = window().match_media(browser::DARK_QUERY) {
        let follow = dispatch.with(|_| page::Msg::SetTheme(browser::preferred_theme()));
        listeners.push(listen(&scheme, "change", follow));
    }
    listeners
}
