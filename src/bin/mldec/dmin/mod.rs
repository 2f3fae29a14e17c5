//! `mldec dmin`

pub(crate) mod merge;
mod report;
mod subject;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use mldec::{
    DistanceMethod, DistanceProgress, DistanceSettings, Preset, distance_by_tree,
    minimum_distance_with,
};
use mldec_analysis::distance::{Agenda, Inquiry, METHODS, SavedInquiry, Subject};
use mldec_core::clock::Stopwatch;
use mldec_core::search::parameters::choice;
use mldec_core::simulation::Shard;
use mldec_core::wording::interval;

use crate::failure::Failure;
use crate::options::{SearchOptions, ThreadOptions};
use crate::progress::Meter;
use crate::proof_files::{self, ProofFile};
use crate::state_file::SAVE_SECONDS;
use crate::{signals, state_file};
use report::Report;
use subject::SubjectOptions;

/// The arguments of `dmin`.
#[derive(clap::Args)]
pub(crate) struct Dmin {
    #[command(flatten)]
    subject: SubjectOptions,
    /// How to prove the lower bound; --preset paper selects paper [default: auto]
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(METHODS.map(|(name, _)| name)))]
    method: Option<String>,
    /// Count the codewords of minimum weight
    #[arg(long)]
    count: bool,
    /// Count them, and write them to this file, one a line
    #[arg(long, value_name = "FILE", conflicts_with_all = ["state", "shard"])]
    words: Option<PathBuf>,
    /// Count the codewords of every weight up to this
    #[arg(long, value_name = "W")]
    up_to: Option<NonZeroUsize>,
    /// Save the search here every two seconds, and go on from it if the file exists
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Do the i-th of N parts of the proof, for `mldec merge`
    #[arg(long, value_name = "i/N")]
    shard: Option<Shard>,
    /// Write the problem and a proof for VeriPB to dmin.opb and dmin.pbp in this folder; selects the
    /// paper's method, without symmetry
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    /// Do not look for light codewords at random
    #[arg(long)]
    no_random_search: bool,
    /// Do not look for permutations that keep the code
    #[arg(long)]
    no_symmetry: bool,
    /// Do not use even or doubly even weights
    #[arg(long)]
    no_divisibility: bool,
    #[command(flatten)]
    threads: ThreadOptions,
    #[command(flatten)]
    search: SearchOptions,
}

impl Dmin {
    pub fn run(self, json: bool) -> Result<(), Failure> {
        let subject = self.subject.load()?;
        let settings = self.settings()?;
        if let Some(path) = &self.words {
            // Better to fail now than after the search.
            let opened = File::options().append(true).create(true).open(path);
            opened.map_err(|cause| Failure::at(path.display(), cause))?;
        }
        if self.proof.is_some() && subject.k() == 0 {
            return Err(Failure::at("--proof", subject.no_distance()));
        }
        signals::catch();
        let report = match &subject {
            _ if subject.k() == 0 => Report::undefined(&subject),
            Subject::Classical(code) | Subject::Sent(code)
                if settings.method == DistanceMethod::Tree =>
            {
                let mut meter = Meter::start();
                let mut watch = |progress: &DistanceProgress| show(&mut meter, progress);
                let distance = match &self.proof {
                    None => minimum_distance_with(code, &settings, watch)?,
                    Some(folder) => {
                        distance_by_tree(code, &settings, &mut watch, |search, reason_to_stop| {
                            proof_files::create_folder(folder)?;
                            ProofFile::create(folder, "dmin", search)?
                                .follow(search, reason_to_stop)
                        })?
                    }
                };
                Report::of_tree(distance, subject.counted_bits(), meter.finish())
            }
            _ => self.enumerate(&subject, &settings)?,
        };
        crate::print(&report, json)
    }

    fn enumerate(&self, subject: &Subject, settings: &DistanceSettings) -> Result<Report, Failure> {
        settings.check(subject)?;
        let (stopwatch, mut meter) = (Stopwatch::start(), Meter::start());
        let (mut inquiry, earlier_seconds) = self.begin(subject, settings)?;
        let seconds = || earlier_seconds + stopwatch.seconds();
        let save = |inquiry: &Inquiry| {
            let write =
                |path| state_file::save(path, &(SavedInquiry::to_text(inquiry, seconds()) + "\n"));
            self.state.as_deref().map_or(Ok(()), write)
        };
        // At once, so that a bad path shows at once.
        save(&inquiry)?;
        let (mut saved, mut since_save) = (Ok(()), Stopwatch::start());
        let status =
            mldec::pursue(subject, &mut inquiry, settings, stopwatch, &mut |inquiry, progress| {
                if since_save.seconds() >= SAVE_SECONDS {
                    (saved, since_save) = (save(inquiry), Stopwatch::start());
                }
                if saved.is_ok() { show(&mut meter, progress) } else { ControlFlow::Break(()) }
            });
        meter.finish();
        saved.and_then(|()| save(&inquiry))?;
        let report = Report::of_inquiry(&inquiry, status, seconds());
        if let Some(path) = &self.words {
            write_words(path, &inquiry).map_err(|cause| Failure::at(path.display(), cause))?;
        }
        Ok(report)
    }

    /// The saved inquiry with the time that it has had, or else a new one.
    fn begin(
        &self,
        subject: &Subject,
        settings: &DistanceSettings,
    ) -> Result<(Inquiry, f64), Failure> {
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        if let Some(path) = &self.state
            && let Some(saved) = state_file::load(path, &merge::read, &|_| true)?
        {
            let seconds = saved.seconds;
            let resumed = saved
                .check_subject(subject)
                .and_then(|()| saved.resume(settings.strategy(), shard));
            return Ok((resumed.map_err(|cause| Failure::at(path.display(), cause))?, seconds));
        }
        let agenda = Agenda::new(subject, settings.strategy()).expect("k > 0");
        let mut inquiry = Inquiry::new(agenda, shard);
        if self.words.is_some() {
            inquiry.keep_words(settings.search.memory_limit_mb);
        }
        Ok((inquiry, 0.0))
    }

    fn settings(&self) -> Result<DistanceSettings, Failure> {
        let mut settings = DistanceSettings::default();
        if let Some(method) = self.method.as_ref().and_then(|name| choice(&METHODS, name).ok()) {
            settings.method = method;
        } else if self.search.preset == Preset::Paper || self.proof.is_some() {
            settings.method = DistanceMethod::Tree;
        }
        settings.count = self.count || self.words.is_some();
        settings.up_to = self.up_to.map(NonZeroUsize::get);
        settings.random_search = !self.no_random_search;
        settings.symmetry = !self.no_symmetry;
        settings.divisibility = !self.no_divisibility;
        settings.threads = self.threads.threads;
        if settings.method != DistanceMethod::Tree && self.proof.is_some() {
            return Err(Failure::at(
                "--proof",
                "only the paper's method writes a proof; leave out --method",
            ));
        } else if settings.method != DistanceMethod::Tree {
            self.search.allow_only_limits("--preset paper")?;
        } else if settings.count || settings.up_to.is_some() {
            let cause = "the paper's method finds one codeword only; use another method";
            return Err(Failure::at(if settings.count { "--count" } else { "--up-to" }, cause));
        } else if self.state.is_some() || self.shard.is_some() {
            let cause = "the paper's method runs in one piece; use another method";
            return Err(Failure::at(
                if self.state.is_some() { "--state" } else { "--shard" },
                cause,
            ));
        }
        settings.search = self.search.over(settings.search)?;
        settings.search.writes_proof = self.proof.is_some();
        Ok(settings)
    }
}

fn show(meter: &mut Meter, progress: &DistanceProgress) -> ControlFlow<()> {
    let bounds = || interval(progress.lower_bound, progress.upper_bound);
    meter.show(|| (bounds(), progress.share_done, progress.seconds_left));
    signals::verdict()
}

/// Leaves the file as it is unless all the words are at hand.
fn write_words(path: &Path, inquiry: &Inquiry) -> io::Result<()> {
    if !inquiry.has_words() {
        return Ok(());
    }
    let mut file = BufWriter::new(File::create(path)?);
    let mut written = Ok(());
    inquiry.list_words(&mut |line| {
        if written.is_ok() {
            written = file.write_all(line.as_bytes());
        }
    });
    written.and_then(|()| file.flush())
}
