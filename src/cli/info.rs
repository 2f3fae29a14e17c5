//! `mldec info`

use std::fmt;

use serde::Serialize;

use super::failure::Failure;
use super::options::CodeOptions;

#[derive(clap::Args)]
pub(super) struct Info {
    #[command(flatten)]
    code: CodeOptions,
}

#[derive(Serialize)]
struct Report {
    format: &'static str,
    n: usize,
    m: usize,
    rank: usize,
    k: usize,
    rate: f64,
}

impl Info {
    pub fn run(self, json: bool) -> Result<(), Failure> {
        let (code, format) = self.code.load()?;
        let report = Report {
            format,
            n: code.n(),
            m: code.m(),
            rank: code.rank(),
            k: code.k(),
            rate: code.rate(),
        };
        super::print(&report, json)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, n, m, rank, k, rate } = self;
        write!(
            out,
            "format  {format}\nn       {n}\nm       {m}\nrank    {rank}\nk       {k}\nrate    {rate:.4}"
        )
    }
}
