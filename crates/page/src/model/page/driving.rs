//! The page's side of its workers: handing out commands, and passing each reply to its owner.

use super::Page;
use crate::model::panel::Tab;
use crate::model::rates::Store;
use crate::model::workers::{SearchRole, WorkerRole, Workers};
use mldec_core::Channel;
use mldec_core::channel::ChannelKind;
use mldec_worker::protocol::Reply;

impl Page {
    /// Lets `seconds` of playback pass, gives the workers what the present state calls for, and
    /// loads or saves a long run if that is due. With nothing to do it changes nothing, so it is
    /// simply called after every message, reply and animation frame.
    pub fn drive(&mut self, seconds: f64, workers: &mut dyn Workers, store: &mut dyn Store) {
        self.rates.keep(self.tab == Tab::Rates, store, &mut self.shared);
        self.shared.drive(workers);
        let noise = self.noise();
        self.shared.picker.drive(noise, workers);
        let shows_tree = self.shows_tree();
        if shows_tree {
            let has_other_frames = self.decode.file_decoding().is_some_and(|it| it.is_running());
            let (search, shared) = self.search_mut();
            search.drive(seconds, shared, !has_other_frames, workers);
        }
        if !shows_tree || self.search().pinned.is_none() {
            workers.cancel(WorkerRole::Search(SearchRole::Pinned));
        }
        if self.tab == Tab::Learn {
            self.learn.drive(workers);
        }
        self.decode.drive(workers);
        self.distance.drive(self.tab == Tab::Distance, workers, store, &mut self.shared);
        self.rates.drive(self.tab == Tab::Rates, &self.shared.code, workers);
        match &mut self.proof {
            Some(proof) => proof.drive(workers),
            None => workers.cancel(WorkerRole::ProofWriter),
        }
    }

    /// The channel that the tab on show decodes frames of; of a sweep, the noisiest.
    fn noise(&self) -> Option<Channel> {
        match self.tab {
            Tab::Decoding => {
                let player = self.decode.search.player.read();
                (!player.job.frame.is_from_file).then_some(player.job.frame.channel)
            }
            Tab::Rates => {
                let noisiness = |point: &Channel| match point.kind() {
                    ChannelKind::Awgn => -point.level(),
                    ChannelKind::Bsc | ChannelKind::Bec => point.level(),
                };
                let points = self.rates.simulation.sweep.experiment.points.iter().copied();
                points.max_by(|a, b| noisiness(a).total_cmp(&noisiness(b)))
            }
            Tab::Distance | Tab::Learn => None,
        }
    }

    /// Takes in the reply of the worker in `role`.
    pub fn receive(&mut self, role: WorkerRole, reply: Reply) {
        match (role, reply) {
            (WorkerRole::Codes, reply) => self.hear_of_code(reply),
            (WorkerRole::Preview, reply) => self.shared.picker.receive(reply),
            (WorkerRole::Decoder(worker), reply) => self.decode.receive_decoded(worker, reply),
            (WorkerRole::Helper(_), reply) => self.decode.search.player.edit().receive(role, reply),
            (WorkerRole::Article, reply) => self.learn.receive(reply),
            (WorkerRole::ProofWriter, reply) => {
                if let Some(proof) = &mut self.proof {
                    proof.receive(reply);
                }
            }
            (WorkerRole::Prover(_), reply) => self.distance.enumeration.receive(reply),
            (WorkerRole::Weigher, reply) => self.rates.weighing.receive(reply),
            (WorkerRole::Simulator(_), reply) => self.rates.simulation.receive(reply),
            (WorkerRole::Search(SearchRole::Decoding), Reply::Refused(cause))
                if self.shared.is_fresh_from_link =>
            {
                self.open(Err(cause))
            }
            (WorkerRole::Search(search) | WorkerRole::Replay(search), reply) => {
                let player = match search {
                    SearchRole::Decoding => Some(&mut self.decode.search.player),
                    SearchRole::Distance => Some(&mut self.distance.search.player),
                    SearchRole::Pinned => self.search_mut().0.pinned.as_mut(),
                };
                if let Some(player) = player {
                    player.edit().receive(role, reply);
                }
            }
        }
        self.align_tabs();
    }

    /// A worker has died, or never started. Its successor starts with the next command.
    pub fn worker_failed(&mut self, role: WorkerRole, cause: &str) {
        if matches!(role, WorkerRole::Preview | WorkerRole::ProofWriter) {
            // No run is lost, so this is news for the picker or the proof alone.
            return self.receive(role, Reply::Refused(format!("its worker stopped: {cause}")));
        }
        self.shared.alert = Some(format!(
            "The decoder's worker stopped: {cause}. It is restarted when you press Run."
        ));
        if role == WorkerRole::Codes {
            self.shared.loader.is_reading = false;
        } else {
            self.shared.is_fresh_from_link = false;
            self.receive(role, Reply::Refused("its worker stopped".into()));
        }
    }

    /// Whether the worker in `role` is one of several that are still counting frames or nodes, so that
    /// its reply has only raised some numbers.
    pub fn is_counting(&self, role: WorkerRole) -> bool {
        match role {
            WorkerRole::Simulator(_) => self.rates.simulation.is_running(),
            WorkerRole::Decoder(_) => self.decode.file_decoding().is_some_and(|it| it.is_running()),
            WorkerRole::Search(SearchRole::Decoding) | WorkerRole::Helper(_) => {
                self.is_racing_on_all_cores()
            }
            _ => false,
        }
    }

    fn hear_of_code(&mut self, reply: Reply) {
        let is_for_loader = std::mem::take(&mut self.shared.loader.is_reading);
        match reply {
            Reply::Code(code, facts, reading) => {
                if code != *self.shared.code.spec() || is_for_loader && self.shows_quantum_code() {
                    self.set_code(code);
                }
                self.shared.code.learn(facts, reading);
            }
            Reply::CssChecks(matrices, notes) => {
                self.switch_to(Tab::Distance);
                self.distance.load(matrices, notes, &mut self.shared);
            }
            Reply::Frames(name, frames) => {
                self.switch_to(Tab::Decoding);
                self.decode.load_frames(name, frames, &mut self.shared);
            }
            Reply::Ambiguous(cause, missing) => self.shared.loader.fail(cause, Some(missing)),
            Reply::Refused(cause) if is_for_loader => self.shared.loader.fail(cause, None),
            Reply::Refused(cause) if self.shared.is_fresh_from_link => self.open(Err(cause)),
            Reply::Refused(cause) => self.shared.alert = Some(cause),
            _ => {}
        }
    }
}
