//! Lets links carry more than a word holds, in a solve that is bound to fail.
//!
//! Debts that need a flow above the ceiling might also be unpayable at any value, and that deserves its
//! proof. But a link that is meant to have no limit must be no part of one. So when such a link is full,
//! its flow is *set aside*, and it starts again from zero.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::imbalance::ReturnLink;
use crate::network::FlowEdit;

pub(super) struct SetAside<'a, W> {
    /// Those with no limit, besides the return link. One of no capacity is not in use.
    unlimited_links: &'a [usize],
    /// The flows that have been set aside from the return link, and from the others.
    returning: Vec<W>,
    by_link: Vec<(usize, W)>,
}

impl<'a, W: PrimInt> SetAside<'a, W> {
    pub fn new(unlimited_links: &'a [usize]) -> Self {
        Self { unlimited_links, returning: Vec::new(), by_link: Vec::new() }
    }

    /// Opens a way out of the `stuck` nodes, and says whether there was one. It sets aside the flow of a link that
    /// leaves them, or restores that of one that enters them.
    pub fn open_a_way(
        &mut self,
        stuck: &FixedBitSet,
        edit: &mut FlowEdit<'_, W>,
        back: &mut ReturnLink<W>,
    ) -> bool {
        let returning = match (stuck[edit.frame.source], stuck[edit.frame.sink]) {
            (false, true) => {
                self.returning.push(back.flow);
                Some(W::zero())
            }
            (true, false) => self.returning.pop(),
            _ => None,
        };
        if let Some(flow) = returning {
            *back = ReturnLink { capacity: W::max_value(), flow };
            return true;
        }
        let mut is_opened = false;
        self.by_link.retain(|&(link, flow)| {
            let (tail, head) = edit.ends(link);
            let is_restored = !stuck[tail] && stuck[head] && edit.flows[link].is_zero();
            if is_restored {
                edit.flows[link] = flow;
                is_opened = true;
            }
            !is_restored
        });
        for &link in self.unlimited_links {
            let (tail, head) = edit.ends(link);
            if stuck[tail] && !stuck[head] && !edit.flows[link].is_zero() {
                self.by_link.push((link, core::mem::replace(&mut edit.flows[link], W::zero())));
                is_opened = true;
            }
        }
        is_opened
    }
}
