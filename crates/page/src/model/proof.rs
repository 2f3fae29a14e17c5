//! A problem and its proof for VeriPB, an independent checker. A worker of its own repeats the
//! search to write them, so the run on show is left alone.

use super::panel::Tab;
use super::workers::{WorkerRole, Workers};
use mldec_core::Status;
use mldec_core::wording::{count, figure};
use mldec_worker::job::Job;
use mldec_worker::protocol::{Command, Ending, Reply};

/// The page holds all of a proof, and the browser copies it to save it. A phone can still do that.
const MOST_MEGABYTES: usize = 100;
const MEGABYTE: usize = 1_000_000;

/// The pair of files, from the request until the user closes it or turns to another frame.
pub(crate) struct Proof {
    /// Where it was asked for, and is shown.
    pub tab: Tab,
    job: Job,
    /// The name of both files without its extension, as the command line has it.
    pub stem: String,
    pub problem: String,
    /// The proof as it arrived. One growing string would need its memory twice.
    pub pieces: Vec<String>,
    bytes: usize,
    nodes: u32,
    state: State,
}

enum State {
    /// The worker has not been told yet.
    Wanted,
    Writing,
    Written(Ending),
    TooLarge,
    /// There can be none, for this reason.
    Refused(String),
}

/// The search that stands for `job` in a proof: the solver's own, with no appeal to symmetry,
/// which the checker would have to take on trust.
fn provable(job: &Job) -> Job {
    let mut job = Job { choices: None, ..job.clone() };
    job.distance.iter_mut().for_each(|strategy| strategy.uses_symmetry = false);
    job
}

impl Proof {
    /// For `job`, whose frame has the number `frame` in its file or its sequence.
    pub fn new(tab: Tab, job: &Job, frame: u64) -> Self {
        Self {
            tab,
            job: provable(job),
            stem: if job.distance.is_some() { "dmin".into() } else { frame.to_string() },
            problem: String::new(),
            pieces: Vec::new(),
            bytes: 0,
            nodes: 0,
            state: State::Wanted,
        }
    }

    pub fn is_of(&self, job: &Job) -> bool {
        self.job == provable(job)
    }

    pub fn is_under_way(&self) -> bool {
        matches!(self.state, State::Wanted | State::Writing)
    }

    pub fn is_written(&self) -> bool {
        matches!(self.state, State::Written(_))
    }

    pub fn drive(&mut self, workers: &mut dyn Workers) {
        let role = WorkerRole::ProofWriter;
        match self.state {
            State::Wanted => {
                workers.cancel(role);
                workers.send(role, Command::WriteProof(Some(self.job.clone())));
                self.state = State::Writing;
            }
            State::Writing if workers.pending(role) == 0 => {
                workers.send(role, Command::WriteProof(None))
            }
            _ => {}
        }
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Proof(slice) => {
                self.problem += &slice.problem;
                self.bytes += slice.proof.len();
                self.pieces.push(slice.proof);
                self.nodes = slice.nodes;
                if self.bytes > MOST_MEGABYTES * MEGABYTE {
                    self.give_up(State::TooLarge);
                } else if let Some(ending) = slice.ending {
                    self.state = State::Written(ending);
                }
            }
            Reply::Refused(cause) => self.give_up(State::Refused(cause)),
            _ => {}
        }
    }

    fn give_up(&mut self, state: State) {
        (self.state, self.pieces) = (state, Vec::new());
    }

    /// How far it has come, what it shows, or why there is none.
    pub fn status(&self) -> String {
        let nodes = count(self.nodes.into(), "node");
        let size = match self.bytes {
            ..MEGABYTE => format!("{} kB", self.bytes.div_ceil(1_000)),
            _ => format!("{} MB", self.bytes / MEGABYTE),
        };
        let is_distance = self.job.distance.is_some();
        match &self.state {
            State::Wanted | State::Writing => {
                format!("Writing the proof: {nodes}, {size} of at most {MOST_MEGABYTES} MB.")
            }
            State::Written(Ending { status, lower }) => {
                let claim = match (is_distance, *status == Status::Optimal) {
                    (true, true) => format!("the minimum distance is {}", figure(*lower, 0)),
                    (true, false) => {
                        format!("the minimum distance is at least {}", figure(lower.max(1.0), 0))
                    }
                    (false, true) => {
                        format!("the codeword with cost {} is optimal", figure(*lower, 2))
                    }
                    (false, false) => format!("no codeword costs less than {}", figure(*lower, 2)),
                };
                match status {
                    Status::Optimal => format!("This proves that {claim}, in {nodes} and {size}."),
                    limit => format!(
                        "The {limit} ended the search, so this proves only a lower bound: {claim}. It has {nodes} and {size}."
                    ),
                }
            }
            State::TooLarge => format!(
                "The page stops a proof at {MOST_MEGABYTES} MB, which this one passed after {nodes}. \
                 The command line goes further: run mldec {} with --proof DIR.",
                if is_distance { "dmin" } else { "decode" }
            ),
            State::Refused(cause) => format!("The export failed: {cause}."),
        }
    }

    /// Why its nodes need not be those on show.
    pub fn caveat(&self) -> &'static str {
        match self.tab {
            Tab::Distance => "A proof comes from the paper's method, without symmetry.",
            Tab::Learn => "",
            _ => "A proof repeats the search on one core, with the ordered-statistics listing off.",
        }
    }
}
