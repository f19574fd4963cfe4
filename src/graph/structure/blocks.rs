//! Cuts a graph at each node that holds it together. No circuit passes such a node twice, so each lies in one *block*.

use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;

#[derive(Clone, Default)]
pub struct Block {
    pub nodes: usize,
    /// The index of each arc, and its ends, which are numbered anew.
    pub arcs: Vec<(usize, [usize; 2])>,
}

/// The blocks of a connected graph. Each loop is one.
pub fn blocks(nodes: usize, arcs: &[[u32; 2]]) -> Outcome<Vec<Block>> {
    let (count, block_of) = numbered(nodes, arcs.iter().copied())?;
    let (mut all, mut local) = (filled(Block::default(), count)?, filled((usize::MAX, 0), nodes)?);
    for (index, (ends, block)) in arcs.iter().zip(block_of).enumerate() {
        if ends[0] == ends[1] {
            push(&mut all, Block { nodes: 0, arcs: filled((index, [ends[0] as usize; 2]), 1)? })?;
        } else {
            push(&mut all[block as usize].arcs, (index, ends.map(|node| node as usize)))?;
        }
    }
    for (number, Block { nodes, arcs }) in all.iter_mut().enumerate() {
        for end in arcs.iter_mut().flat_map(|arc| &mut arc.1) {
            if local[*end].0 != number {
                local[*end] = (number, *nodes);
                *nodes += 1;
            }
            *end = local[*end].1;
        }
    }
    Ok(all)
}

/// The number of blocks, and that of each arc that is no loop. This is Hopcroft and Tarjan's search.
fn numbered(
    nodes: usize,
    arcs: impl Iterator<Item = [u32; 2]> + Clone,
) -> Outcome<(usize, Vec<u32>)> {
    let neighbours = Lists::new(nodes, |add| {
        for [from, to] in arcs.clone() {
            add(from as usize, to);
            add(to as usize, from);
        }
        stop::check()
    })?;
    // A node's depth from 1, and the least depth that an arc from its subtree reaches.
    let (mut depths, mut lows) = (filled(0u32, nodes)?, filled(u32::MAX, nodes)?);
    // The block of the arc by which each node was reached. Those of the open nodes are not known yet.
    let (mut entered_by, mut open, mut count) = (filled(0, nodes)?, Vec::new(), 0);
    let mut path = vec![(0, neighbours.of(0).iter(), 0)];
    depths[0] = 1;
    while let Some((node, rest, height)) = path.last_mut() {
        let (node, height) = (*node, *height);
        match rest.next().map(|&next| next as usize) {
            Some(next) if depths[next] > 0 => lows[node] = lows[node].min(depths[next]),
            Some(next) => {
                stop::check_at(next)?;
                depths[next] = depths[node] + 1;
                push(&mut path, (next, neighbours.of(next).iter(), open.len()))?;
                push(&mut open, next)?;
            }
            None => {
                path.pop();
                let Some(&(parent, ..)) = path.last() else { break };
                lows[parent] = lows[parent].min(lows[node]);
                if lows[node] >= depths[parent] {
                    open.drain(height..).for_each(|member| entered_by[member] = count);
                    count += 1;
                }
            }
        }
    }
    // An arc is in the block by which the deeper of its ends was reached.
    let deeper = |ends: [u32; 2]| {
        ends[usize::from(depths[ends[0] as usize] < depths[ends[1] as usize])] as usize
    };
    Ok((count as usize, collected(arcs.map(|ends| entered_by[deeper(ends)]))?))
}
