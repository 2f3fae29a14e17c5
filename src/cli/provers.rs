//! A distance proof on several threads.

use std::sync::mpsc;

use crate::clock::Stopwatch;
use crate::distance::{Proof, Prover};
use crate::{Code, Status};

/// A few milliseconds, so that limits are met promptly.
const TASK_BUDGET: u64 = 20_000_000;

const ALONE_SECONDS: f64 = 0.002;

/// The support search takes a stack frame for each bit of a codeword, which may have 16,384.
const STACK_BYTES: usize = 32 << 20;

/// Runs the proof's tasks on `threads` threads until it ends or `interrupt` gives a reason.
pub(super) fn share_out(
    code: &Code,
    proof: &mut Proof,
    threads: usize,
    mut interrupt: impl FnMut(&Proof) -> Option<Status>,
) -> Status {
    // A short proof is over before a thread has started.
    let (mut prover, stopwatch) = (Prover::new(code, proof.plan.clone()), Stopwatch::start());
    while stopwatch.seconds() < ALONE_SECONDS && interrupt(proof).is_none() {
        let Some(task) = proof.next_task(1, TASK_BUDGET) else { break };
        proof.absorb(prover.work(task));
    }
    if let Some(status) = proof.status() {
        return status;
    }
    std::thread::scope(|scope| {
        let (report, reports) = mpsc::channel();
        let inboxes: Vec<_> = (0..threads)
            .map(|thread| {
                let ((inbox, tasks), report, plan) =
                    (mpsc::channel(), report.clone(), proof.plan.clone());
                let serve = move || {
                    let mut prover = Prover::new(code, plan);
                    tasks.iter().try_for_each(|task| report.send((thread, prover.work(task)))).ok()
                };
                std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, serve)
                    .expect("a thread can be started");
                inbox
            })
            .collect();
        drop(report);
        let mut idle: Vec<usize> = (0..threads).collect();
        loop {
            if let Some(status) = proof.status().or_else(|| interrupt(proof)) {
                return status;
            }
            while let Some((&thread, task)) = idle
                .last()
                .and_then(|thread| Some((thread, proof.next_task(idle.len(), TASK_BUDGET)?)))
            {
                inboxes[thread].send(task).expect("the prover is waiting");
                idle.pop();
            }
            let (thread, findings) = reports.recv().expect("a task is under way");
            proof.absorb(findings);
            idle.push(thread);
        }
    })
}
