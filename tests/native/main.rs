//! The library and the command line, used from outside. One binary, to link only once.

mod altered_codes;
mod brute_force;
mod channels;
#[cfg(feature = "cli")]
mod charts;
#[cfg(feature = "cli")]
mod codes_by_command;
#[cfg(feature = "cli")]
mod command_line;
mod constructions;
#[cfg(feature = "cli")]
mod dialects;
#[cfg(feature = "cli")]
mod distance;
#[cfg(feature = "cli")]
mod distance_runs;
mod edge_cases;
mod exactness;
#[cfg(feature = "cli")]
mod files_by_command;
mod hostile_files;
mod library;
mod limits;
#[cfg(feature = "cli")]
mod long_runs;
mod matrix_files;
#[cfg(feature = "cli")]
mod proofs;
#[cfg(feature = "cli")]
mod quantum;
mod reference;
mod reference_frames;
#[cfg(feature = "cli")]
mod released_rates;
mod round_trip;
#[cfg(feature = "cli")]
mod shared_frames;
#[cfg(feature = "cli")]
mod simulation;
mod spectra;
