//! Makes the first [`Oriented`] network of a solve, from links.

use num_traits::PrimInt;

use super::offers::{Offer, balances};
use super::side::{is_lopsided, scarcer_side};
use super::terminals::{Inner, Parted};
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Arcs, Balance, LinksInWord, Oriented, Side, amount_above, totals};

/// The inner links, seen from the side that is likely to have less to move.
pub(super) fn orient<W: PrimInt>(
    parted: &Parted<'_, W>,
    offers: &[Offer<W>],
) -> Oriented<'static, W> {
    let Parted { links, inner, .. } = parted;
    let mut balances = balances(offers, Side::Source);
    let mut sums = totals(&balances);
    let scarcer = sums.excess.min(sums.deficit);
    let can_fill = inner.uniform.is_none_or(|capacity| capacity < scarcer);
    if can_fill && !is_lopsided(sums) && ingredients::LOCAL_BOUNDS {
        lower_to_own_links(&mut balances, *links, inner);
        sums = totals(&balances);
    }

    let is_sorted_by_head =
        !inner.links.seem_sorted_by(links.tails) && inner.links.seem_sorted_by(links.heads);
    let side = scarcer_side(sums, if is_sorted_by_head { Side::Sink } else { Side::Source });
    let mut arcs = match side {
        Side::Source => Arcs::group(*links, &inner.links, inner.uniform, inner.slope),
        Side::Sink => {
            balances.iter_mut().for_each(|balance| *balance = balance.turned());
            sums = sums.turned();
            Arcs::group(links.reversed(), &inner.links, inner.uniform, inner.slope.reversed())
        }
    };
    arcs.pair_opposites();
    Oriented { side, arcs, balances, totals: sums, originals: None }
}

/// Lowers each supply to what the node's own links can carry off, and each demand to what they can
/// bring. The balances are those of the source's side.
#[inline(never)]
fn lower_to_own_links<W: PrimInt>(
    balances: &mut [Balance<W>],
    links: LinksInWord<'_, W>,
    inner: &Inner<W>,
) {
    let mut beyond: Buffer<_> = balances.iter().copied().collect();
    let by_node = &mut *beyond;
    let mut take_off = |from: u32, to: u32, capacity: W| {
        let excess = &mut by_node[from as usize].excess;
        *excess = amount_above(*excess, capacity);
        let deficit = &mut by_node[to as usize].deficit;
        *deficit = amount_above(*deficit, capacity);
    };
    inner.links.for_each(|link| {
        let (tail, head, capacity) = (links.tails[link], links.heads[link], links.capacities[link]);
        take_off(tail, head, capacity);
        if links.frame.two_way {
            take_off(head, tail, capacity);
        }
    });
    for (balance, beyond) in balances.iter_mut().zip(&*beyond) {
        balance.excess = balance.excess - beyond.excess;
        balance.deficit = balance.deficit - beyond.deficit;
    }
}
