//! The page's logic, driven as a user would drive it, with the workers in this process.

mod alterations;
mod comparing;
mod distance;
mod learn;
mod links;
mod loaded_curves;
mod one_story;
mod own_files;
mod picker;
mod playback;
mod proofs;
mod rates;
mod shared_frames;
mod tabs;
mod tree_picture;

use std::cell::Ref;
use std::collections::{BTreeMap, VecDeque};

use super::export::Export;
use super::link::Link;
use super::narration::player_status;
use super::page::{Msg, Page};
use super::picker::Msg as Picking;
use super::player::Player;
use super::rates::Store;
use super::workers::{WorkerRole, Workers};
use mldec_worker::protocol::{CodeFacts, Command};
use mldec_worker::service::Service;

/// For each role, a worker and its queue. Commands wait until the test has them served.
#[derive(Default)]
struct LocalWorkers(BTreeMap<WorkerRole, (Service, VecDeque<Command>)>);

impl Workers for LocalWorkers {
    fn send(&mut self, role: WorkerRole, command: Command) {
        // Through bytes, as in the browser.
        let command = postcard::from_bytes(&postcard::to_allocvec(&command).unwrap()).unwrap();
        self.0.entry(role).or_default().1.push_back(command);
    }

    fn prepare(&mut self, role: WorkerRole) {
        self.0.entry(role).or_default();
    }

    fn cancel(&mut self, role: WorkerRole) {
        if self.pending(role) > 0 {
            self.0.remove(&role);
        }
    }

    fn cores(&self) -> usize {
        3
    }

    fn pending(&self, role: WorkerRole) -> usize {
        self.0.get(&role).map_or(0, |(_, queue)| queue.len())
    }
}

/// A page in a pretended browser, with its workers and its storage.
#[derive(Default)]
struct Visit {
    page: Page,
    workers: LocalWorkers,
    store: BTreeMap<String, String>,
    turn: usize,
}

impl Store for BTreeMap<String, String> {
    fn get(&self, key: &str) -> Option<String> {
        self.get(key).cloned()
    }

    fn set(&mut self, key: &str, value: &str) -> bool {
        self.insert(key.into(), value.into());
        true
    }
}

fn parse(fragment: &str) -> Result<Link, String> {
    Link::parse(fragment, &|_| None)
}

impl Visit {
    fn to(fragment: &str) -> Self {
        let mut visit = Self::default();
        visit.open(fragment);
        visit
    }

    fn open(&mut self, fragment: &str) {
        self.send(Msg::Open(parse(fragment).map(Box::new)));
    }

    /// Sends a message, and lets the workers do all that follows from it.
    fn send(&mut self, message: impl Into<Msg>) -> &Self {
        self.page.update(message);
        self.wait(0.0)
    }

    /// Lets `seconds` of playback pass, and the workers finish.
    fn wait(&mut self, seconds: f64) -> &Self {
        self.drive(seconds);
        while self.serve_one() {}
        self
    }

    fn drive(&mut self, seconds: f64) {
        self.page.drive(seconds, &mut self.workers, &mut self.store);
    }

    /// Drops a file on the page.
    fn load(&mut self, name: &str, text: &str) -> &Self {
        self.send(Msg::LoadFile { name: name.into(), contents: text.into() })
    }

    /// Types into the field "Code" and presses Enter, without waiting for a preview.
    fn pick(&mut self, query: &str) -> &Self {
        self.page.update(Picking::Type(query.into()));
        self.send(Picking::Confirm)
    }

    /// Lets a worker answer one command; false if none has any.
    fn serve_one(&mut self) -> bool {
        let busy = self.workers.0.iter_mut().filter(|(_, (_, queue))| !queue.is_empty());
        // In turns, or one simulator would do all the work.
        self.turn += 1;
        let mut busy: Vec<_> = busy.collect();
        let count = busy.len().max(1);
        let Some((role, (service, queue))) = busy.get_mut(self.turn % count) else { return false };
        let (role, reply) = (**role, service.handle(queue.pop_front().unwrap()));
        self.page
            .receive(role, postcard::from_bytes(&postcard::to_allocvec(&reply).unwrap()).unwrap());
        self.drive(0.0);
        true
    }

    fn player(&self) -> Ref<'_, Player> {
        self.page.search().player.read()
    }

    fn pinned(&self) -> Ref<'_, Player> {
        self.page.search().pinned.as_ref().unwrap().read()
    }

    fn status(&self) -> String {
        player_status(&self.player())
    }

    fn alert(&self) -> Option<&str> {
        self.page.shared.alert.as_deref()
    }

    /// Why the last code or file was not loaded.
    fn problem(&self) -> &str {
        &self.page.shared.loader.problem.as_ref().unwrap().0
    }

    fn code(&self) -> &CodeFacts {
        self.page.shared.code.facts().unwrap()
    }

    /// The text of a download.
    fn export(&self, export: Export) -> String {
        let mut text = String::new();
        export.write(&self.page, &mut |piece| text += &piece);
        text
    }
}
