//! Error rates as lines of JSON: the output of `simulate`, its state file, and the input of `merge`.
//! `docs/formats.md` specifies them; files that users have kept must open in every later release.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::failure::Failure;
use super::options::read_file;
use crate::code::packed::{fingerprint, pack};
use crate::search::parameters::{PARAMETERS, PRESETS, name_of};
use crate::simulation::{CONTENDERS, Experiment, Ledger, Shard, Tally};
use crate::wording::{count, duration, figure};
use crate::{Channel, Code, Settings};

const VERSION: u32 = 1;

/// One decoder at one point.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Row {
    channel: String,
    level: f64,
    /// The level again, on the AWGN channel.
    ebn0: Option<f64>,
    decoder: String,
    #[serde(flatten)]
    pub tally: Tally,
    fer: f64,
    fer_low: f64,
    fer_high: f64,
    pub complete: bool,
    pub seed: u64,
    pub shard: Shard,
    /// The same for all rows and shards of one experiment, and how many rows each shard has.
    pub experiment: String,
    pub rows: usize,
    version: u32,
}

impl Row {
    pub fn with_tally(self, tally: Tally) -> Self {
        let (fer, (fer_low, fer_high)) = (tally.error_rate(), tally.interval());
        Self { tally, fer, fer_low, fer_high, ..self }
    }
}

/// Covers all that the user chose but the shard. Settings count only where they differ from their
/// preset's, so that tuning a preset orphans no state file.
pub(super) fn identity(code: &Code, experiment: &Experiment, settings: &Settings) -> String {
    let Experiment { points, contenders, seed, errors, frames, decodes_fully, shard: _ } =
        experiment;
    let preset = Settings::new(settings.preset);
    let changed =
        PARAMETERS.iter().filter(|parameter| (parameter.get)(settings) != (parameter.get)(&preset));
    let mut words = vec![
        fingerprint(&pack(code.checks(), code.punctured())),
        name_of(&PRESETS, settings.preset).into(),
    ];
    words.extend(
        [*seed, errors.unwrap_or(0), frames.unwrap_or(0), (*decodes_fully).into()]
            .map(|number| number.to_string()),
    );
    words.extend(points.iter().map(|&channel| format!("{}={}", channel.name(), channel.level())));
    words.extend(contenders.iter().map(|&contender| name_of(&CONTENDERS, contender).into()));
    words.extend(
        changed.map(|parameter| format!("{}={}", parameter.key, (parameter.get)(settings))),
    );
    fingerprint(words.join(" ").as_bytes())
}

pub(super) fn rows(ledger: &Ledger, identity: &str) -> Vec<Row> {
    let experiment = &ledger.experiment;
    let pairs = experiment.points.iter().flat_map(|&channel| {
        experiment.contenders.iter().map(move |&contender| (channel, contender))
    });
    let row = |((channel, contender), tally): ((Channel, _), &Tally)| {
        let (fer_low, fer_high) = tally.interval();
        Row {
            channel: channel.name().into(),
            level: channel.level(),
            ebn0: matches!(channel, Channel::Awgn(_)).then_some(channel.level()),
            decoder: name_of(&CONTENDERS, contender).into(),
            tally: tally.clone(),
            fer: tally.error_rate(),
            fer_low,
            fer_high,
            complete: experiment.has_ended(tally),
            seed: experiment.seed,
            shard: experiment.shard,
            experiment: identity.into(),
            rows: experiment.points.len() * experiment.contenders.len(),
            version: VERSION,
        }
    };
    pairs.zip(ledger.tallies.iter().flatten()).map(row).collect()
}

/// The tallies of a state file, if it belongs to this very run.
pub(super) fn resume(
    saved: Vec<Row>,
    identity: &str,
    experiment: &Experiment,
) -> Result<Vec<Vec<Tally>>, &'static str> {
    let is_whole = saved.len() == experiment.points.len() * experiment.contenders.len();
    if !is_whole
        || saved.iter().any(|row| row.experiment != identity || row.shard != experiment.shard)
    {
        return Err(
            "this is the state of a run with another code or other options; repeat those, or name another file",
        );
    }
    Ok(saved
        .chunks(experiment.contenders.len())
        .map(|point| point.iter().map(|row| row.tally.clone()).collect())
        .collect())
}

/// At least one row.
pub(super) fn read(path: &Path) -> Result<Vec<Row>, Failure> {
    let text = crate::input::decode_text(&read_file(path)?)
        .map_err(|cause| Failure::at(path.display(), cause))?;
    let row = |(index, line): (usize, &str)| {
        let row = serde_json::from_str::<Row>(line).ok().filter(|row| {
            row.version == VERSION && row.shard.of > 0 && row.tally.failures() <= row.tally.frames
        });
        row.ok_or_else(|| {
            Failure::at(
                path.display(),
                format!(
                    "line {}: expected a line of `mldec simulate --json`, version {VERSION}",
                    index + 1
                ),
            )
        })
    };
    let rows: Vec<Row> = text
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
        .map(row)
        .collect::<Result<_, _>>()?;
    if rows.is_empty() {
        Err(Failure::at(path.display(), "the file holds no results"))
    } else {
        Ok(rows)
    }
}

/// Replaces the file in one step, so that being killed leaves the old state or the new.
pub(super) fn write(path: &Path, rows: &[Row]) -> Result<(), Failure> {
    let text: String =
        rows.iter().map(|row| serde_json::to_string(row).expect("plain data") + "\n").collect();
    let draft = path.with_added_extension("part");
    std::fs::write(&draft, text)
        .and_then(|()| std::fs::rename(&draft, path))
        .map_err(|cause| Failure::at(path.display(), cause))
}

impl fmt::Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { channel, level, decoder, tally, fer, fer_low, fer_high, .. } = self;
        write!(
            out,
            "{channel} {level} {decoder}: {fer:.3e} (95%: {fer_low:.2e} to {fer_high:.2e}), {}",
            count(tally.errors, "error")
        )?;
        if tally.undecided > 0 {
            write!(out, " and {} undecided", tally.undecided)?;
        }
        write!(
            out,
            " in {}, each {}",
            count(tally.frames, "frame"),
            duration(tally.per_frame(tally.seconds))
        )?;
        if tally.nodes > 0 {
            write!(out, " and {} nodes", figure(tally.per_frame(tally.nodes as f64), 2))?;
        }
        out.write_str(if self.complete { "" } else { " (incomplete)" })
    }
}
