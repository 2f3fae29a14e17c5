//! Pan, zoom and picking on the tree's canvas, by mouse, touch and keyboard.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::components::browser::{is_aimed_at, magnification, position_in};
use crate::components::dispatch::Dispatch;
use crate::model::page;
use crate::model::player::Player;
use crate::model::scene::{Point, Scene};
use crate::model::search::{Msg, Neighbour};
use crate::model::tracked::Tracked;
use crate::model::tree::Fit;
use mldec_core::search::events::NodeId;

/// Pixels: how near a node a click must land, and how far a press may move and still be a click.
const REACH: f64 = 22.0;
const SLIP: f64 = 6.0;

/// The factor of one press of a zoom button or key.
const ZOOM_STEP: f64 = 1.6;

/// Pixels of the wheel: those that zoom by the factor e, and those in one of its lines.
const WHEEL_ZOOM: f64 = 300.0;
const WHEEL_LINE: f64 = 30.0;

/// What was last painted on the canvas, and the pointers that are down on it.
#[derive(Default)]
pub(super) struct Surface {
    scene: Scene,
    fit: Fit,
    player: Option<Tracked<Player>>,
    /// Where each finger or mouse is, by its id.
    pointers: Vec<(i32, Point)>,
    /// How far the press has moved; infinite once a second finger has joined it.
    travelled: f64,
}

impl Surface {
    /// Gestures now refer to this picture of `player`.
    pub fn show(&mut self, scene: Scene, fit: Fit, player: Tracked<Player>) {
        (self.scene, self.fit, self.player) = (scene, fit, Some(player));
    }

    fn lift(&mut self, event: &PointerEvent) {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
    }

    /// The node near `point`, unless Stop has removed it since it was painted.
    fn node_at(&self, point: Point) -> Option<NodeId> {
        let nodes = self.player.as_ref()?.read().snapshot().created_nodes();
        self.scene.target_near(point, REACH).filter(|&node| node < nodes)
    }

    fn branching_bit_at(&self, point: Point) -> Option<usize> {
        self.player.as_ref()?.read().snapshot().node(self.node_at(point)?).branching_bit()
    }

    /// Where the inspected node is, if it is drawn.
    fn inspected_at(&self) -> Option<Point> {
        let node = self.player.as_ref()?.read().inspected()?.node;
        self.scene.targets.iter().find(|target| target.1 == node).map(|target| target.0)
    }
}

/// Turns the canvas's events into messages.
#[derive(Clone)]
pub(super) struct Gestures {
    pub dispatch: Dispatch,
    pub surface: Rc<RefCell<Surface>>,
}

impl Gestures {
    pub fn on<E: 'static>(&self, react: fn(&Self, E)) -> Callback<E> {
        let own = self.clone();
        Callback::from(move |event| react(&own, event))
    }

    pub fn zoom_in(&self) {
        self.zoom(ZOOM_STEP, None);
    }

    pub fn zoom_out(&self) {
        self.zoom(1.0 / ZOOM_STEP, None);
    }

    /// Without an anchor, zooms toward the inspected node.
    fn zoom(&self, factor: f64, anchor: Option<Point>) {
        let surface = self.surface.borrow();
        let anchor = anchor.or_else(|| surface.inspected_at()).unwrap_or(surface.fit.middle);
        self.dispatch.send(Msg::Zoom { fit: surface.fit, factor, anchor });
    }

    pub fn roll(&self, event: &WheelEvent) {
        // In someone else's page the wheel scrolls that page, until the tree has been clicked.
        if is_aimed_at(event, "[data-view=embed] :not(:focus)") && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { WHEEL_LINE };
        self.zoom((-event.delta_y() * unit / WHEEL_ZOOM).exp(), Some(position(event)));
    }

    pub fn press(&self, event: PointerEvent) {
        // So that a drag goes on beyond the canvas's edge.
        event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
        let mut surface = self.surface.borrow_mut();
        surface.lift(&event);
        surface.pointers.push((event.pointer_id(), position(&event)));
        surface.travelled = if surface.pointers.len() == 1 { 0.0 } else { f64::INFINITY };
    }

    /// Points at a node's branching bit with no pointer down, pans with one, and zooms with two.
    pub fn move_pointer(&self, event: PointerEvent) {
        let (id, to) = (event.pointer_id(), position(&event));
        let mut surface = self.surface.borrow_mut();
        let pointer = surface.pointers.iter_mut().find(|(other, _)| *other == id);
        let Some(from) = pointer.map(|(_, at)| std::mem::replace(at, to)) else {
            return self.dispatch.send(page::Msg::PointAt(surface.branching_bit_at(to)));
        };
        let distance = |a: Point, b: Point| (a.0 - b.0).hypot(a.1 - b.1);
        surface.travelled += distance(from, to);
        let fit = surface.fit;
        if let Some(&(_, anchor)) = surface.pointers.iter().find(|(other, _)| *other != id) {
            let factor = distance(to, anchor).max(1.0) / distance(from, anchor).max(1.0);
            self.dispatch.send(Msg::Zoom { fit, factor, anchor });
        } else if surface.travelled > SLIP {
            self.dispatch.send(Msg::Pan { fit, pixels: (to.0 - from.0, to.1 - from.1) });
        }
    }

    pub fn release(&self, event: PointerEvent) {
        let mut surface = self.surface.borrow_mut();
        let is_click = surface.travelled <= SLIP && surface.pointers.len() == 1;
        if is_click && let Some(node) = surface.node_at(position(&event)) {
            self.dispatch.send(Msg::ActivateNode(node));
        }
        surface.lift(&event);
    }

    /// The browser has taken the pointer over, as when a finger scrolls the page.
    pub fn abandon(&self, event: PointerEvent) {
        self.surface.borrow_mut().lift(&event);
    }

    pub fn key(&self, event: KeyboardEvent) {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() => return,
            "+" | "=" => self.zoom_in(),
            "-" => self.zoom_out(),
            "0" => self.dispatch.send(Msg::ShowWholeTree),
            "ArrowUp" => self.dispatch.send(Msg::Walk(Neighbour::Parent)),
            "ArrowDown" => self.dispatch.send(Msg::Walk(Neighbour::Child(event.shift_key()))),
            "Enter" => self.dispatch.send(Msg::ActivateInspected),
            _ => return,
        }
        event.prevent_default();
    }
}

/// In the units of the painted scene.
fn position(event: &MouseEvent) -> Point {
    let ((x, y), unit) = (position_in(&event.target_unchecked_into(), event), magnification());
    (x / unit, y / unit)
}
