//! What the model needs of web workers. The browser provides real ones, and the tests local ones.

use mldec_worker::protocol::Command;

/// What a worker is for. There is at most one worker in each role, so the role is its address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WorkerRole {
    /// Builds codes and reads files, so that a failed load disturbs no run.
    Codes,
    /// Builds and tries the code that is highlighted in the picker.
    Preview,
    /// Runs a tree search that is watched.
    Search(SearchRole),
    /// Joins the decoding search once that has proved hard. They count from 1.
    Helper(usize),
    /// Repeats a watched search, to recompute the phases that it did not keep.
    Replay(SearchRole),
    /// One of the pool that proves a distance.
    Prover(usize),
    /// One of the pool that measures error rates.
    Simulator(usize),
    /// Counts codewords for the chart's union bound.
    Weigher,
    /// One of the pool that decodes a whole file.
    Decoder(usize),
    /// Runs the one search of the article that is too long for the page's own thread.
    Article,
    /// Repeats a search to write its proof for VeriPB.
    ProofWriter,
}

/// Which of the page's tree searches a worker serves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SearchRole {
    Decoding,
    Distance,
    /// The run that the one on show is compared with.
    Pinned,
}

/// The page's workers. Their replies come back through [`super::page::Page::receive`].
pub(crate) trait Workers {
    /// Queues `command`, and starts a worker in `role` if there is none.
    fn send(&mut self, role: WorkerRole, command: Command);

    /// Starts a worker in `role` ahead of its first command, if there is none. A start takes some tens
    /// of milliseconds, which a short job would notice.
    fn prepare(&mut self, role: WorkerRole);

    /// Abandons the role's work at once; no reply to an earlier command will arrive.
    fn cancel(&mut self, role: WorkerRole);

    /// How many workers a pool should have.
    fn cores(&self) -> usize;

    /// The commands not yet answered.
    fn pending(&self, role: WorkerRole) -> usize;
}

/// A worker for each core, all on one job. Each is briefed on the job with its first command.
pub(crate) struct WorkerPool {
    role: fn(usize) -> WorkerRole,
    /// How many commands a worker may hold. With a second one it need not wait while the page draws.
    queue_length: usize,
    /// For each worker, whether it knows the job. `None` until an earlier job's work is cancelled.
    briefed: Option<Vec<bool>>,
    /// The workers that are doing something else for now.
    lent: Vec<usize>,
}

/// Room for a command in one worker's queue.
#[derive(Clone, Copy)]
pub(crate) struct Vacancy {
    /// Whether this would be the worker's first command of the job.
    pub needs_briefing: bool,
    /// How many workers, with this one, are waiting for a command, so that work can be split evenly.
    pub waiting: usize,
}

impl WorkerPool {
    pub fn new(role: fn(usize) -> WorkerRole, queue_length: usize) -> Self {
        Self { role, queue_length, briefed: None, lent: Vec::new() }
    }

    /// Has the next [`Self::supply`] cancel all that is under way.
    pub fn dismiss(&mut self) {
        self.briefed = None;
    }

    /// Gives a worker no commands until it is [taken back](Self::take_back).
    pub fn lend(&mut self, index: usize) {
        self.lent.push(index);
        self.briefed.iter_mut().for_each(|briefed| briefed[index] = false);
    }

    pub fn is_lent(&self, index: usize) -> bool {
        self.lent.contains(&index)
    }

    /// Ends the loan of the workers whose role `is_back`. They will be briefed afresh.
    pub fn take_back(&mut self, is_back: impl Fn(WorkerRole) -> bool) {
        self.lent.retain(|&index| !is_back((self.role)(index)));
    }

    /// Fills the workers' queues, the shortest first, until `next` has no more commands.
    pub fn supply(
        &mut self,
        workers: &mut dyn Workers,
        mut next: impl FnMut(Vacancy) -> Option<Command>,
    ) {
        let role = self.role;
        let briefed = self.briefed.get_or_insert_with(|| {
            (0..workers.cores()).for_each(|index| workers.cancel(role(index)));
            vec![false; workers.cores()]
        });
        for held in 0..self.queue_length {
            let has_room =
                |index: &usize| workers.pending(role(*index)) <= held && !self.lent.contains(index);
            let waiting: Vec<usize> = (0..briefed.len()).filter(has_room).collect();
            for (served, &index) in waiting.iter().enumerate() {
                let vacancy =
                    Vacancy { needs_briefing: !briefed[index], waiting: waiting.len() - served };
                let Some(command) = next(vacancy) else { return };
                briefed[index] = true;
                workers.send(role(index), command);
            }
        }
    }
}
