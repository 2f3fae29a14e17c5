//! The whole state of the page, and the changes that span its parts.

mod own_files;
mod rates;

use std::rc::Rc;

use crate::view::loader::Loader;

use crate::distance::Method;
use crate::error::Result;
use crate::search::Question;
use crate::search::events::NodeId;
use crate::view::enumeration::Enumeration;
use crate::view::lessons::{Lesson, Slide};
use crate::view::link::{Link, distance_job};
use crate::view::panel::{Panel, Tab};
use crate::view::player::{Goal, Pace, Player};
use crate::view::rates::{Published, Simulation, Sweep};
use crate::view::tree::TreeView;
use crate::view::workers::{Lane, Slot, Workers};
use crate::worker::job::{CodeSpec, Job, Options};
use crate::worker::protocol::{CodeFacts, Moment, Reply};

pub(crate) struct Page {
    pub tab: Tab,
    /// The tree search of the tab on show.
    pub player: Player,
    /// The other of the two: for a frame, and for the distance.
    parked: Player,
    pub enumeration: Enumeration,
    pub simulation: Simulation,
    /// Curves from the user's files.
    pub overlays: Vec<Published>,
    /// Another run on the same frame, to compare with.
    pub pinned: Option<Player>,
    pub pace: Pace,
    pub tree: TreeView,
    /// The open ones, from the top.
    pub panels: Vec<Panel>,
    pub lesson: Option<&'static Lesson>,
    pub pointed_bit: Option<usize>,
    /// Something that went wrong, until the user dismisses it.
    pub alert: Option<String>,
    facts: Option<(Rc<CodeSpec>, Rc<CodeFacts>)>,
    pub loader: Loader,
    /// The code last asked about, whether or not an answer came.
    described: Option<Rc<CodeSpec>>,
    /// Until the user has touched anything, a refusal is the link's fault.
    is_fresh_from_link: bool,
}

impl Default for Page {
    fn default() -> Self {
        let link = Link::default();
        Self {
            tab: link.tab,
            parked: Player::new(distance_job(link.job.code.clone())),
            enumeration: Enumeration::new(distance_job(link.job.code.clone())),
            simulation: Simulation::new(
                link.job.code.clone(),
                link.job.options.clone(),
                Sweep::default(),
            ),
            overlays: Vec::new(),
            player: Player::new(link.job),
            pinned: None,
            pace: link.pace,
            tree: TreeView::default(),
            panels: link.panels,
            lesson: None,
            pointed_bit: None,
            alert: None,
            facts: None,
            loader: Loader::default(),
            described: None,
            is_fresh_from_link: false,
        }
    }
}

impl Page {
    pub fn link(&self) -> Link {
        if self.tab == Tab::Rates {
            let Simulation { code, options, sweep, .. } = &self.simulation;
            let job = Job { code: code.clone(), options: options.clone(), ..Link::default().job };
            return Link { tab: self.tab, job, sweep: Some(sweep.clone()), ..Link::default() };
        }
        Link {
            tab: self.tab,
            sweep: None,
            job: self.player.job.clone(),
            moment: self.player.destination(),
            selected: self.player.selected,
            pinned: self.pinned.as_ref().map(|pinned| pinned.job.options.clone()),
            pace: self.pace,
            by_bound: self.tree.by_bound,
            collapses: self.tree.collapses,
            panels: self.panels.clone(),
            lesson: self.lesson,
        }
    }

    /// Shows what `link` describes or, if it is damaged, the defaults and the reason.
    pub fn open(&mut self, link: std::result::Result<Link, String>) {
        self.is_fresh_from_link = link.is_ok();
        self.alert = link.as_ref().err().map(|cause| {
            format!("This link cannot be opened: {cause}. Showing the defaults instead.")
        });
        let link = link.unwrap_or_default();
        self.switch_to(link.tab);
        if link.job != self.player.job || self.player.was_cut_short() {
            self.replace_job(link.job);
        }
        link.sweep.into_iter().for_each(|sweep| self.set_sweep(sweep));
        self.player.head_for(Goal::Reach(link.moment));
        self.player.selected = link.selected;
        self.pin(link.pinned);
        (self.tree.by_bound, self.tree.collapses) = (link.by_bound, link.collapses);
        (self.pace, self.panels, self.lesson) = (link.pace, link.panels, link.lesson);
    }

    /// Each tab keeps its run, and all share the code.
    pub fn switch_to(&mut self, tab: Tab) {
        if std::mem::replace(&mut self.tab, tab) != tab {
            (self.pinned, self.lesson, self.pointed_bit) = (None, None, None);
            self.player.pause();
        }
        if self.player.job.distance.is_some() != (tab == Tab::Distance) {
            std::mem::swap(&mut self.player, &mut self.parked);
            self.tree = TreeView::default();
        }
    }

    /// Whether the tab on show runs a tree search.
    pub fn shows_tree(&self) -> bool {
        self.player
            .job
            .distance
            .map_or(self.tab == Tab::Decoding, |strategy| strategy.method == Method::Tree)
    }

    /// Whether the screen changes without the user's doing.
    pub fn is_running(&self) -> bool {
        match self.tab {
            _ if self.shows_tree() => self.player.is_moving(),
            Tab::Rates => self.simulation.is_running(),
            _ => self.enumeration.is_running(),
        }
    }

    fn replace_job(&mut self, job: Job) {
        if job.code != self.parked.job.code {
            let mut other =
                Job { code: job.code.clone(), choices: None, ..self.parked.job.clone() };
            other.frame.forget_llrs();
            self.loader.frames = None;
            self.parked = Player::new(other);
        }
        let distance = if job.distance.is_some() { &job } else { &self.parked.job };
        if *distance != self.enumeration.job {
            self.enumeration = Enumeration::new(distance.clone());
        }
        if let CodeSpec::Loaded { .. } = *job.code {
            self.loader.code = Some(job.code.clone());
        }
        // Keeping the frame on show until its successor arrives keeps the LLR fields in place.
        let received = self.player.received.take().filter(|_| job.code == self.player.job.code);
        self.player = Player::new(job);
        self.player.received = received;
        self.tree = TreeView {
            by_bound: self.tree.by_bound,
            collapses: self.tree.collapses,
            ..TreeView::default()
        };
        self.pointed_bit = None;
        self.set_sweep(self.simulation.sweep.clone());
    }

    /// Sets up another run. Choices made by hand belong to the old one, and so does a lesson.
    pub fn change_job(&mut self, change: impl FnOnce(&mut Job)) {
        let mut job = self.player.job.clone();
        job.choices.iter_mut().for_each(Vec::clear);
        change(&mut job);
        if job == self.player.job && !self.player.was_cut_short() {
            return;
        }
        let is_by_hand = job.choices.is_some();
        self.replace_job(job);
        (self.lesson, self.alert, self.is_fresh_from_link) = (None, None, false);
        if is_by_hand {
            self.player.head_for(Goal::Reach(Moment::END));
            self.pin(Some(self.player.job.options.clone()));
        } else {
            self.pin(self.link().pinned);
        }
    }

    pub fn set_code(&mut self, code: Rc<CodeSpec>) {
        self.change_job(|job| {
            job.code = code;
            job.frame.forget_llrs();
        });
    }

    pub fn set_options(&mut self, changes: &[(&str, &str)]) -> Result<()> {
        let mut options = self.player.job.options.clone();
        changes.iter().try_for_each(|(key, text)| options.set(key, text))?;
        self.change_job(|job| job.options = options);
        Ok(())
    }

    pub fn use_redundant_cuts(&mut self, wanted: bool) {
        self.change_job(|job| {
            // The shortcuts work with sums of rows too, and would leave no tree to look at.
            for (key, off) in [("rounds", "0"), ("best-bound-rounds", "0"), ("shortcuts", "off")] {
                job.options.reset(key);
                if !wanted {
                    job.options.set(key, off).expect("in range");
                }
            }
        });
    }

    /// The frame's LLRs, with the user's edits.
    pub fn llr(&self) -> Option<&[f64]> {
        self.player.job.frame.edited.as_deref().or(self
            .player
            .received
            .as_ref()
            .map(|received| &received.llr[..]))
    }

    pub fn set_llr(&mut self, bit: usize, value: f64) -> Result<()> {
        let Some(mut llr) = self.llr().map(<[f64]>::to_vec) else { return Ok(()) };
        llr[bit] = value;
        crate::objective::check_frame(&llr, llr.len())?;
        self.change_job(|job| job.frame.edited = Some(llr));
        Ok(())
    }

    /// Hands the choices to the user, with the solver's own run pinned to compare with, or back.
    pub fn branch_by_hand(&mut self, by_hand: bool) {
        self.change_job(|job| {
            job.choices = by_hand.then(Vec::new);
            job.options.reset("shortcuts");
            if by_hand {
                // They would prove most short codes before there is anything to choose.
                job.options.set("shortcuts", "off").expect("a known value");
            }
        });
        if by_hand {
            self.panels = vec![Panel::Node];
        } else {
            self.pinned = None;
        }
    }

    pub fn undo_choice(&mut self) {
        let mut choices = self.player.job.choices.clone();
        choices.as_mut().map(Vec::pop);
        self.change_job(|job| job.choices = choices);
    }

    /// Runs `options` on the current frame in the background, to its end.
    pub fn pin(&mut self, options: Option<Options>) {
        let job = options.map(|options| Job { options, choices: None, ..self.player.job.clone() });
        if job.as_ref() != self.pinned.as_ref().map(|pinned| &pinned.job) {
            self.pinned = job.map(|job| Player::in_slot(Slot::Pinned, job));
            self.pinned.iter_mut().for_each(|pinned| pinned.head_for(Goal::Reach(Moment::END)));
        }
    }

    /// A click on a node: the answer to "which node?", or else a wish to inspect it.
    pub fn activate_node(&mut self, node: NodeId) {
        let snapshot = self.player.snapshot();
        if snapshot.question == Some(Question::WhichNode) && snapshot.node(node).decision.is_none()
        {
            return self.player.choose(node);
        }
        self.tree.expanded.push(node);
        self.player.pause();
        self.player.selected = Some(node);
        self.show(Panel::Node);
    }

    pub fn run(&mut self) {
        (self.alert, self.loader.is_open) = (None, false);
        if self.tab == Tab::Rates {
            return self.simulation.run();
        } else if !self.shows_tree() {
            return self.enumeration.run();
        }
        self.player.run();
        // The invitation to lessons gives way to what the run produces.
        if self.panels == [Panel::Lessons] {
            self.panels = vec![Panel::Result];
        }
    }

    pub fn pause(&mut self) {
        match self.tab {
            _ if self.shows_tree() => self.player.pause(),
            Tab::Rates => self.simulation.pause(),
            _ => self.enumeration.pause(),
        }
    }

    pub fn step(&mut self) {
        self.loader.is_open = false;
        self.player.head_for(Goal::Steps(1));
        if self.panels == [Panel::Lessons] {
            self.panels = vec![Panel::Node];
        }
    }

    pub fn can_stop(&self) -> bool {
        self.player.can_stop() || self.pinned.as_ref().is_some_and(Player::can_stop)
    }

    pub fn stop(&mut self) {
        if !self.shows_tree() {
            return self.enumeration.stop();
        }
        self.player.stop();
        self.pinned.iter_mut().for_each(Player::stop);
    }

    /// Opens `panel` at the top.
    pub fn show(&mut self, panel: Panel) {
        self.panels.retain(|&open| open != panel && open != Panel::Lessons);
        self.panels.insert(0, panel);
    }

    pub fn toggle(&mut self, panel: Panel) {
        if self.panels.contains(&panel) {
            self.panels.retain(|&open| open != panel);
        } else {
            self.show(panel);
        }
    }

    /// The lesson's text for the moment on show, and its index.
    pub fn slide(&self) -> Option<(usize, &'static Slide)> {
        self.lesson?.slide_at(&self.link())
    }

    pub fn receive(&mut self, lane: Lane, reply: Reply) {
        match (lane, reply) {
            (Lane::Codes, reply) => self.hear_of_code(reply),
            (Lane::Prover(_), reply) => self.enumeration.receive(reply),
            (Lane::Decoder(_), reply) => self.batch_mut().map_or((), |batch| batch.receive(reply)),
            (Lane::Simulator(_), reply) => self.simulation.receive(reply),
            (Lane::Search(Slot::Decoding), Reply::Refused(cause)) if self.is_fresh_from_link => {
                self.open(Err(cause))
            }
            (lane, reply) => {
                if let Some(player) = self.player_of(lane) {
                    player.receive(lane, reply);
                }
            }
        }
    }

    /// A worker has died, or never started. Its successor starts with the next command.
    pub fn worker_failed(&mut self, lane: Lane, cause: &str) {
        self.alert = Some(format!(
            "The decoder's worker stopped: {cause}. It is restarted when you press Run."
        ));
        self.loader.is_reading &= lane != Lane::Codes;
        if lane != Lane::Codes {
            self.is_fresh_from_link = false;
            self.receive(lane, Reply::Refused("its worker stopped".into()));
        }
    }

    fn player_of(&mut self, lane: Lane) -> Option<&mut Player> {
        let (Lane::Search(slot) | Lane::Replay(slot)) = lane else { return None };
        [&mut self.player, &mut self.parked]
            .into_iter()
            .chain(&mut self.pinned)
            .find(|player| player.slot == slot)
    }

    /// Lets `seconds` of playback pass, and gives the workers what the present state calls for.
    pub fn update(&mut self, seconds: f64, workers: &mut dyn Workers) {
        self.ask_about_code(workers);
        let shows_phases =
            self.panels.iter().any(|panel| matches!(panel, Panel::Node | Panel::Code));
        self.player.advance(self.pace, seconds);
        if self.shows_tree() {
            self.player.drive(workers, self.pace, shows_phases);
        } else {
            self.player.rest(workers);
        }
        self.parked.rest(workers);
        self.enumeration.drive(workers);
        self.simulation.drive(workers);
        self.drive_batch(workers);
        match &mut self.pinned {
            Some(pinned) => {
                pinned.advance(self.pace, seconds);
                pinned.drive(workers, self.pace, false);
            }
            None => workers.cancel(Lane::Search(Slot::Pinned)),
        }
    }
}
