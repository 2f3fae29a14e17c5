//! Numbered jobs on several threads, with their results in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;

/// Runs jobs `0..count`, each thread with a worker of its own, and hands the results to `consume`
/// in order. Once `consume` fails, no further job is started.
pub(super) fn in_order<Worker: Send, Output: Send, Stop>(
    workers: Vec<Worker>,
    count: u64,
    job: impl Fn(&mut Worker, u64) -> Output + Sync,
    mut consume: impl FnMut(Output) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let (next_job, job) = (&AtomicU64::new(0), &job);
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::sync_channel(1024);
        for mut worker in workers {
            let sender = sender.clone();
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| next_job.fetch_add(1, Ordering::Relaxed));
                indices
                    .take_while(|&index| index < count)
                    .try_for_each(|index| sender.send((index, job(&mut worker, index))))
                    .ok()
            });
        }
        drop(sender);
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (index, output) in results {
            waiting.insert(index, output);
            while let Some(output) = waiting.remove(&due) {
                consume(output)?;
                due += 1;
            }
        }
        Ok(())
    })
}
