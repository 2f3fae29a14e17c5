//! What the user can do to the page. A message that concerns one part is passed on to it.

use std::rc::Rc;

use super::Page;
use crate::model::framing::Framing;
use crate::model::link::Link;
use crate::model::palette::Theme;
use crate::model::panel::{Panel, Tab};
use crate::model::picker::Picked;
use crate::model::player::Goal;
use crate::model::shared::{Alteration, loader};
use crate::model::{decode, distance, introduction, learn, picker, rates, search};
use mldec_core::simulation::DecoderKind;
use mldec_worker::job::{CodeSpec, FrameSpec};

/// An action of the user's. Its values are valid: forms refuse bad input before sending anything.
#[derive(Clone)]
pub(crate) enum Msg {
    Decode(decode::Msg),
    Distance(distance::Msg),
    Rates(rates::Msg),
    Learn(learn::Msg),
    /// For the tree search of the tab on show.
    Search(search::Msg),
    Picker(picker::Msg),
    Loader(loader::Msg),
    /// Shows what a link describes or, if it is damaged, the defaults and the reason.
    Open(Result<Box<Link>, String>),
    /// After an address with no link was opened: plays the example, or shows a still of it.
    Introduce {
        may_move: bool,
    },
    SwitchTo(Tab),
    SetFraming(Framing),
    /// The Escape key: closes the picker, or else the loader, and ends a presentation.
    Escape,
    /// The space bar: starts or pauses whatever the tab on show runs.
    RunOrPause,
    Alter(Alteration),
    /// Changes one entry of a short code's H.
    FlipCell {
        row: usize,
        column: usize,
    },
    /// A file that was chosen, dropped or pasted: a code, frames, or curves.
    LoadFile {
        name: String,
        contents: Vec<u8>,
    },
    /// Decodes a frame of the error-rate simulation on the "Decode" tab.
    WatchFrame {
        frame: FrameSpec,
        /// The practical decoder whose error it was, if it was one.
        failed_decoder: Option<DecoderKind>,
    },
    /// Starts a proof for VeriPB of what the tab on show searches.
    WriteProof,
    /// Cancels it, or lets go of its files.
    CloseProof,
    /// Highlights a bit in every picture, or none.
    PointAt(Option<usize>),
    SetTheme(Theme),
    /// Reports something that went wrong outside the model.
    Alert(String),
    DismissAlert,
}

/// Lets a part's message be sent where the page's is expected.
macro_rules! pass_on {
    ($($part:ident => $variant:ident),*) => {$(
        impl From<$part::Msg> for Msg {
            fn from(message: $part::Msg) -> Self {
                Self::$variant(message)
            }
        }
    )*};
}

pass_on!(decode => Decode, distance => Distance, rates => Rates, learn => Learn, search => Search, picker => Picker, loader => Loader);

impl Page {
    /// Applies `message`. Call [`Self::drive`] afterwards, to start the work that it calls for.
    pub fn update(&mut self, message: impl Into<Msg>) {
        let message = message.into();
        self.shared.is_introducing &= matches!(
            message,
            Msg::PointAt(_) | Msg::SetTheme(_) | Msg::Escape | Msg::Picker(picker::Msg::Close)
        );
        let was_picking = self.shared.picker.is_open();
        if !matches!(message, Msg::Picker(_) | Msg::PointAt(_) | Msg::SetTheme(_)) {
            self.shared.picker.close();
        }
        match message {
            Msg::Decode(message) => self.decode.update(message, &mut self.shared),
            Msg::Distance(message) => self.distance.update(message, &mut self.shared),
            Msg::Rates(message) => self.rates.update(message, &mut self.shared),
            Msg::Learn(message) => self.learn.update(message),
            Msg::Search(message) => {
                let (search, shared) = self.search_mut();
                search.update(message, shared);
            }
            Msg::Picker(message) => self.pick(message),
            Msg::Loader(message) => self.shared.loader.update(message),
            Msg::Open(link) => {
                self.shared.loader.problem = None;
                self.open(link.map(|link| *link));
            }
            Msg::Introduce { may_move } => self.introduce(may_move),
            Msg::SwitchTo(tab) => self.switch_to(tab),
            Msg::SetFraming(framing) => self.set_framing(framing),
            Msg::Escape if was_picking => {}
            Msg::Escape if self.shared.framing == Framing::Presentation => {
                self.set_framing(Framing::Workbench)
            }
            Msg::Escape => self.shared.loader.update(loader::Msg::Close),
            Msg::RunOrPause if self.tab == Tab::Learn => {}
            Msg::RunOrPause => self.update(self.run_or_pause()),
            Msg::Alter(change) => self.shared.alter(change),
            Msg::FlipCell { row, column } => self.flip_cell(row, column),
            Msg::LoadFile { name, contents } => self.load_file(name, contents),
            Msg::WatchFrame { frame, failed_decoder } => self.watch_frame(frame, failed_decoder),
            Msg::WriteProof => self.write_proof(),
            Msg::CloseProof => self.proof = None,
            Msg::PointAt(bit) => self.shared.pointed_bit = bit,
            Msg::SetTheme(theme) => self.shared.theme = theme,
            Msg::Alert(text) => self.shared.alert = Some(text),
            Msg::DismissAlert => self.shared.alert = None,
        }
        self.align_tabs();
    }

    fn introduce(&mut self, may_move: bool) {
        self.shared.is_introducing = true;
        let mut player = self.decode.search.player.edit();
        if may_move { player.run() } else { player.head_for(Goal::Reach(introduction::STILL)) }
    }

    fn set_framing(&mut self, framing: Framing) {
        self.shared.framing = framing;
        self.shared.loader.close();
    }

    fn run_or_pause(&self) -> Msg {
        match self.tab {
            _ if self.is_playing() => search::Msg::Pause.into(),
            _ if self.shows_tree() => search::Msg::Run.into(),
            Tab::Rates if self.rates.simulation.is_running() => rates::Msg::Pause.into(),
            Tab::Rates => rates::Msg::Run.into(),
            _ if self.distance.enumeration.is_running() => distance::Msg::Pause.into(),
            _ => distance::Msg::Run.into(),
        }
    }

    fn pick(&mut self, message: picker::Msg) {
        match self.shared.picker.update(message, &self.shared.code) {
            // Setting it again would discard the user's LLRs.
            Some(Picked { code, .. }) if code == *self.shared.code.spec() => {}
            Some(Picked { code, may_fail: true }) => self.shared.loader.build(code),
            Some(Picked { code, .. }) => self.set_code(code),
            None => {}
        }
    }

    pub(super) fn set_code(&mut self, code: Rc<CodeSpec>) {
        if self.shows_quantum_code() {
            self.distance.scope.quantum = None;
        }
        let (search, shared) = self.search_mut();
        shared.code.choose(code.clone());
        // "Nothing was changed" is no longer true.
        shared.loader.problem = None;
        search.change_job(shared, |job| {
            job.code = code;
            job.frame.forget_llrs();
        });
    }

    fn flip_cell(&mut self, row: usize, column: usize) {
        let (search, shared) = self.search_mut();
        let Some(code) = shared.code.with_cell_flipped(row, column) else { return };
        shared.code.choose(code.clone());
        shared.loader.problem = None;
        // The length stays, so the user's LLRs can too.
        search.change_job(shared, |job| job.code = code);
    }

    fn load_file(&mut self, name: String, contents: Vec<u8>) {
        // The article has no place for what comes of a file.
        if self.tab == Tab::Learn {
            self.switch_to(Tab::Decoding);
        }
        if self.rates.takes(&contents, self.tab == Tab::Rates, &self.shared.code) {
            self.switch_to(Tab::Rates);
            self.rates.update(rates::Msg::LoadCurve { name, contents }, &mut self.shared);
        } else {
            self.shared.loader.load(name, contents);
        }
    }

    fn watch_frame(&mut self, frame: FrameSpec, failed_decoder: Option<DecoderKind>) {
        self.switch_to(Tab::Decoding);
        let (search, shared) = self.search_mut();
        search.change_job(shared, |job| (job.frame, job.choices) = (frame, None));
        (search.failed_decoder, shared.panels) = (failed_decoder, vec![Panel::Result]);
        search.update(search::Msg::Run, shared);
    }
}
