//! The `mldec` command, run as a process.

use std::process::{Command, Output};

use serde_json::{Value, json};

/// A scratch folder to run commands in.
pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    pub fn folder(&self) -> &std::path::Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mldec"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).env("RUST_BACKTRACE", "1");
        command
    }

    pub fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    pub fn text(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn json(&self, arguments: &str) -> Vec<Value> {
        self.text(&format!("{arguments} --json"))
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    pub fn assert_refused(&self, arguments: &str, cause: &str) {
        let output = self.run(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(!output.status.success() && output.stdout.is_empty(), "{arguments}");
        assert!(
            message.contains(cause) && !message.contains("backtrace"),
            "{arguments}: {message}"
        );
    }
}

pub fn fields(report: &Value, names: &[&str]) -> Value {
    names.iter().map(|name| report[name].clone()).collect()
}

#[test]
fn info_gives_the_sizes() {
    let shell = Shell::with_files(&[("g.txt", "110\n011\n101\n")]);
    let sizes = |arguments| fields(&shell.json(arguments)[0], &["n", "m", "rank", "k"]);
    assert_eq!(sizes("info tanner-155-64"), json!([155, 93, 91, 64]));
    assert_eq!(sizes("info g.txt"), json!([3, 3, 2, 1]));
    assert_eq!(sizes("info g.txt --generator"), json!([3, 1, 1, 2]));
}

#[test]
fn decode_prints_a_line_for_each_frame() {
    let shell = Shell::with_files(&[
        ("h.txt", "110\n011\n"),
        ("frames", "-2 -2 1\n-inf 1 1\n"),
        ("column", "-2\n-2\n1\n"),
    ]);
    let names = ["status", "codeword", "objective", "lower_bound", "nodes"];
    for options in ["--preset fast", "--preset paper --lp minilp"] {
        let reports = shell.json(&format!("decode h.txt --llr frames {options}"));
        assert_eq!(fields(&reports[0], &names), json!(["optimal", "111", -3.0, -3.0, 1]));
        assert_eq!(fields(&reports[1], &names), json!(["optimal", "111", 2.0, 2.0, 1]));
        assert!(reports.len() == 2 && reports[0]["seconds"].is_f64());
    }
    assert!(
        shell
            .text("decode h.txt --llr column")
            .starts_with("frame 0: optimal, objective -3.0000, 1 node")
    );
}

#[test]
fn threads_change_neither_results_nor_their_order() {
    let shell = Shell::with_files(&[]);
    let [one, three] = [1, 3].map(|threads| {
        let reports = shell
            .json(&format!("decode bch-63-45 --ebn0 1 --seed 4 --frames 30 --threads {threads}"));
        reports
            .iter()
            .map(|report| fields(report, &["frame", "sent", "codeword", "nodes"]))
            .collect::<Vec<_>>()
    });
    assert!(one.len() == 30 && one == three);
}

#[test]
fn a_limit_is_named_in_the_status() {
    let shell = Shell::with_files(&[]);
    for (option, status) in [("--time-limit 0", "time_limit"), ("--node-limit 1", "node_limit")] {
        let report = &shell.json(&format!("decode tanner-155-64 --ebn0 -1 --seed 1 {option}"))[0];
        assert_eq!(report["status"], status);
        assert!(report["lower_bound"].as_f64().unwrap() < report["objective"].as_f64().unwrap());
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let shell = Shell::with_files(&[
        ("h.txt", "110\n011\n"),
        ("short", "1 1 1\n1 1\n"),
        ("nan", "1 nan 1\n"),
        ("word", "1 1 1\n1 x 1\n"),
        ("clash", "inf 1 -inf\n"),
    ]);
    shell.assert_refused("info missing.alist", "missing.alist: No such file");
    shell.assert_refused("info hamming-8-3", "try hamming-8-4");
    shell.assert_refused("decode h.txt --llr short", "frame 1: 2 LLRs, but the code has length 3");
    shell.assert_refused("decode h.txt --llr nan", "frame 0: the LLR at position 1 is NaN");
    shell.assert_refused("decode h.txt --llr word", "line 2: expected an LLR, found \"x\"");
    shell.assert_refused("decode h.txt --llr clash", "frame 0: no codeword fits the known bits");
    shell.assert_refused("decode h.txt --bsc 0.7", "between 0 and 0.5");
    shell.assert_refused(
        "decode h.txt --bsc 0.1 --time-limit -1",
        "--time-limit must be a number from 0",
    );
    shell.assert_refused("decode h.txt", "--llr");
}
