//! Decoding a frame on its own thread, and on the spare cores too once it has proved hard.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use mldec_core::clock::Stopwatch;
use mldec_core::search::sharing::{Ledger, Orders, Sharer};
use mldec_core::search::{Progress, Search};
use mldec_core::{Code, Decoded, Error, Settings, Status};

use crate::failure::Failure;
use crate::proof_files::ProofFile;

/// A turn is about as long as an idle sharer waits for nodes, or a better codeword to get round.
const TURN_SECONDS: f64 = 0.001;

/// How many of the threads that the user allows are not running.
pub(crate) struct SpareCores(AtomicUsize);

/// The right to run one thread. Dropping it makes the core spare again.
struct Core<'a>(&'a SpareCores);

impl SpareCores {
    pub fn new(threads: usize) -> Self {
        Self(AtomicUsize::new(threads))
    }

    fn any(&self) -> bool {
        self.0.load(Ordering::Relaxed) > 0
    }

    fn claim(&self) -> Option<Core<'_>> {
        let claimed =
            self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |spare| spare.checked_sub(1));
        claimed.is_ok().then(|| Core(self))
    }
}

impl Drop for Core<'_> {
    fn drop(&mut self) {
        self.0.0.fetch_add(1, Ordering::Relaxed);
    }
}

/// Decodes frames one after another. It holds a core until it is dropped, so no core is spare while
/// frames are waiting.
pub(crate) struct FrameDecoder<'a> {
    code: &'a Code,
    settings: &'a Settings,
    /// Kept from frame to frame, unless a shared frame has used it up.
    search: Option<Search>,
    core: Core<'a>,
}

impl<'a> FrameDecoder<'a> {
    /// One for each of the `cores`, but no more than `most`. Fails if a setting is out of range.
    pub fn on_each_of(
        cores: &'a SpareCores,
        most: u64,
        code: &'a Code,
        settings: &'a Settings,
    ) -> Result<Vec<Self>, Error> {
        let decoder =
            |core| Ok(Self { code, settings, search: Some(Search::new(code, settings)?), core });
        (0..most).map_while(|_| cores.claim()).map(decoder).collect()
    }

    fn start(&mut self, llr: &[f64]) -> Result<&mut Search, Error> {
        let search = match &mut self.search {
            Some(search) => search,
            none => none.insert(Search::new(self.code, self.settings)?),
        };
        search.start(llr)?;
        Ok(search)
    }

    /// Decodes on this core alone, and writes the problem and the proof under `name`.
    pub fn prove(&mut self, llr: &[f64], folder: &Path, name: &str) -> Result<Decoded, Failure> {
        let deadline = Deadline::new(self.settings);
        let search = self.start(llr)?;
        let file = ProofFile::create(folder, name, search)?;
        file.follow(search, &mut |_| deadline.has_passed().then_some(Status::TimeLimit))
    }

    /// As [`mldec_core::Decoder::decode`], for as long as no core is spare.
    pub fn decode(&mut self, llr: &[f64]) -> Result<Decoded, Error> {
        let Self { code, settings, core: Core(cores), .. } = *self;
        let deadline = Deadline::new(settings);
        let search = self.start(llr)?;
        while !(cores.any() && search.is_worth_sharing(1)) {
            if let Progress::Finished(status) = search.advance(&mut ()) {
                return Ok(search.finish(status, &mut ()));
            } else if deadline.has_passed() {
                return Ok(search.finish(Status::TimeLimit, &mut ()));
            }
        }
        let (lead, report) = Sharer::lead(self.search.take().expect("set up above"));
        let ledger = Mutex::new(Ledger::new(settings, report));
        let frame = SharedFrame { code, settings, llr, deadline, ledger, news: Condvar::new() };
        Ok(frame.decode(lead, cores))
    }
}

/// The time limit of one frame.
struct Deadline(Option<(Stopwatch, f64)>);

impl Deadline {
    fn new(settings: &Settings) -> Self {
        Self(settings.time_limit.map(|limit| (Stopwatch::start(), limit.as_secs_f64())))
    }

    fn has_passed(&self) -> bool {
        self.0.is_some_and(|(stopwatch, limit)| stopwatch.seconds() >= limit)
    }
}

/// A hard frame, with the ledger that its threads go to between their turns.
struct SharedFrame<'a> {
    code: &'a Code,
    settings: &'a Settings,
    llr: &'a [f64],
    deadline: Deadline,
    ledger: Mutex<Ledger>,
    /// Wakes the threads that had nothing to do.
    news: Condvar,
}

impl SharedFrame<'_> {
    /// This thread leads, and starts another for each core that is or becomes spare.
    fn decode(&self, mut lead: Sharer, cores: &SpareCores) -> Decoded {
        thread::scope(|scope| {
            let _leaving = Leaving(self);
            loop {
                while let Some(core) = cores.claim()
                    && let Some(number) = self.admit()
                {
                    scope.spawn(move || self.help(number, core));
                }
                let Some(orders) = self.await_orders(0) else { break };
                self.take_turn(0, &mut lead, orders);
            }
        });
        self.ledger().outcome().expect("every thread has reported")
    }

    /// A function of its own, so that the lock is not held while the thread starts.
    fn admit(&self) -> Option<usize> {
        self.ledger().admit()
    }

    fn help(&self, number: usize, _core: Core) {
        let (_leaving, mut sharer) = (Leaving(self), None);
        while let Some(orders) = self.await_orders(number) {
            let sharer = sharer.get_or_insert_with(|| {
                let joined = Sharer::join(self.code, self.settings, self.llr, &orders);
                joined.expect("the lead has started on the same frame")
            });
            self.take_turn(number, sharer, orders);
        }
    }

    /// `None` once the search is over.
    fn await_orders(&self, number: usize) -> Option<Orders> {
        let mut ledger = self.ledger();
        while ledger.status().is_none() {
            if let Some(orders) = ledger.orders(number) {
                return Some(orders);
            }
            ledger = self.news.wait(ledger).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    fn take_turn(&self, number: usize, sharer: &mut Sharer, orders: Orders) {
        let turn = Stopwatch::start();
        let report = sharer.take_turn(orders, &mut (), &mut |_| turn.seconds() >= TURN_SECONDS);
        let mut ledger = self.ledger();
        ledger.record(number, report);
        if self.deadline.has_passed() {
            ledger.stop(Status::TimeLimit);
        }
        self.news.notify_all();
    }

    /// After a panic the others only need it to learn that they should end.
    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Ends the search if a sharer's thread panics. The others would otherwise wait for it forever; now
/// the panic reaches the caller in place of a result.
struct Leaving<'a>(&'a SharedFrame<'a>);

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.ledger().stop(Status::Stopped);
            self.0.news.notify_all();
        }
    }
}
