//! Excess scaling with exact labels.

use alloc::collections::VecDeque;
use alloc::vec;

use num_traits::PrimInt;

use super::Imbalance;
use crate::network::Network;
use crate::progress::{Cancelled, Monitor};

pub(super) fn route<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let n = network.node_count();
    let Imbalance { excess, demand } = imbalance;
    loop {
        monitor.report()?;
        let mut label = vec![n; n];
        let mut queue: VecDeque<usize> = (0..n).filter(|&v| !demand[v].is_zero()).collect();
        queue.iter().for_each(|&v| label[v] = 0);
        let mut order = vec![];
        while let Some(v) = queue.pop_front() {
            order.push(v);
            for t in network.targets(network.arcs(v)) {
                if t.twin_is_open() && label[t.node()] == n {
                    label[t.node()] = label[v] + 1;
                    queue.push_back(t.node());
                }
            }
        }
        if order.iter().all(|&v| excess[v].is_zero()) {
            return Ok(());
        }
        for &v in order.iter().rev() {
            let met = excess[v].min(demand[v]);
            (excess[v], demand[v]) = (excess[v] - met, demand[v] - met);
            for arc in network.arcs(v) {
                let (w, amount) = (network.head(arc), excess[v].min(network.residual(arc)));
                if label[w] < label[v] && !amount.is_zero() {
                    network.push(v, arc, amount);
                    monitor.counters.count_push(!network.target(arc).is_open());
                    excess[v] = excess[v] - amount;
                    excess[w] = excess[w] + amount;
                }
            }
        }
    }
}
