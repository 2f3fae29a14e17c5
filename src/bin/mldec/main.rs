//! The `mldec` command. Its flags and JSON fields are stable.

mod bounds;
mod chart;
mod code_options;
mod codes;
mod convert;
mod decode;
mod dmin;
mod failure;
mod info;
mod merge;
mod options;
mod parallel;

mod progress;

mod proof_files;
mod rates;
mod sharing;
mod signals;
mod simulate;
mod state_file;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Exact maximum-likelihood decoding of binary linear codes
#[derive(Parser)]
#[command(name = "mldec", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    json: bool,
}

/// The commands. Each has a file of its name.
#[derive(Subcommand)]
enum Command {
    /// List or search the catalogue
    Codes(codes::Codes),
    /// Write a code's parity-check matrix as alist, dense text or Matrix Market
    Convert(convert::Convert),
    /// Describe a code
    Info(info::Info),
    /// Decode frames from a file or a simulated channel
    Decode(decode::Decode),
    /// Find the minimum distance of a classical or CSS code, and count its light words
    Dmin(dmin::Dmin),
    /// Measure frame error rates
    Simulate(simulate::Simulate),
    /// Add up the shards of a simulation, or of a distance proof
    Merge(merge::Merge),
    /// Work out the union bound, the normal approximation and the sphere-packing bound
    Bounds(bounds::Bounds),
}

/// Runs the command that the process's arguments name.
fn main() -> ExitCode {
    failure::report_panics_briefly();
    let Arguments { command, json } = Arguments::parse();
    let result = match command {
        Command::Codes(codes) => codes.run(json),
        Command::Convert(convert) => convert.run(),
        Command::Info(info) => info.run(json),
        Command::Decode(decode) => decode.run(json),
        Command::Dmin(dmin) => dmin.run(json),
        Command::Simulate(simulate) => simulate.run(json),
        Command::Merge(merge) => merge.run(json),
        Command::Bounds(bounds) => bounds.run(json),
    };
    let code = match result {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has seen enough.
        Err(Failure::Output(cause)) if cause.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            // Not `eprintln!`, which would panic if the terminal has hung up.
            writeln!(io::stderr(), "error: {failure}").ok();
            ExitCode::FAILURE
        }
    };
    signals::exit_code().unwrap_or(code)
}

/// Prints `report` as a line of JSON, or as its text.
fn print(report: &(impl serde::Serialize + std::fmt::Display), json: bool) -> Result<(), Failure> {
    write(&mut io::stdout(), report, json)
}

/// [`print`] to any sink, for a command that buffers its output.
fn write(
    out: &mut impl Write,
    report: &(impl serde::Serialize + std::fmt::Display),
    json: bool,
) -> Result<(), Failure> {
    let text = if json {
        serde_json::to_string(report).map_err(io::Error::from)?
    } else {
        report.to_string()
    };
    Ok(writeln!(out, "{text}")?)
}
