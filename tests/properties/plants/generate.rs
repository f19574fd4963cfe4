//! Random plants, whose times mix 1 with up to 10⁹.

use dioid::control::{Plant, Process, Resource, Window};
use dioid::graph::{EventGraph, Fraction, Place};
use fastrand::Rng;

#[derive(Debug)]
pub struct Draw {
    pub rng: Rng,
    /// A time is a small number, or a small multiple of this.
    pub long: i64,
}

impl Draw {
    pub fn time(&mut self, most: i64) -> i64 {
        self.rng.i64(0..=most) * if self.rng.u8(..3) == 0 { self.long } else { 1 }
    }

    pub fn dates(&mut self, count: usize) -> Vec<i64> {
        let mut dates = Vec::from_iter((0..count).map(|_| self.time(50) + self.rng.i64(0..9)));
        dates.sort_unstable();
        dates
    }

    /// A chain `t0`, `t1`, … with shortcuts and places back, and perhaps a second input or output.
    fn graph(&mut self, length: usize) -> EventGraph {
        let mut arcs = Vec::from_iter((1..length).map(|to| (to - 1, to, 0)));
        for _ in 0..self.rng.usize(..3) {
            let (from, to) = (self.rng.usize(..length), self.rng.usize(..length));
            arcs.push((from, to, self.rng.i64(i64::from(from >= to)..3)));
        }
        let (mut inputs, mut outputs) = (vec![0], vec![length - 1]);
        match self.rng.u8(..6) {
            0 => {
                arcs.push((length, self.rng.usize(1..length), 0));
                inputs.push(length);
            }
            1 => {
                arcs.push((self.rng.usize(..length), length, 0));
                outputs.push(length);
            }
            _ => {}
        }
        let (mut graph, name) = (EventGraph::new(), |index: usize| format!("t{index}"));
        for (from, to, tokens) in arcs {
            let (from, to, time) = (name(from), name(to), self.time(5));
            graph.add_place(Place::new(&from, &to).with_tokens(tokens).with_time(time)).unwrap();
        }
        graph.set_inputs(inputs.into_iter().map(name)).unwrap();
        graph.set_outputs(outputs.into_iter().map(name)).unwrap();
        graph
    }

    fn window(&mut self, transition: String) -> Window {
        let (period, start) = ([6, 12][self.rng.usize(..2)], self.rng.i64(-20..20));
        match self.rng.u8(..4) {
            0 => Window::instants(transition, [start, start + 1, start + 3]).every(period),
            1 => Window::hours(transition, [(start, start + self.rng.i64(0..5))]).every(period),
            2 => Window::instants(transition, self.dates(40).into_iter().map(|date| 2 * date - 60)),
            _ => Window::hours(transition, [(-1 << 50, start), (start + self.time(20), 1 << 50)]),
        }
    }

    pub fn set_due_dates(&mut self, process: &mut Process) {
        let jobs = self.rng.usize(..5);
        for output in process.graph.outputs().unwrap() {
            process.set_due(&format!("t{output}"), self.dates(jobs));
        }
    }

    /// The same plant, with a maximum on some places without tokens. No circuit forbids them.
    pub fn with_maxima(&mut self, mut plant: Plant) -> Plant {
        for process in &mut plant.processes {
            for index in 0..process.graph.place_count() {
                let (mut graph, spare) = (process.graph.clone(), self.time(3));
                graph
                    .change_place(index, |place| {
                        let most = (place.time.at(0) + Fraction::from(spare)).unwrap();
                        if place.tokens == 0 { place.with_max_time(most) } else { place }
                    })
                    .unwrap();
                if self.rng.bool() && graph.cycle_time().is_ok() {
                    process.graph = graph;
                }
            }
        }
        plant
    }

    pub fn plant(&mut self, has_calendar: bool) -> Plant {
        let mut plant = Plant::new(Vec::new(), Vec::new());
        for index in 0..self.rng.usize(1..3) {
            let mut resource =
                Resource::new(format!("r{index}"), self.rng.i64(1..4)).with_recovery(self.time(2));
            for start in self.dates(2).into_iter().filter(|date| has_calendar && date % 3 == 0) {
                resource = resource.with_outage(start, start + self.time(9));
            }
            plant.resources.push(resource);
        }
        for index in 0..self.rng.usize(1..4) {
            let length = self.rng.usize(2..5);
            let mut process = Process::new(format!("p{index}"), self.graph(length));
            for resource in &plant.resources {
                let take = self.rng.usize(..length - 1);
                if self.rng.u8(..4) > 0 {
                    let release = self.rng.usize(take + 1..length);
                    let [take, release] = [take, release].map(|each| format!("t{each}"));
                    process = process.with_use(&resource.name, &take, &release);
                }
            }
            if has_calendar && self.rng.bool() {
                let transition = format!("t{}", self.rng.usize(..length));
                process = process.with_window(self.window(transition));
            }
            self.set_due_dates(&mut process);
            plant.processes.push(process);
        }
        plant
    }
}
