//! Proofs for VeriPB. The browser tests hold them against the command's, and run the checker.

use super::Visit;
use crate::model::export::Export;
use crate::model::learn::examples::Example;
use crate::model::page::Msg;
use crate::model::panel::Tab;
use crate::model::workers::{WorkerRole, Workers};
use crate::model::{decode, search};
use mldec_core::search::{Progress, Search};
use mldec_worker::protocol::{ProofSlice, Reply};

/// Weak bounds, so that a short code needs about fifty nodes.
const SMALL: &str = "v=1&code=golay-24-12&awgn=1&seed=26&preset=paper&rounds=0&best-bound-rounds=0&reencoding-order=0&iterations=0";

impl Visit {
    /// Asks for a proof, and returns what is said of it in the end.
    fn prove(&mut self) -> String {
        self.send(Msg::WriteProof).proof_status()
    }

    fn proof_status(&self) -> String {
        self.page.proof_on_show().unwrap().status()
    }

    fn proof_files(&self) -> [String; 2] {
        [Export::Problem, Export::Proof].map(|file| self.export(file))
    }

    fn proof_names(&self) -> [String; 2] {
        [Export::Problem, Export::Proof].map(|file| file.file_name(&self.page))
    }

    /// Asks for a proof, but lets no worker answer.
    fn begin_proof(&mut self) {
        self.page.update(Msg::WriteProof);
        self.drive(0.0);
    }
}

#[test]
fn the_files_are_those_of_one_unbroken_search_and_the_run_on_show_stays_as_it_was() {
    let mut visit = Visit::to(&format!("{SMALL}&step=7"));
    let (status, link) = (visit.status(), visit.page.link().to_fragment());
    assert!(visit.prove().starts_with("This proves that the codeword with cost -"));
    assert_eq!((visit.status(), visit.page.link().to_fragment()), (status, link));
    assert_eq!(visit.proof_names(), ["0.opb", "0.pbp"]);

    let job = visit.player().job.clone();
    let (code, mut settings) = (job.code.build().unwrap(), job.options.settings());
    settings.writes_proof = true;
    let mut search = Search::new(&code, &settings).unwrap();
    search.start(&job.frame.build(&code).unwrap().llr).unwrap();
    let problem = search.problem_text();
    let status = loop {
        if let Progress::Finished(status) = search.advance(&mut ()) {
            break status;
        }
    };
    search.finish(status, &mut ());
    assert_eq!(visit.proof_files().map(String::into_bytes), [problem, search.proof_text().clone()]);
}

#[test]
fn the_solver_makes_the_choices_even_if_the_user_branches() {
    let (mut alone, mut by_hand) = (Visit::to(SMALL), Visit::to(SMALL));
    by_hand.send(search::Msg::BranchByHand(true));
    assert_eq!(by_hand.prove(), alone.prove());
    assert_eq!(by_hand.proof_files(), alone.proof_files());
}

#[test]
fn a_node_limit_leaves_a_proof_of_the_bound_that_the_run_reaches() {
    let mut visit = Visit::to(&format!("{SMALL}&node-limit=5&step=5"));
    let bound = visit.player().snapshot().lower;
    let expected = format!(
        "The node limit ended the search, so this proves only a lower bound: no codeword costs less than {bound:.2}. It has 5 nodes"
    );
    assert!(visit.prove().starts_with(&expected), "{}", visit.proof_status());
    assert!(visit.page.proof.unwrap().is_written());
}

#[test]
fn a_refusal_gives_the_reason_of_the_core_and_no_files() {
    let mut visit = Visit::to(&format!("{SMALL}&lp=minilp"));
    assert!(visit.prove().contains("with minilp, which gives no multipliers"));
    visit.open("v=1&code=hamming-7-4");
    visit.send(decode::Msg::SetLlrs(vec![1e30, 1e-30, -1.0, 1.0, 1.0, 1.0, 1.0]));
    assert!(visit.prove().contains("the LLRs do not fit"));
    assert!(!visit.page.proof.as_ref().unwrap().is_written());
    assert_eq!(visit.alert(), None);
}

#[test]
fn a_proof_shows_its_progress_and_is_given_up_at_the_stated_size() {
    let mut visit = Visit::to(SMALL);
    visit.begin_proof();
    let mut grow = |bytes, nodes| {
        let proof = "\n".repeat(bytes);
        let slice = ProofSlice { problem: String::new(), proof, nodes, ending: None };
        visit.page.receive(WorkerRole::ProofWriter, Reply::Proof(slice));
        visit.proof_status()
    };
    assert_eq!(grow(1_500, 1), "Writing the proof: 1 node, 2 kB of at most 100 MB.");
    assert_eq!(
        grow(99_998_500, 4_000),
        "Writing the proof: 4,000 nodes, 100 MB of at most 100 MB."
    );
    assert_eq!(
        grow(1, 4_001),
        "The page stops a proof at 100 MB, which this one passed after 4,001 nodes. \
         The command line goes further: run mldec decode with --proof DIR."
    );
    assert_eq!(visit.export(Export::Proof), "");
}

#[test]
fn cancelling_or_another_frame_ends_the_work_but_another_tab_does_not() {
    for change in [Msg::CloseProof, decode::Msg::SetSeed(27).into()] {
        let mut visit = Visit::to(SMALL);
        visit.begin_proof();
        visit.page.update(change);
        visit.drive(0.0);
        assert!(visit.page.proof.is_none());
        assert_eq!(visit.workers.pending(WorkerRole::ProofWriter), 0);
    }
    let mut visit = Visit::to(SMALL);
    visit.begin_proof();
    assert!(visit.send(Msg::SwitchTo(Tab::Rates)).page.proof_on_show().is_none());
    assert!(visit.send(Msg::SwitchTo(Tab::Decoding)).proof_status().starts_with("This proves"));
}

#[test]
fn a_worker_that_dies_costs_only_the_proof() {
    let mut visit = Visit::to(SMALL);
    visit.begin_proof();
    visit.page.worker_failed(WorkerRole::ProofWriter, "it was shut down");
    assert_eq!(visit.proof_status(), "The export failed: its worker stopped: it was shut down.");
    assert_eq!(visit.alert(), None);
    assert!(visit.prove().starts_with("This proves"));
}

#[test]
fn a_frame_of_a_file_gives_its_number_to_the_files() {
    let mut visit = Visit::to("v=1&code=hamming-7-4");
    visit.load("frames.txt", "1.5 2 -1 3 1 1 2\n2.5 -1 1 1 4 -2 1\n");
    visit.send(decode::Msg::ShowFrame(1));
    visit.prove();
    assert_eq!(visit.proof_names(), ["1.opb", "1.pbp"]);
}

#[test]
fn a_distance_is_proved_by_the_tree_without_symmetry_whatever_the_method_on_show() {
    let links = ["", "&method=paper", "&method=paper&symmetry=off"];
    let files = links.map(|method| {
        let mut visit = Visit::to(&format!("v=1&code=bch-15-7&tab=distance{method}"));
        assert!(visit.page.offers_proof() && visit.alert().is_none());
        assert!(visit.prove().starts_with("This proves that the minimum distance is 5, in "));
        assert_eq!(visit.proof_names(), ["dmin.opb", "dmin.pbp"]);
        visit.proof_files()
    });
    assert!(files[0] == files[2] && files[1] == files[2]);
}

#[test]
fn none_is_offered_where_it_would_be_of_something_else_than_what_is_shown() {
    for link in [
        "tab=rates&code=bch-15-7",
        "tab=distance&css=bb-72-12",
        "tab=distance&code=bch-15-7&puncture=0",
    ] {
        let visit = Visit::to(&format!("v=1&{link}"));
        assert!(!visit.page.offers_proof() && visit.alert().is_none(), "{link}");
    }
}

#[test]
fn the_article_proves_the_very_tree_of_its_figure() {
    let mut visit = Visit::to("v=1&tab=learn");
    let status = visit.prove();
    let job = visit.page.learn.example_to_prove().unwrap();
    let code = job.code.build().unwrap();
    let nodes = Example { job, code }.solve().len();
    assert!(status.contains(&format!("is optimal, in {nodes} nodes")), "{status}");
}
