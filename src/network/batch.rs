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
    count: usize,
}

impl<A: Copy + Zero> Batch<'_, A> {
    /// Passes all that `list` pushes to the `receiver`.
    pub fn run(list: &mut dyn FnMut(&mut Batch<'_, A>), receiver: Receiver<'_, A>) {
        let (tails, heads, amounts) = ([0; BATCH], [0; BATCH], [A::zero(); BATCH]);
        let mut batch = Batch { receiver, tails, heads, amounts, count: 0 };
        list(&mut batch);
        if batch.count > 0 {
            batch.flush();
        }
    }

    /// Returns whether more are wanted. An end beyond 32 bits becomes the largest that fits.
    #[inline(always)]
    pub fn push(&mut self, tail: usize, head: usize, amount: A) -> bool {
        let (place, most) = (self.count % BATCH, u32::MAX as usize);
        (self.tails[place], self.heads[place]) = (tail.min(most) as u32, head.min(most) as u32);
        (self.amounts[place], self.count) = (amount, place + 1);
        place < BATCH - 1 || self.flush()
    }

    #[inline(never)]
    fn flush(&mut self) -> bool {
        let held = ..core::mem::take(&mut self.count);
        (self.receiver)(&mut self.tails[held], &mut self.heads[held], &self.amounts[held])
    }
}
