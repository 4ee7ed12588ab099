//! Picks the word that links are solved in, and a wider one if the flow needs it.
//!
//! Only the two entries here are compiled for the user's type. The rest of the engine is compiled in
//! this crate, once for each of three words; just a type of over 128 bits gets a copy of its own.

use num_traits::PrimInt;

use super::outcome::{Ceiling, CutInWord, FlowInWord};
use super::settings::Engine;
use crate::hints::Buffer;
use crate::network::{Amounts, LARGE, LARGE_LONG, LinkFlow, Links, LinksInWord, Words, cast};
use crate::progress::Cancelled;

/// An answer, unless it might have reached the ceiling.
type Attempt<T> = Result<Option<T>, Cancelled>;

macro_rules! compiled_for {
    ($($word:ty: $flow:ident, $cut:ident;)*) => {$(
        #[inline(never)]
        fn $flow(&mut self, links: LinksInWord<'_, $word>, ceiling: Ceiling<$word>) -> Attempt<FlowInWord<$word>> {
            self.flow_in_word(links, ceiling)
        }

        #[inline(never)]
        fn $cut(&mut self, links: LinksInWord<'_, $word>, ceiling: Ceiling<$word>) -> Attempt<CutInWord<$word>> {
            self.cut_in_word(links, ceiling)
        }
    )*};
}

impl Engine<'_> {
    /// A flow whose value is the maximum, or `most` if that is less, after that value. No flow goes
    /// round a cycle. The capacities may be moved to a wider word.
    pub fn flow<W: PrimInt>(
        &mut self,
        links: &mut Links<W>,
        most: W,
    ) -> Result<(W, LinkFlow<W>), Cancelled> {
        loop {
            let found = match links.capacities.words() {
                Words::Short(words) => self
                    .short_flow(links.in_word(words), Ceiling::below(LARGE, most))?
                    .map(|flow| flow.kept_as(Words::Short)),
                Words::Long(words) => self
                    .long_flow(links.in_word(words), Ceiling::long(most))?
                    .map(|flow| flow.kept_as(Words::Long)),
                Words::Wide(words) => self
                    .wide_flow(links.in_word(words), Ceiling::Limit(cast(most)))?
                    .map(|flow| flow.kept_as(Words::Wide)),
                Words::Own(words) if const { !Amounts::<W>::WIDE_IS_ENOUGH } => self
                    .flow_in_word(links.in_word(words), Ceiling::Limit(most))?
                    .map(|flow| flow.kept_as(Words::Own)),
                Words::Own(_) => unreachable!("a compiled word holds this type"),
            };
            match found {
                Some(found) => return Ok(found),
                None => links.capacities.widen(),
            }
        }
    }

    /// The minimum cut, unless its value might reach the largest `W`. The capacities may be moved to
    /// a wider word.
    pub fn cut<W: PrimInt>(&mut self, links: &mut Links<W>) -> Attempt<CutInWord<W>> {
        let most = W::max_value();
        loop {
            let (found, can_widen) = match links.capacities.words() {
                Words::Short(words) => {
                    let ceiling = Ceiling::below(LARGE, most);
                    let cut = self.short_cut(links.in_word(words), ceiling)?;
                    (cut.map(CutInWord::cast), matches!(ceiling, Ceiling::Word(_)))
                }
                Words::Long(words) => {
                    let ceiling = Ceiling::long(most);
                    let cut = self.long_cut(links.in_word(words), ceiling)?;
                    (cut.map(CutInWord::cast), matches!(ceiling, Ceiling::Word(_)))
                }
                Words::Wide(words) => {
                    let cut = self.wide_cut(links.in_word(words), Ceiling::Limit(cast(most)))?;
                    (cut.map(CutInWord::cast), false)
                }
                Words::Own(words) if const { !Amounts::<W>::WIDE_IS_ENOUGH } => {
                    (self.cut_in_word(links.in_word(words), Ceiling::Limit(most))?, false)
                }
                Words::Own(_) => unreachable!("a compiled word holds this type"),
            };
            if found.is_some() || !can_widen {
                return Ok(found);
            }
            links.capacities.widen();
        }
    }

    compiled_for! {
        u32: short_flow, short_cut;
        u64: long_flow, long_cut;
        u128: wide_flow, wide_cut;
    }
}

impl<T: PrimInt> Ceiling<T> {
    /// For a flow of at most `most`, in a word with this stand-in.
    fn below<W: PrimInt>(stand_in: T, most: W) -> Self {
        let most = cast::<_, T>(most);
        if most < stand_in { Self::Limit(most) } else { Self::Word(stand_in - T::one()) }
    }
}

impl Ceiling<u64> {
    fn long<W: PrimInt>(most: W) -> Self {
        if Amounts::<W>::LONG_IS_ENOUGH {
            Self::Limit(cast(most))
        } else {
            Self::below(LARGE_LONG, most)
        }
    }
}

impl<T: PrimInt> FlowInWord<T> {
    fn kept_as<W: PrimInt>(self, words: fn(Buffer<T>) -> Words<W>) -> (W, LinkFlow<W>) {
        (cast(self.value), LinkFlow { amounts: words(self.amounts), backward: self.backward })
    }
}

impl<T: PrimInt> CutInWord<T> {
    fn cast<W: PrimInt>(self) -> CutInWord<W> {
        CutInWord { value: cast(self.value), source_side: self.source_side }
    }
}
