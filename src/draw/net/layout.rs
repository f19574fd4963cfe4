//! Lays a net out from left to right, in layers after Sugiyama.
//!
//! Transitions stand in the even columns. A place has a *spot* in each column between its two
//! transitions, and its circle in the middle one. The libraries for this know no tokens, and would
//! turn a circuit round at any arc; here the flow of work goes forwards, and tokens come back.
//!
//! In a column each arc has a height of its own. It keeps that until it is past all that it would hit on its way up or
//! down to the next column. So no arc crosses a label.

use crate::base::fault::Outcome;
use crate::base::stop;
use crate::base::walk::{Walk, downstream};
use crate::graph::EventGraph;

pub type Point = (f64, f64);

/// The room that something takes around its centre.
#[derive(Clone, Copy)]
pub struct Extent {
    pub above: f64,
    pub below: f64,
    pub width: f64,
    /// The width of its labels and loops above it, and below it.
    pub labels: [f64; 2],
}

pub struct Route {
    /// From the transition that fills the place to the one that empties it.
    pub points: Vec<Point>,
    /// For each step between two points, how far from each of them the arc must run level.
    pub clearances: Vec<[f64; 2]>,
    /// Which point is the circle.
    pub circle: usize,
}

pub struct Layout {
    pub transitions: Vec<Point>,
    /// `None` for a place from a transition to itself, which must fit in that transition's extent.
    pub routes: Vec<Option<Route>>,
    pub size: Point,
}

struct Spot {
    column: usize,
    extent: Extent,
    y: f64,
    /// The spots that it is tied to, and how strongly.
    ties: Vec<(usize, f64)>,
}

const WIRE: Extent = Extent { above: 7.0, below: 7.0, width: 0.0, labels: [0.0; 2] };
const GAP: f64 = 22.0;
const WIDEST_GAP: f64 = 160.0;
/// No label is nearer than this to the height of what it names.
const NEAREST_LABEL: f64 = 12.0;
const SWEEPS: usize = 40;

/// The rank of each transition. Places without tokens are the first to be given the way forwards.
fn ranks(graph: &EventGraph) -> Outcome<Vec<usize>> {
    let count = graph.transition_count();
    let (mut records, mut later) = (graph.records().to_vec(), vec![Vec::new(); count]);
    records.sort_by_key(|record| record.tokens > 0);
    for record in records {
        stop::check()?;
        let mut walk = Walk::new(count)?;
        walk.visit(record.to(), |node| later[node].iter().copied())?;
        if !walk.finished.contains(&record.from()) {
            later[record.from()].push(record.to());
        }
    }
    let (order, mut ranks) =
        (downstream(count, |node| later[node].iter().copied())?, vec![0; count]);
    for &node in &order {
        later[node].iter().for_each(|&next| ranks[next] = ranks[next].max(ranks[node] + 1));
    }
    // A short branch moves up to where it is needed.
    for &node in order.iter().rev() {
        if later.iter().flatten().filter(|&&next| next == node).count() < later[node].len() {
            ranks[node] = later[node].iter().map(|&next| ranks[next] - 1).min().unwrap_or(0);
        }
    }
    Ok(ranks)
}

/// `None` if the wires would be too many to follow.
pub fn layout(
    graph: &EventGraph,
    transitions: &[Extent],
    places: &[Extent],
) -> Outcome<Option<Layout>> {
    const MOST_SPOTS: usize = 100_000;
    let spot = |column, extent, y| Spot { column, extent, y, ties: Vec::new() };
    let ranks = ranks(graph)?;
    let mut spots = Vec::from_iter(
        ranks.iter().zip(transitions).map(|(rank, &extent)| spot(2 * rank, extent, 0.0)),
    );
    let mut chains = Vec::new();
    for (record, &extent) in graph.records().iter().zip(places) {
        let (start, end) = (spots[record.from()].column, spots[record.to()].column);
        let (length, mut chain) = (start.abs_diff(end), vec![record.from()]);
        // An odd step, so that the circle is in no column of transitions.
        let circle = (length / 2) | 1;
        for step in 1..length {
            let column = if start < end { start + step } else { start - step };
            chain.push(spots.len());
            spots.push(spot(column, if step == circle { extent } else { WIRE }, 0.0));
        }
        chain.push(record.to());
        let strength = if start < end && record.tokens == 0 { 30.0 } else { 1.0 };
        for pair in chain.windows(2).filter(|_| length > 0) {
            spots[pair[0]].ties.push((pair[1], strength));
            spots[pair[1]].ties.push((pair[0], strength));
        }
        chains.push((length > 0).then_some((chain, circle)));
        if spots.len() > MOST_SPOTS {
            return Ok(None);
        }
    }
    let mut columns = vec![Vec::new(); spots.iter().map(|spot| spot.column + 1).max().unwrap_or(0)];
    spots.iter().enumerate().for_each(|(index, spot)| columns[spot.column].push(index));
    // The early sweeps look at one side and may reorder. The late ones look at both, and straighten.
    for sweep in 0..2 * SWEEPS {
        stop::check()?;
        for step in 0..columns.len() {
            let column = if sweep % 2 == 0 { step } else { columns.len() - 1 - step };
            let side = (sweep < SWEEPS).then_some(if sweep % 2 == 0 {
                column.wrapping_sub(1)
            } else {
                column + 1
            });
            settle(&mut columns[column], &mut spots, side);
        }
    }
    let top = spots.iter().map(|spot| spot.y - spot.extent.above).fold(f64::INFINITY, f64::min);
    let bottom = spots.iter().map(|spot| spot.y + spot.extent.below).fold(top, f64::max);
    let (mut centres, mut right) = (Vec::new(), GAP / 2.0);
    for (number, column) in columns.iter().enumerate() {
        let own = || column.iter().map(|&index| &spots[index]);
        let half = (own().map(|spot| spot.extent.width).fold(0.0, f64::max) / 2.0).ceil();
        let drops = own().flat_map(|spot| {
            let next =
                spot.ties.iter().map(|tie| &spots[tie.0]).filter(|next| next.column > number);
            next.map(|next| (next.y - spot.y).abs())
        });
        centres.push(right + half);
        // Steep arcs need more room to be told apart.
        right += 2.0 * half + (drops.fold(0.0, f64::max) / 3.0).clamp(GAP, WIDEST_GAP).round();
    }
    columns.iter_mut().for_each(|column| column.retain(|&index| spots[index].extent.width > 0.0));
    let clearance = |from: usize, to: usize| {
        let (own, goal) = (&spots[from], spots[to].y);
        let others = columns[own.column].iter().filter(|&&index| index != from);
        let in_the_way = others.map(|&index| &spots[index]).filter(|other| {
            other.y - other.extent.above < own.y.max(goal)
                && other.y + other.extent.below > own.y.min(goal)
        });
        let is_level = (goal - own.y).abs() < NEAREST_LABEL;
        let labels = if is_level { 0.0 } else { own.extent.labels[usize::from(goal > own.y)] };
        (in_the_way.map(|other| other.extent.width).fold(labels, f64::max) / 2.0).ceil()
    };
    let point = |index: usize| (centres[spots[index].column], (spots[index].y - top).round());
    let route = |(chain, circle): (Vec<usize>, usize)| Route {
        clearances: chain
            .windows(2)
            .map(|step| [clearance(step[0], step[1]), clearance(step[1], step[0])])
            .collect(),
        points: chain.into_iter().map(point).collect(),
        circle,
    };
    Ok(Some(Layout {
        transitions: (0..transitions.len()).map(point).collect(),
        routes: chains.into_iter().map(|chain| chain.map(route)).collect(),
        size: (right - GAP / 2.0, if spots.is_empty() { 0.0 } else { (bottom - top).ceil() }),
    }))
}

/// Moves the spots of a column as near to their ties as they can be without overlap. Those that would
/// overlap are pooled into a block, which goes to the mean of their wishes.
fn settle(column: &mut [usize], spots: &mut [Spot], side: Option<usize>) {
    let wish = |index: usize| {
        let ties = spots[index]
            .ties
            .iter()
            .filter(|tie| side.is_none_or(|side| spots[tie.0].column == side));
        let (sum, weight) = ties
            .fold((0.0, 0.0), |(sum, weight), tie| (sum + spots[tie.0].y * tie.1, weight + tie.1));
        if weight > 0.0 { (sum / weight, weight) } else { (spots[index].y, 0.01) }
    };
    let mut wishes = Vec::from_iter(column.iter().map(|&index| (index, wish(index))));
    if side.is_some() {
        wishes.sort_by(|a, b| a.1.0.total_cmp(&b.1.0));
    }
    // A block is the weighted sum of its wishes, their weight, and their number.
    let (mut blocks, mut offsets, mut offset) = (Vec::<(f64, f64, usize)>::new(), Vec::new(), 0.0);
    for &(index, (y, weight)) in &wishes {
        offset += spots[index].extent.above;
        offsets.push(offset);
        let mut block = ((y - offset) * weight, weight, 1);
        offset += spots[index].extent.below;
        while let Some(last) = blocks.pop_if(|last| last.0 / last.1 > block.0 / block.1) {
            block = (last.0 + block.0, last.1 + block.1, last.2 + block.2);
        }
        blocks.push(block);
    }
    let shifts = blocks.iter().flat_map(|block| std::iter::repeat_n(block.0 / block.1, block.2));
    for (position, shift) in shifts.enumerate() {
        column[position] = wishes[position].0;
        spots[column[position]].y = shift + offsets[position];
    }
}
