//! Links on their way somewhere, a few at a time.
//!
//! Gathering them on the stack lets whatever is done to them be vectorised, and keeps it out of the
//! loop that is compiled for each of the user's graph types.

use num_traits::Zero;

pub(crate) const BATCH: usize = 64;

/// Takes tails, heads and amounts, and says whether it wants more.
type Receiver<'a, A> = &'a mut dyn FnMut(&mut [u32], &mut [u32], &[A]) -> bool;

pub(crate) struct Batch<'a, A> {
    receiver: Receiver<'a, A>,
    tails: [u32; BATCH],
    heads: [u32; BATCH],
    amounts: [A; BATCH],
}

impl<A: Copy + Zero> Batch<'_, A> {
    /// Passes all that `list` sends to the `receiver`.
    pub fn run(list: &mut dyn FnMut(&mut Batch<'_, A>), receiver: Receiver<'_, A>) {
        list(&mut Batch {
            receiver,
            tails: [0; BATCH],
            heads: [0; BATCH],
            amounts: [A::zero(); BATCH],
        });
    }

    /// Sends the tail, head and amount that `link` makes of each item, until the receiver wants no
    /// more. An index too large for 32 bits becomes the largest, which is no node's.
    #[inline(always)]
    pub fn send<I: Iterator>(
        &mut self,
        items: I,
        mut link: impl FnMut(I::Item) -> (usize, usize, A),
    ) {
        let mut held = 0;
        for item in items {
            let (tail, head, amount) = link(item);
            self.tails[held] = u32::try_from(tail).unwrap_or(u32::MAX);
            self.heads[held] = u32::try_from(head).unwrap_or(u32::MAX);
            self.amounts[held] = amount;
            held += 1;
            if held == BATCH && !self.flush(core::mem::take(&mut held)) {
                return;
            }
        }
        if held > 0 {
            self.flush(held);
        }
    }

    #[inline(never)]
    fn flush(&mut self, held: usize) -> bool {
        (self.receiver)(&mut self.tails[..held], &mut self.heads[..held], &self.amounts[..held])
    }
}
