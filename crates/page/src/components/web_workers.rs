//! The page's web workers: started on demand or just before, and terminated to stop them at once.

use gloo_events::EventListener;
use js_sys::{Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::browser::{document, window};
use crate::model::workers::{WorkerRole, Workers};
use mldec_worker::protocol::{Command, Reply};

/// What is heard from a worker.
pub(super) enum WorkerEvent {
    /// Its wasm has started, so that it can take commands.
    Ready,
    Reply(Box<Reply>),
    /// It could not start, or has died, for this reason.
    Failed(String),
}

/// Tells one worker from its successors in the same role, so that its late replies are dropped.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct WorkerId {
    role: WorkerRole,
    generation: u64,
}

/// The running workers, at most one in each role.
pub(super) struct WebWorkers {
    connections: Vec<Connection>,
    /// How many have ever been started.
    generations: u64,
    /// False once a worker has failed before its first command, or it would be started again and again.
    may_prepare: bool,
    listener: Callback<(WorkerId, WorkerEvent)>,
}

/// One worker, which is terminated when this is dropped.
struct Connection {
    /// `None` if the browser refused to create it.
    worker: Option<Worker>,
    id: WorkerId,
    /// The commands that it has not answered.
    pending: usize,
    /// Whether it has ever been sent one.
    is_used: bool,
    /// Commands sent before the worker was ready; `None` afterwards.
    early: Option<Vec<Command>>,
    _listeners: Vec<EventListener>,
}

impl WebWorkers {
    /// `listener` is to pass all that it hears to [`Self::accept`].
    pub fn new(listener: Callback<(WorkerId, WorkerEvent)>) -> Self {
        Self { connections: Vec::new(), generations: 0, may_prepare: true, listener }
    }

    fn place_of(&self, role: WorkerRole) -> Option<usize> {
        self.connections.iter().position(|connection| connection.id.role == role)
    }

    /// The worker in `role`, which is started if there is none.
    fn connection(&mut self, role: WorkerRole) -> &mut Connection {
        let place = self.place_of(role).unwrap_or_else(|| {
            self.generations += 1;
            let id = WorkerId { role, generation: self.generations };
            self.connections
                .push(Connection::open(id, self.listener.reform(move |event| (id, event))));
            self.connections.len() - 1
        });
        &mut self.connections[place]
    }

    /// What `event` means for the page, unless its id has been replaced.
    pub fn accept(
        &mut self,
        id: WorkerId,
        event: WorkerEvent,
    ) -> Option<(WorkerRole, Result<Reply, String>)> {
        let place = self.place_of(id.role).filter(|&place| self.connections[place].id == id)?;
        let connection = &mut self.connections[place];
        match event {
            WorkerEvent::Ready => {
                connection.early.take()?.iter().for_each(|command| connection.post(command));
                None
            }
            WorkerEvent::Reply(reply) => {
                connection.pending -= 1;
                Some((id.role, Ok(*reply)))
            }
            WorkerEvent::Failed(cause) => {
                let is_missed = self.connections.swap_remove(place).is_used;
                self.may_prepare &= is_missed;
                is_missed.then_some((id.role, Err(cause)))
            }
        }
    }
}

impl Workers for WebWorkers {
    fn send(&mut self, role: WorkerRole, command: Command) {
        let connection = self.connection(role);
        (connection.pending, connection.is_used) = (connection.pending + 1, true);
        match &mut connection.early {
            Some(early) => early.push(command),
            None => connection.post(&command),
        }
    }

    fn prepare(&mut self, role: WorkerRole) {
        if self.may_prepare {
            self.connection(role);
        }
    }

    /// A busy worker reads no messages, so it is terminated. An idle one is kept, with its code
    /// built.
    fn cancel(&mut self, role: WorkerRole) {
        let Some(place) = self.place_of(role) else { return };
        let connection = &mut self.connections[place];
        if let Some(early) = &mut connection.early {
            early.clear();
            connection.pending = 0;
        } else if connection.pending > 0 {
            self.connections.swap_remove(place);
        }
    }

    fn cores(&self) -> usize {
        (window().navigator().hardware_concurrency() as usize).max(1)
    }

    fn pending(&self, role: WorkerRole) -> usize {
        self.place_of(role).map_or(0, |place| self.connections[place].pending)
    }
}

impl Connection {
    fn open(id: WorkerId, tell: Callback<WorkerEvent>) -> Self {
        let worker = start_worker().ok();
        let listeners = match &worker {
            Some(worker) => listen(worker, tell),
            None => {
                let cause = "the browser refused to start it; the page must come from a web server";
                wasm_bindgen_futures::spawn_local(async move {
                    tell.emit(WorkerEvent::Failed(cause.into()))
                });
                Vec::new()
            }
        };
        Self {
            worker,
            id,
            pending: 0,
            is_used: false,
            early: Some(Vec::new()),
            _listeners: listeners,
        }
    }

    fn post(&self, command: &Command) {
        let bytes = Uint8Array::from(&postcard::to_allocvec(command).expect("plain data")[..]);
        if let Some(worker) = &self.worker {
            worker
                .post_message_with_transfer(&bytes, &js_sys::Array::of1(&bytes.buffer()))
                .expect("plain data");
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.iter().for_each(Worker::terminate);
    }
}

/// The worker is handed the page's own compiled code, so the two cannot be of different builds.
fn start_worker() -> Result<Worker, JsValue> {
    let bindings = document().query_selector("link[rel=modulepreload]")?.ok_or(JsValue::NULL)?;
    let address = Reflect::get(&bindings, &"href".into())?;
    // The loader's name has no hash, so it borrows that of the bindings: no cache can then answer
    // with the loader of another build.
    let build = address.as_string().ok_or(JsValue::NULL)?;
    let build = build.rsplit('/').next().unwrap_or_default();
    let worker = Worker::new(&format!("worker-loader.js?{build}"))?;
    worker.post_message(&js_sys::Array::of2(&address, &wasm_bindgen::module()))?;
    Ok(worker)
}

/// Bytes are replies. Text is `ready`, `holding` and a lock's name, or `failed` and a cause.
fn listen(worker: &Worker, tell: Callback<WorkerEvent>) -> Vec<EventListener> {
    let tell_error = tell.clone();
    let errors = EventListener::new(worker, "error", move |event| {
        tell_error.emit(WorkerEvent::Failed(
            event.dyn_ref().map_or("it could not be loaded".into(), ErrorEvent::message),
        ));
    });
    let messages = EventListener::new(worker, "message", move |event| {
        let data = event.unchecked_ref::<MessageEvent>().data();
        let Some(text) = data.as_string() else {
            let reply = postcard::from_bytes(&Uint8Array::new(&data).to_vec());
            return tell.emit(reply.map_or_else(
                |_| WorkerEvent::Failed("its reply was unreadable".into()),
                WorkerEvent::Reply,
            ));
        };
        match text.split_once(' ') {
            Some(("holding", lock)) => _ = await_death(lock, tell.clone()),
            Some((_, cause)) => tell.emit(WorkerEvent::Failed(cause.into())),
            None => tell.emit(WorkerEvent::Ready),
        }
    });
    vec![errors, messages]
}

/// The worker holds `lock` for life, so being granted it means that the worker is gone.
fn await_death(lock: &str, tell: Callback<WorkerEvent>) -> Result<JsValue, JsValue> {
    let locks = Reflect::get(&window().navigator(), &"locks".into())?;
    let request: Function = Reflect::get(&locks, &"request".into())?.dyn_into()?;
    request.call2(
        &locks,
        &lock.into(),
        &Closure::once_into_js(move || tell.emit(WorkerEvent::Failed("it was shut down".into()))),
    )
}
