//! A branch-and-bound search as the user watches and steers it. "Decode" has one, and so has
//! "Minimum distance", for the paper's method.

mod messages;
mod setup;

pub(crate) use messages::{Msg, Neighbour};

use super::comparison::against_failed_decoder;
use super::link::Link;
use super::player::{Goal, Player};
use super::shared::Shared;
use super::tracked::Tracked;
use super::tree::TreeView;
use super::workers::Workers;
use mldec_core::simulation::DecoderKind;
use mldec_core::wording::grouped;
use mldec_worker::job::Job;

/// A search, how its tree is drawn, and what accompanies it.
pub(crate) struct TreeSearch {
    pub player: Tracked<Player>,
    /// Another run on the same frame, to compare with. It runs to its end unwatched.
    pub pinned: Option<Tracked<Player>>,
    pub tree: TreeView,
    /// The practical decoder that got this frame wrong, if it came from an error-rate run.
    pub failed_decoder: Option<DecoderKind>,
    /// The user's choices on this very job, while "You branch" is off.
    paused_game: Vec<u32>,
}

impl TreeSearch {
    pub fn new(job: Job) -> Self {
        let player = Tracked::new(Player::new(job));
        Self {
            player,
            pinned: None,
            tree: TreeView::default(),
            failed_decoder: None,
            paused_game: Vec::new(),
        }
    }

    /// What the user must know to read this search rightly, beyond its status line.
    pub fn notices(&self) -> Vec<String> {
        let player = self.player.read();
        let failure = self.failed_decoder.map(|decoder| against_failed_decoder(decoder, &player));
        let game = "This is the solver's own run. Your choices are kept: tick “You branch” to go on with them.";
        let game = (!self.paused_game.is_empty()).then(|| game.into());
        let sharing = player.sharing().map(|(cores, step)| {
            let (start, varying) = match step {
                0 => ("from the root on".into(), "Its steps then vary"),
                _ => (format!("after node {}", grouped(step.into())), "The tree then varies"),
            };
            format!("{cores} cores share this search {start}. {varying} from run to run; the optimum does not.")
        });
        [failure, game, sharing].into_iter().flatten().collect()
    }

    /// The pinned run, unless it is this very run once more. That would add nothing but a second,
    /// slightly different time.
    pub fn rival(&self) -> Option<&Tracked<Player>> {
        self.pinned.as_ref().filter(|pinned| pinned.read().job != self.player.read().job)
    }

    /// Whether Stop would end anything.
    pub fn can_stop(&self) -> bool {
        [&self.player].into_iter().chain(&self.pinned).any(|player| player.read().can_stop())
    }

    /// A link to this search at the moment shown, on the default tab.
    pub fn link(&self, shared: &Shared) -> Link {
        let player = self.player.read();
        let (moment, selected) = player.bookmark();
        Link {
            job: player.job.clone(),
            failed_decoder: self.failed_decoder,
            moment,
            selected,
            pinned: self.pinned_options(),
            pace: shared.pace,
            by_bound: self.tree.by_bound,
            collapses: self.tree.collapses,
            panels: shared.panels.clone(),
            ..Link::default()
        }
    }

    /// Heads for what `link` shows. A link into the same search keeps the work done so far.
    pub fn open(&mut self, link: Link, shared: &mut Shared) {
        if !self.player.read().can_serve(&link.job) {
            self.replace_job(link.job, shared);
        }
        self.player.edit().head_for(Goal::Reach(link.moment));
        self.player.edit().selected = link.selected;
        self.failed_decoder = link.failed_decoder;
        self.pin(link.pinned);
        (self.tree.by_bound, self.tree.collapses) = (link.by_bound, link.collapses);
        (shared.pace, shared.panels) = (link.pace, link.panels);
    }

    /// The user turns to another tab. The search itself waits where it is.
    pub fn leave(&mut self) {
        self.pinned = None;
        self.player.edit().pause();
    }

    /// Lets `seconds` of playback pass, and keeps the workers ahead of it. Only for the search on
    /// show: one that nobody sees does no work.
    pub fn drive(
        &mut self,
        seconds: f64,
        shared: &Shared,
        cores_are_free: bool,
        workers: &mut dyn Workers,
    ) {
        let shows_phases = shared.panels.iter().any(|panel| panel.shows_phases());
        // Two runs can be compared only if each has one core.
        let may_share = cores_are_free && self.pinned.is_none();
        self.player.drive(seconds, shared.pace, shows_phases, may_share, workers);
        if let Some(pinned) = &mut self.pinned {
            pinned.drive(seconds, shared.pace, false, false, workers);
        }
    }
}
