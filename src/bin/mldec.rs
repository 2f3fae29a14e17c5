//! The command line.

fn main() -> std::process::ExitCode {
    mldec::cli::main()
}
