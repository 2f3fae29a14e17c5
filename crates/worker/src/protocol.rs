//! The messages between page and worker. Every command gets exactly one reply.
//!
//! The worker does one short slice of work for each command, so the page sets the pace and can
//! never be flooded. Both sides run the same wasm file, so the encoding needs no version.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::job::{CodeSpec, Job, Options};
use crate::reading::ReadOptions;
use crate::subject::{Outline, SubjectSpec};
use mldec_analysis::bounds::Weights;
use mldec_analysis::distance::{Agenda, Findings, Strategy, Task};
use mldec_core::channel::frame_file::Frames;
use mldec_core::code::facts::Facts;
use mldec_core::code::formats::Reading;
use mldec_core::error::Missing;
use mldec_core::gf2::{BitMatrix, Bits};
use mldec_core::search::Question;
use mldec_core::search::events::{Decision, Phase};
use mldec_core::search::sharing::{Orders, Report};
use mldec_core::simulation::{Experiment, FrameBlock};
use mldec_core::{Channel, Decoded, Status};

/// How long a [`Command::Time`] gives its frame.
pub const TIMED_SECONDS: u64 = 1;

/// What the page asks of a worker. Any command may be answered by [`Reply::Refused`].
///
/// Work that a pool shares comes in many small commands. Only a worker's first one has a
/// `briefing`, with the code and whatever else is costly to send and to set up.
#[derive(Debug, Serialize, Deserialize)]
pub enum Command {
    /// Builds a code. Answered by [`Reply::Code`].
    Describe(Rc<CodeSpec>),
    /// Reads a file. Answered by [`Reply::Code`], [`Reply::CssChecks`], [`Reply::Frames`] or
    /// [`Reply::Ambiguous`].
    Read {
        /// Names the code, and opens every complaint about the file.
        name: String,
        /// The contents.
        file: Rc<[u8]>,
        /// What the user has said about it.
        options: ReadOptions,
        /// The code that frames in the file must fit.
        current: Rc<CodeSpec>,
    },
    /// Times the default decoder on one frame. Answered by [`Reply::Timed`].
    Time {
        /// The code to send a word of.
        code: Rc<CodeSpec>,
        /// What to send it over.
        channel: Channel,
        /// Which of a fixed sequence of frames.
        index: u64,
    },
    /// Sets up a tree search without running it. Answered by [`Reply::Frame`].
    Start(Job),
    /// Runs that search for a slice of time. Answered by [`Reply::Slice`], by [`Reply::Hard`] or,
    /// after that, by [`Reply::Taken`].
    Continue {
        /// Whether it is watched at full speed, where fewer phases are worth keeping.
        hurries: bool,
        /// Whether other workers are free to join in.
        may_share: bool,
    },
    /// The same, after the user's choice of a node or bit.
    Answer(u32),
    /// Repeats a search to recover phases that were not kept, which works since a search is
    /// deterministic. Send it until the [`Reply::Slice`] has an ending.
    Replay {
        /// The search.
        job: Job,
        /// The steps whose phases are wanted.
        steps: Range<u32>,
    },
    /// Builds the code of a distance search. Answered by [`Reply::Outline`].
    Outline(SubjectSpec),
    /// Chooses how to enumerate its light words. Answered by [`Reply::Agenda`].
    Plan {
        /// The code whose minimum distance is wanted.
        subject: SubjectSpec,
        /// The methods and shortcuts that the user allows.
        strategy: Strategy,
    },
    /// Does a part of that enumeration. Answered by [`Reply::Findings`].
    Prove {
        /// The code and the plans.
        briefing: Option<(SubjectSpec, Agenda)>,
        /// The part.
        task: Task,
    },
    /// Draws and decodes some frames of an error-rate experiment. Answered by [`Reply::Trials`].
    Simulate {
        /// The code, the ML decoder's settings and the experiment.
        briefing: Option<(Rc<CodeSpec>, Options, Experiment)>,
        /// Which frames, for which decoders.
        block: FrameBlock,
    },
    /// Decodes consecutive frames of a file, with no events. Answered by [`Reply::Decoded`].
    Decode {
        /// The code and the decoder's settings.
        briefing: Option<(Rc<CodeSpec>, Options)>,
        /// The index in the file of the first of them.
        first: usize,
        /// The frames. Easy ones travel in groups; sending them as raw bytes would gain at most 3% more.
        llrs: Vec<Vec<f64>>,
        /// Whether to break off at a hard frame, so that other workers can join in later.
        may_share: bool,
    },
    /// Works for one turn on a frame that several workers share. Answered by [`Reply::Turn`].
    Turn {
        /// Not for the worker that found the frame hard.
        briefing: Option<SharedFrame>,
        /// From the page's ledger.
        orders: Orders,
        /// What the page wants to hear of it.
        attention: Attention,
    },
    /// Counts codewords for the union bound, all in one go. Answered by [`Reply::Weights`].
    Weigh {
        /// Its punctured bits have no weight.
        code: Rc<CodeSpec>,
        /// The heaviest weight; `None` for as many as can be counted quickly.
        up_to: Option<usize>,
    },
    /// Works for a slice of time on a proof for VeriPB: a new one of this search, or else the one
    /// under way. Send it until the [`Reply::Proof`] has an ending.
    WriteProof(Option<Job>),
}

/// A worker's answer to a [`Command`].
#[derive(Debug, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "replies are sent one by one, never kept in numbers")]
pub enum Reply {
    /// A code, with how its file was read if it came from one.
    Code(Rc<CodeSpec>, CodeFacts, Option<Reading>),
    /// HX, HZ or both of a quantum code, with what had to be assumed about their file.
    CssChecks([Option<Rc<CodeSpec>>; 2], Vec<String>),
    /// The name of a file, and the frames in it.
    Frames(String, Frames),
    /// Why a file has several readings, and what the user could say to settle it.
    Ambiguous(String, Missing),
    /// The seconds until the frame was proved; `None` if [`TIMED_SECONDS`] did not suffice.
    Timed(Option<f64>),
    /// The frame that the search just set up will decode.
    Frame(Received),
    /// What the search did since its last reply.
    Slice(SliceReport),
    /// The same, when it has then proved worth sharing. It goes on by [`Command::Turn`] alone. The
    /// number is its [head start](SharedFrame::head_start).
    Hard(SliceReport, Report, u64),
    /// The command was sent before the page had heard of that, and nothing was done.
    Taken,
    /// What a worker did for a shared frame.
    Turn(TurnReport),
    /// The code of a distance search.
    Outline(Outline),
    /// The plans for it.
    Agenda(Agenda),
    /// What a part of an enumeration found and ruled out.
    Findings(Findings),
    /// The block that was sent, with the outcome of each frame filled in.
    Trials(FrameBlock),
    /// The frames of a [`Command::Decode`], up to the first one that is refused or hard. There are
    /// none if the worker is still taken up with a hard one.
    Decoded {
        /// The indices in the file of all the command's frames.
        frames: Range<usize>,
        /// In the order of the file.
        decoded: Vec<DecodedFrame>,
        /// Why the next frame has no result, if it was refused.
        refusal: Option<String>,
        /// If it is hard: the report to open a ledger with, and the seconds so far.
        hard: Option<(Report, f64)>,
    },
    /// Why the command cannot be carried out, in words for the user.
    Refused(String),
    /// What the union bound sums over.
    Weights(Weights),
    /// The next part of a proof.
    Proof(ProofSlice),
}

/// What one slice of time adds to the two files for VeriPB.
#[derive(Debug, Serialize, Deserialize)]
pub struct ProofSlice {
    /// The whole `.opb` file in the first slice, and empty afterwards.
    pub problem: String,
    /// The next bytes of the `.pbp` file.
    pub proof: String,
    /// The nodes decided since the search began.
    pub nodes: u32,
    /// Set in the last slice, whose text concludes the proof.
    pub ending: Option<Ending>,
}

/// What the page shows of a code. Finding rank and girth can take seconds, so a worker does it.
#[derive(Debug, Serialize, Deserialize)]
pub struct CodeFacts {
    /// The parity-check matrix H.
    pub checks: BitMatrix,
    /// The bits that are not sent.
    pub punctured: Bits,
    /// What to tell the user if the others do not determine the codeword.
    pub puncturing_warning: Option<String>,
    /// Dimension, rate, girth and degrees.
    pub facts: Facts,
    /// Identifies this matrix in exported error rates.
    pub fingerprint: String,
    /// The same for every matrix of the code, so that the paper's curve for it can be found.
    pub span_fingerprint: String,
}

/// A frame as the decoder gets it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Received {
    /// The transmitted codeword; unknown for a frame from a file.
    pub sent: Option<Bits>,
    /// The paper's λ. A positive value favours 0.
    pub llr: Vec<f64>,
}

/// The result for a frame that was decoded unwatched.
#[derive(Debug, Serialize, Deserialize)]
pub struct DecodedFrame {
    /// Whether the codeword is proved optimal, or which limit came first.
    pub status: Status,
    /// The best codeword found.
    pub codeword: Bits,
    /// The sum of the LLRs at its ones.
    pub objective: f64,
    /// No codeword has a lower objective than this.
    pub lower_bound: f64,
    /// The nodes processed.
    pub nodes: u64,
    /// The decoder's time, without that of the messages.
    pub seconds: f64,
}

impl DecodedFrame {
    /// With the time that it took.
    pub fn new(decoded: &Decoded, seconds: f64) -> Self {
        let Decoded { status, objective, lower_bound, nodes, .. } = *decoded;
        let codeword = Bits::from_bools(&decoded.codeword);
        Self { status, codeword, objective, lower_bound, nodes, seconds }
    }
}

/// What a worker needs to join in a hard frame.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SharedFrame {
    /// The code.
    pub code: Rc<CodeSpec>,
    /// The decoder's settings.
    pub options: Options,
    /// The frame.
    pub llr: Vec<f64>,
    /// Only to repeat the lead's part: how often its search had advanced before its first turn.
    pub head_start: Option<u64>,
}

/// Which events of a turn are wanted.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Attention {
    /// None.
    Unwatched,
    /// The steps and the codewords, and the phases of a root that is shared.
    Watched,
    /// Phases too. The turn is one that has been taken before, and must end where that did.
    Repeated {
        /// From its [`TurnReport`].
        slices: u32,
        /// The steps whose phases are wanted, by the worker's own count.
        steps: Range<u32>,
    },
}

/// What a worker did in one turn on a shared frame.
#[derive(Debug, Serialize, Deserialize)]
pub struct TurnReport {
    /// For the ledger.
    pub report: Report,
    /// How long the turn was, in slices of the search.
    pub slices: u32,
    /// The same in time.
    pub seconds: f64,
    /// Its nodes, steps and lower bounds are those of the worker's own tree.
    pub events: SliceReport,
}

/// A point in a search, to which the page can return.
///
/// A *step* is the processing of one node: one turn of the loop of Algorithm 1. A *phase* is a part
/// of a step, such as the heuristic's guess, an LP solve or a round of cuts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Moment {
    /// How many nodes are decided.
    pub step: u32,
    /// How many phases of the next node are done.
    pub phase: u32,
}

impl Moment {
    /// Later than every moment of every search.
    pub const END: Self = Self::after(u32::MAX);

    /// The moment at which `step` nodes are decided and the next is not yet begun.
    pub const fn after(step: u32) -> Self {
        Self { step, phase: 0 }
    }
}

/// The record of one step. The page keeps one for every node, so it is small.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct ProcessedNode {
    /// What became of the node, and the bounds afterwards.
    pub decision: Decision,
    /// How many phases it had, whether or not they were kept.
    pub phases: u32,
    /// The cuts added since the search began.
    pub cuts: u64,
    /// The solver's time since the search began.
    pub seconds: f32,
}

/// A codeword that was the best so far when it was found (Algorithm 1, steps 7 and 11).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Incumbent {
    /// The end of the phase that found it.
    pub moment: Moment,
    /// The codeword.
    pub word: Bits,
    /// Its objective, which becomes the upper bound τ.
    pub value: f64,
}

/// How a search ended.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Ending {
    /// With a proof, at a limit, or stopped.
    pub status: Status,
    /// The final lower bound on the objective of every codeword.
    pub lower: f64,
}

impl Ending {
    /// That of a result.
    pub fn of(decoded: &Decoded) -> Self {
        Self { status: decoded.status, lower: decoded.lower_bound }
    }
}

/// What a search did in one slice of time.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct SliceReport {
    /// The nodes that it decided, in order.
    pub steps: Vec<ProcessedNode>,
    /// Each with the index of its step. Only while the budget for them lasts.
    pub phases: Vec<(u32, Phase)>,
    /// The ever better codewords that it found.
    pub incumbents: Vec<Incumbent>,
    /// Set if it now waits for the user to choose a node or a bit.
    pub question: Option<Question>,
    /// Set in the last report.
    pub ending: Option<Ending>,
    /// The nodes decided since the search began.
    pub decided: u32,
    /// The solver's time since the search began.
    pub seconds: f64,
}
