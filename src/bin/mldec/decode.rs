//! `mldec decode`

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::code_options::{CodeOptions, one_of, read_file};
use crate::failure::{Failure, Holds};
use crate::options::{SearchOptions, ThreadOptions};
use crate::sharing::{FrameDecoder, SpareCores};
use crate::{parallel, proof_files};
use mldec_core::channel::frame_file::{self, FrameHints, Frames, Values};
use mldec_core::clock::Stopwatch;
use mldec_core::code::formats::HEADERS;
use mldec_core::input::{RAW_FORMATS, Raw};
use mldec_core::random::fresh_seed;
use mldec_core::wording::{count, duration, figure};
use mldec_core::{Channel, Code, Status};

/// The arguments of `decode`.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct Decode {
    #[command(flatten)]
    code: CodeOptions,
    /// A file with one frame of LLRs a line, or - for standard input; a positive LLR favours 0
    #[arg(long, value_name = "FILE", group = "source")]
    llr: Option<PathBuf>,
    /// A file of received BPSK values, +1 for 0, with the noise level in --sigma
    #[arg(long, value_name = "FILE", group = "source", requires = "sigma")]
    received: Option<PathBuf>,
    /// The standard deviation of the noise on those values
    #[arg(long, conflicts_with_all = ["llr", "bits", "ebn0", "bsc", "bec"], allow_negative_numbers = true)]
    sigma: Option<f64>,
    /// A file of hard bits, with ? for an erasure
    #[arg(long, value_name = "FILE", group = "source")]
    bits: Option<PathBuf>,
    /// In the file, a positive value favours 1
    #[arg(long, conflicts_with_all = ["bits", "ebn0", "bsc", "bec"])]
    flip_sign: bool,
    /// The variable, sheet or column to use from a file that holds several
    #[arg(long, value_name = "NAME")]
    frame_variable: Option<String>,
    /// Whether the file's first line of numbers is a header rather than a frame
    #[arg(long, value_name = "ANSWER", value_parser = one_of(&HEADERS), conflicts_with_all = ["ebn0", "bsc", "bec"])]
    frame_header: Option<bool>,
    /// The file is little-endian floats of this type and nothing else
    #[arg(long, value_name = "TYPE", value_parser = one_of(&RAW_FORMATS), conflicts_with_all = ["frame_header", "ebn0", "bsc", "bec"])]
    raw: Option<Raw>,
    /// Send random codewords over the AWGN channel at this Eb/N0
    #[arg(long, value_name = "DB", group = "source", allow_negative_numbers = true)]
    ebn0: Option<f64>,
    /// Send them over the binary symmetric channel with this crossover probability
    #[arg(long, value_name = "P", group = "source", allow_negative_numbers = true)]
    bsc: Option<f64>,
    /// Send them over the binary erasure channel with this erasure probability
    #[arg(long, value_name = "P", group = "source", allow_negative_numbers = true)]
    bec: Option<f64>,
    /// The seed of the random frames; frame 0 is the page's frame [default: a fresh one]
    #[arg(long, conflicts_with_all = ["llr", "received", "bits"])]
    seed: Option<u64>,
    /// How many random frames to send
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with_all = ["llr", "received", "bits"])]
    frames: u64,
    /// Write each frame's problem and a proof for VeriPB to FRAME.opb and FRAME.pbp in this folder;
    /// turns the ordered-statistics search off
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    threads: ThreadOptions,
    #[command(flatten)]
    search: SearchOptions,
}

/// Where the frames come from.
enum Source {
    File(Frames),
    Channel { channel: Channel, seed: u64 },
}

/// The line of `--json` for one frame.
#[derive(Serialize)]
struct Report {
    frame: u64,
    status: Status,
    codeword: String,
    objective: f64,
    lower_bound: f64,
    nodes: u64,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    sent: Option<String>,
}

impl Decode {
    pub fn run(self, json: bool) -> Result<(), Failure> {
        let code = self.code.load()?;
        let mut settings = self.search.settings()?;
        settings.writes_proof = self.proof.is_some();
        settings.validate()?;
        let source = self.source(&code)?;
        if let Some(folder) = &self.proof {
            proof_files::create_folder(folder)?;
            if settings.shortcuts {
                eprintln!("note: the ordered-statistics search has no short proof, so it is off");
            }
        }
        let count = match &source {
            Source::File(frames) => frames.len() as u64,
            Source::Channel { .. } => self.frames,
        };
        let cores = SpareCores::new(self.threads.count());
        parallel::in_order(
            FrameDecoder::on_each_of(&cores, count, &code, &settings)?,
            count,
            |decoder, frame| {
                source
                    .decode(&code, decoder, frame, self.proof.as_deref())
                    .map_err(|cause| Failure::at(format!("frame {frame}"), cause))
            },
            |reports| {
                let mut out = BufWriter::new(io::stdout());
                reports
                    .into_iter()
                    .try_for_each(|report| crate::write(&mut out, &report?, json))?;
                Ok(out.flush()?)
            },
        )
    }

    fn source(&self, code: &Code) -> Result<Source, Failure> {
        let received = Values::Received { sigma: self.sigma.unwrap_or_default() };
        let files =
            [(&self.llr, Values::Llrs), (&self.received, received), (&self.bits, Values::Bits)];
        if let Some((path, values)) =
            files.into_iter().find_map(|(path, values)| Some((path.as_ref()?, values)))
        {
            let mut hints = FrameHints::default();
            hints.values = values;
            hints.flips_sign = self.flip_sign;
            hints.variable = self.frame_variable.clone();
            hints.has_header = self.frame_header;
            hints.raw = self.raw;
            let frames = frame_file::read(&read_file(path)?, code, &hints)
                .map_err(|cause| Failure::in_file(path, cause, Holds::Frames))?;
            frames.notes.iter().for_each(|note| eprintln!("note: {note}"));
            return Ok(Source::File(frames));
        }
        let channel = self
            .ebn0
            .map(Channel::Awgn)
            .or(self.bsc.map(Channel::Bsc))
            .or(self.bec.map(Channel::Bec));
        let channel = channel.expect("clap requires a source");
        channel.validate(code)?;
        let seed =
            self.seed.map_or_else(|| fresh_seed().inspect(|seed| eprintln!("seed {seed}")), Ok)?;
        Ok(Source::Channel { channel, seed })
    }
}

impl Source {
    fn decode(
        &self,
        code: &Code,
        decoder: &mut FrameDecoder,
        frame: u64,
        proof_folder: Option<&Path>,
    ) -> Result<Report, Failure> {
        let (llr, sent) = match self {
            Self::File(frames) => (frames.get(frame as usize).to_vec(), None),
            Self::Channel { channel, seed } => {
                let received = channel.frame(code, *seed, frame)?;
                (received.llr, Some(digits(&received.sent)))
            }
        };
        let stopwatch = Stopwatch::start();
        let decoded = match proof_folder {
            Some(folder) => decoder.prove(&llr, folder, &frame.to_string())?,
            None => decoder.decode(&llr)?,
        };
        Ok(Report {
            frame,
            seconds: stopwatch.seconds(),
            status: decoded.status,
            codeword: digits(&decoded.codeword),
            objective: decoded.objective,
            lower_bound: decoded.lower_bound,
            nodes: decoded.nodes,
            sent,
        })
    }
}

fn digits(word: &[bool]) -> String {
    word.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { frame, status, codeword, objective, lower_bound, nodes, seconds, sent } = self;
        write!(out, "frame {frame}: {status}, objective {}", figure(*objective, 4))?;
        if *status != Status::Optimal {
            write!(out, ", lower bound {}", figure(*lower_bound, 4))?;
        }
        write!(out, ", {}, {}", count(*nodes, "node"), duration(*seconds))?;
        if let Some(sent) = sent {
            out.write_str(if sent == codeword {
                ", the sent word"
            } else {
                ", not the sent word"
            })?;
        }
        write!(out, "\n{codeword}")
    }
}
