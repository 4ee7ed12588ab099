//! Groups the nodes by how often a path from them to a deficit has to *turn*: to change between going
//! downstream and going upstream.

use num_traits::PrimInt;

use super::residual::Residual;
use crate::hints::Buffer;
use crate::network::{Adjacency, Balance, NONE};

/// The nodes that can reach a deficit, each after some node that it has an open arc to.
///
/// Those that can do so by going downstream alone come first, then those that first go upstream,
/// and so on in turn. Within each group, arcs in its direction lead to earlier nodes.
pub(super) fn group_by_turns<W: PrimInt>(
    network: &Residual<W>,
    balances: &[Balance<W>],
    downstream_first: &[u32],
) -> Adjacency {
    let mut places = Buffer::zeros(balances.len());
    (0..).zip(downstream_first).for_each(|(place, &node)| places[node as usize] = place);
    let mut turns = Buffer::filled(balances.len(), NONE);
    let mut found = Buffer::with_capacity(balances.len());
    for (node, balance) in balances.iter().enumerate() {
        if !balance.deficit.is_zero() {
            turns[node] = 0;
            found.push(node as u32);
        }
    }
    // Each group is searched twice: in its own direction, and then in the next group's.
    let mut turn = 0;
    let mut start = 0;
    while start < found.len() {
        let goes_down = turn % 2 == 0;
        let mut done = start;
        start = if turn == 0 { 0 } else { found.len() };
        while let Some(&node) = found.get(done) {
            done += 1;
            for target in network.targets(network.arcs(node as usize)) {
                let before = target.node();
                let leads_down = places[before] > places[node as usize];
                if target.twin_is_open() & (turns[before] == NONE) & (leads_down == goes_down) {
                    turns[before] = turn;
                    found.push(before as u32);
                }
            }
        }
        turn += 1;
    }
    let downstream = downstream_first.iter().map(|&node| (turns[node as usize], node));
    let going_down = downstream.clone().filter(|&(turn, _)| turn % 2 == 0);
    let going_up = downstream.rev().filter(|&(turn, _)| turn % 2 == 1 && turn != NONE);
    Adjacency::from_pairs(turn as usize, going_down.chain(going_up))
}
