//! The paper's benchmark code, decoded in a worker as fast as it goes.

use std::cell::Cell;

use crate::model::learn::drawing::{Drawing, Slider, Steps};
use crate::model::learn::examples::{Example, hard_decision};
use crate::model::learn::figure::{Action, Button, Figure};
use crate::model::learn::marks::CostAxis;
use crate::model::learn::prose::{decimal, number};
use crate::model::learn::tree::{TreePicture, axis_for};
use crate::model::link::Link;
use crate::model::panel::Panel;
use crate::model::snapshot::Snapshot;
use crate::model::trace::Trace;
use crate::model::workers::{WorkerRole, Workers};
use mldec_core::gf2::Bits;
use mldec_core::search::events::Phase;
use mldec_core::wording::{count, duration};
use mldec_worker::protocol::{Command, Received, Reply};

const LEVELS: Steps = Steps { least: 0.0, most: 3.0, size: 0.5 };

/// A rare frame needs far more nodes than a picture has room for.
const MOST_NODES: &str = "2000";

/// The Tanner code is made of blocks of this many bits.
const BITS_IN_A_ROW: usize = 31;

/// A frame, and as much of its search as the worker has reported.
pub(crate) struct RealCode {
    frame: Example,
    received: Received,
    pub trace: Trace,
    is_running: bool,
    /// Whether the worker has been given this frame.
    is_set_up: Cell<bool>,
    /// Why the worker gave up.
    failure: Option<String>,
}

impl RealCode {
    pub fn new(frame: Example) -> Self {
        let frame = frame.with(&[("node-limit", MOST_NODES)]);
        let (received, is_set_up) = (frame.received(), Cell::new(false));
        Self {
            frame,
            received,
            trace: Trace::default(),
            is_running: false,
            is_set_up,
            failure: None,
        }
    }

    fn start_afresh(&mut self, ebn0: f64, seed: u64, is_running: bool) {
        *self = Self { is_running, ..Self::new(self.frame.clone().over_channel(ebn0, seed)) };
    }

    fn snapshot(&self) -> Snapshot<'_> {
        Snapshot::new(&self.trace, self.trace.head())
    }

    /// The bits in which `word` differs from the one that was sent.
    fn mistakes(&self, word: &Bits) -> Vec<usize> {
        self.received.sent.iter().flat_map(|sent| sent.differences(word)).collect()
    }

    /// The bits of the best word so far: red if wrong, and green if the decoder has put them right.
    fn draw_word(&self, drawing: &mut Drawing) {
        let signs = hard_decision(&self.received.llr);
        let (name, word) = match self.snapshot().best {
            Some(best) => ("best codeword", &best.word),
            None => ("hard decision", &signs),
        };
        let (wrong, mut corrected) = (self.mistakes(word), self.mistakes(&signs));
        corrected.retain(|bit| !wrong.contains(bit));
        let group = drawing.group("word", "");
        group.text("start strong", (3.0, 9.0), name);
        group.text("end strong green", (310.0, 9.0), format!("{} corrected", corrected.len()));
        let alarm = if wrong.is_empty() { "end muted" } else { "end strong red" };
        group.text(alarm, (437.0, 9.0), count(wrong.len() as u64, "wrong bit"));
        for bit in 0..word.len() {
            let (column, row) = ((bit % BITS_IN_A_ROW) as f64, (bit / BITS_IN_A_ROW) as f64);
            let class = match word.get(bit) {
                _ if wrong.contains(&bit) => "fill red",
                _ if corrected.contains(&bit) => "fill green",
                true => "wash deep",
                false => "wash pale",
            };
            group.square(class, (10.0 + 14.0 * column, 32.0 + 14.0 * row), 12.0);
        }
    }

    /// The tree or, where the root was enough, the stairs by which its cuts raised the bound.
    fn draw_search(&self, drawing: &mut Drawing) {
        let snapshot = self.snapshot();
        let solved = |phase: &Phase| match phase {
            Phase::Solved { bound, .. } => Some(*bound),
            _ => None,
        };
        let bounds: Vec<f64> = self.trace.phases(0).iter().filter_map(solved).collect();
        let first = bounds.first().filter(|_| snapshot.created_nodes() == 1);
        let axis = match first {
            Some(&first) => CostAxis::around(first, snapshot.upper, 380.0, 128.0, 38.0),
            None => axis_for(&self.trace, 380.0, 128.0),
        };
        let tree = TreePicture::new(snapshot, axis, (50.0, 404.0));
        axis.draw(drawing.group("axis", ""), 44.0, "cost");
        tree.draw_gap(drawing, (44.0, 437.0));
        tree.label_gap(drawing, number);
        if first.is_none() {
            return tree.draw_thicket(drawing);
        }
        let x = |solve: usize| 56.0 + 348.0 * solve as f64 / bounds.len() as f64;
        let tread = |(solve, &bound)| [solve, solve + 1].map(|end| (x(end), axis.y(bound)));
        let stairs: Vec<_> = bounds.iter().enumerate().flat_map(tread).collect();
        drawing
            .group("stairs", "blue")
            .line("stroke", &stairs)
            .diamond("fill edged green", (x(bounds.len()), axis.y(snapshot.upper)), 9.0)
            .text("small muted end", (432.0, 326.0), "no tree: each stair is a round of cuts");
    }
}

impl Figure for RealCode {
    fn draw(&self, _: &[f64]) -> Drawing {
        // The scale changes as the search goes on, and the bands must keep step with the tree.
        let mut drawing = Drawing { class: "instant", ..Drawing::new(424.0) };
        self.draw_word(&mut drawing);
        if self.trace.len() == 0 {
            let hint = if self.is_running {
                "Working on the root…"
            } else {
                "Press Run to grow the tree."
            };
            drawing.group("hint", "").rectangle("wash pale", (3.0, 112.0), (437.0, 380.0)).text(
                "muted",
                (220.0, 246.0),
                hint,
            );
        } else {
            self.draw_search(&mut drawing);
        }
        let (y, ebn0) = (406.0, self.frame.job.frame.channel.level());
        drawing
            .group("level", "")
            .text("start", (3.0, y), format!("Eb/N0 {} dB", decimal(ebn0, 1)))
            .text("small muted end", (176.0, y), "noisy")
            .text("small muted end", (437.0, y), "clear");
        drawing.slider(
            Slider::new(0, "Eb/N0 in dB".into(), ebn0, LEVELS, [(194.0, y), (390.0, y)]),
            LEVELS.least,
        );
        drawing
    }

    fn caption(&self) -> String {
        let snapshot = self.snapshot();
        let (nodes, time) = (count(self.trace.len().into(), "node"), duration(self.trace.seconds));
        let gap = number(snapshot.upper - snapshot.lower);
        match (&self.failure, snapshot.best) {
            (Some(cause), _) => {
                format!("The search cannot go on: {cause}. Press Run to try again.")
            }
            (_, Some(best)) if snapshot.is_proved() => {
                let verdict = match self.mistakes(&best.word).len() {
                    0 => "It is {green the one that was sent}.",
                    _ => "It is {red not the one that was sent}; the next part says why.",
                };
                let cuts = count(snapshot.cuts, "cut");
                format!(
                    "The most likely codeword is proved, with {nodes} and {cuts} in {time}. {verdict}"
                )
            }
            _ if snapshot.ending.is_some() => {
                format!("A hard frame: this figure stops at {nodes}, with a gap of {gap} left.")
            }
            _ if self.trace.len() > 0 => format!("After {nodes} and {time}, the gap is {gap}."),
            _ => format!(
                "In the frame with seed {}, the noise has turned {{red {}}} of the {} signs the wrong way.",
                self.frame.job.frame.seed,
                self.mistakes(&hard_decision(&self.received.llr)).len(),
                self.received.llr.len(),
            ),
        }
    }

    fn buttons(&self) -> Vec<Button> {
        let (label, action) =
            if self.is_running { ("Pause", Action::Pause) } else { ("Run", Action::Run) };
        vec![
            Button::new(label, action, true).leading(),
            Button::new("New frame", Action::NewFrame, true),
        ]
    }

    fn apply(&mut self, action: Action) {
        let (ebn0, seed) = (self.frame.job.frame.channel.level(), self.frame.job.frame.seed);
        let is_over = self.trace.ending.is_some() || self.failure.is_some();
        match action {
            Action::Run if is_over => self.start_afresh(ebn0, seed, true),
            Action::Run => self.is_running = true,
            Action::Pause => self.is_running = false,
            Action::NewFrame => self.start_afresh(ebn0, seed + 1, true),
            Action::Slide(_, ebn0) => self.start_afresh(ebn0, seed, false),
            _ => {}
        }
    }

    fn example(&self) -> Option<Link> {
        let mut link = self.frame.link(self.trace.head(), &[Panel::Result]);
        link.job.options.reset("node-limit");
        Some(link)
    }

    fn has_worker(&self) -> bool {
        true
    }

    fn drive(&self, workers: &mut dyn Workers) {
        if !self.is_set_up.get() {
            // What it is still doing is for an earlier frame.
            workers.cancel(WorkerRole::Article);
        }
        if self.is_running && !self.is_set_up.replace(true) {
            workers.send(WorkerRole::Article, Command::Start(self.frame.job.clone()));
        }
        // A second command in the queue spares the worker a wait while the page draws.
        while self.is_running && workers.pending(WorkerRole::Article) < 2 {
            workers
                .send(WorkerRole::Article, Command::Continue { hurries: true, may_share: false });
        }
    }

    fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Slice(report) => self.trace.absorb(report),
            Reply::Refused(cause) if self.trace.ending.is_none() => self.failure = Some(cause),
            _ => {}
        }
        self.is_running &= self.trace.ending.is_none() && self.failure.is_none();
    }

    fn is_computing(&self) -> bool {
        self.is_running
    }
}
