//! The options that several commands share.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgMatches, Args, FromArgMatches};

use super::failure::Failure;
use crate::code::formats;
use crate::search::parameters::{PARAMETERS, PRESETS, Parameter, choice};
use crate::text::MAX_FILE_BYTES;
use crate::{Code, Preset, Settings};

#[derive(Args)]
pub(super) struct CodeOptions {
    /// A catalogue name such as tanner-155-64, or a matrix file
    code: PathBuf,
    /// The file holds a generator matrix, not a parity-check matrix
    #[arg(long)]
    generator: bool,
}

impl CodeOptions {
    /// The code, and the format that it came in.
    pub fn load(&self) -> Result<(Code, &'static str), Failure> {
        let name = self.code.to_string_lossy();
        let named = Code::named(&name);
        let looks_like_path = name == "-" || name.contains(['.', '/', '\\']);
        if named.is_ok() || !(self.code.exists() || looks_like_path) {
            let code = named?;
            if self.generator {
                return Err(Failure::at(
                    name,
                    "--generator applies to files, not to catalogue codes",
                ));
            }
            return Ok((code, "catalogue"));
        }
        let file =
            formats::read(&read_file(&self.code)?).map_err(|cause| Failure::at(&name, cause))?;
        let build = if self.generator { Code::from_generator } else { Code::from_matrix };
        Ok((build(file.matrix), file.format))
    }
}

/// Reads a file, or standard input for `-`, but never much more than the readers accept.
pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || {
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let mut bytes = Vec::new();
        source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    read().map_err(|cause| Failure::at(path.display(), cause))
}

#[derive(Args)]
pub(super) struct ThreadOptions {
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl ThreadOptions {
    pub fn count(&self) -> usize {
        self.threads.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

/// `--preset`, and a flag for each of [`PARAMETERS`].
pub(super) struct SearchOptions {
    pub preset: Preset,
    given: Vec<(&'static Parameter, String)>,
}

impl SearchOptions {
    pub fn settings(&self) -> Result<Settings, Failure> {
        self.over(Settings::new(self.preset))
    }

    /// `settings` with the parameters that were given.
    pub fn over(&self, mut settings: Settings) -> Result<Settings, Failure> {
        for (parameter, text) in &self.given {
            parameter
                .apply(&mut settings, text)
                .map_err(|cause| crate::Error::Setting(format!("--{cause}")))?;
        }
        Ok(settings)
    }

    /// Refuses the parameters of a tree search where none runs, rather than ignore them.
    pub fn allow_only_limits(&self, remedy: &str) -> Result<(), Failure> {
        match self.given.iter().find(|(parameter, _)| !parameter.is_limit()) {
            Some((parameter, _)) => {
                Err(Failure::at(format!("--{}", parameter.key), format!("this needs {remedy}")))
            }
            None => Ok(()),
        }
    }
}

impl Args for SearchOptions {
    fn augment_args(command: clap::Command) -> clap::Command {
        let flag = |key: &'static str| Arg::new(key).long(key).help_heading("Search");
        let preset = flag("preset")
            .value_name("NAME")
            .value_parser(PRESETS.map(|(name, _)| name))
            .default_value(PRESETS[0].0)
            .help("paper is the algorithm as published; both are exact");
        command.arg(preset).args(PARAMETERS.iter().map(|parameter| {
            let flag = flag(parameter.key).help(parameter.help);
            match parameter.choices {
                [] => flag.value_name("NUMBER").allow_negative_numbers(true),
                names => flag.value_name("NAME").value_parser(PossibleValuesParser::new(names)),
            }
        }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for SearchOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let preset =
            matches.get_one::<String>("preset").and_then(|name| choice(&PRESETS, name).ok());
        let given = PARAMETERS.iter().filter_map(|parameter| {
            Some((parameter, matches.get_one::<String>(parameter.key)?.clone()))
        });
        Ok(Self { preset: preset.unwrap_or_default(), given: given.collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}
