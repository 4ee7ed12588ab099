//! A problem's amounts as the user states them, and their way onto the links.

use alloc::vec::Vec;

use num_traits::{PrimInt, Zero};

use super::map::Layout;
use super::model::Model;
use super::options::Checked;
use crate::capacity::Capacity;
use crate::hints::Buffer;
use crate::network::{Amounts, BATCH, LANES, LARGE, LARGE_LONG, Side, cast, members, word_of};

/// They are kept where the links may have to be filled more than once: for floats, whose unit is not
/// known beforehand, and for solving again.
#[derive(Clone)]
pub(crate) struct Stated<A> {
    /// By edge.
    pub capacities: Buffer<A>,
    pub options: Checked<A>,
}

/// Something with a capacity, by its index in the layout's edges, limited nodes or terminals.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Edge(usize),
    Node(usize),
    Terminal(usize),
}

impl<A: Copy> Stated<A> {
    /// Gives the model all its capacities and lower bounds, in units of `2^exponent`.
    pub fn load<C: Capacity<Amount = A>>(&self, model: &mut Model<C::Word>, exponent: i32) {
        let encode = |amount: &A| C::encode(*amount, exponent);
        model.exponent = exponent;
        model.lower_bounds = self.options.lower_bounds.iter().map(encode).collect();
        let added = self.options.added_capacities::<C>(&model.layout, exponent);
        // An integer's size says nothing of the flow's, but a float with many digits is large in units.
        let expected =
            if C::SCALED { self.expected_flow::<C>(model, &added) } else { Zero::zero() };
        model.links.capacities = Amounts::for_flow_of(expected, model.links.len());

        let mut bounds = model.lower_bounds.chunks(BATCH);
        let mut batch = [Zero::zero(); BATCH];
        for amounts in self.capacities.chunks(BATCH) {
            let words = &mut batch[..amounts.len()];
            C::encode_all(amounts, exponent, words);
            if model.links.frame.two_way {
                lower_to_half(words);
            }
            for (word, &bound) in words.iter_mut().zip(bounds.next().unwrap_or_default()) {
                *word = *word - bound;
            }
            if model.layout.doubled {
                model.links.capacities.extend_twice(words);
            } else {
                model.links.capacities.extend(words);
            }
        }
        model.links.capacities.extend(&added);
    }

    /// A guess at the flow's value in the model's units, to choose the first word by. `added` has the
    /// capacities of the links that stand for no edge.
    fn expected_flow<C: Capacity<Amount = A>>(
        &self,
        model: &Model<C::Word>,
        added: &[C::Word],
    ) -> C::Word {
        let Model { layout, links, exponent, .. } = model;
        let encode = |amount: &A| C::encode(*amount, *exponent);
        let mut sample = self.capacities.iter().step_by(1 + self.capacities.len() / 16).map(encode);
        if sample.any(|word| !word.is_zero() && word < cast(LARGE)) {
            return Zero::zero();
        }
        let capacity = |link| match layout.edge_of_link(link) {
            Some(edge) => encode(&self.capacities[edge]),
            None => added[link - layout.node_links().start],
        };
        let total_at = |side: Side| {
            let terminal = links.frame.terminal(side) as u32;
            let (near, far) = side.orient(&*links.tails, &*links.heads);
            let total = sum_at(terminal, near, &capacity);
            if links.frame.two_way { total + sum_at(terminal, far, &capacity) } else { total }
        };
        total_at(Side::Source).min(total_at(Side::Sink))
    }

    /// Each of a part's links with its capacity in the model's units.
    pub fn links_of<C: Capacity<Amount = A>>(
        &self,
        model: &Model<C::Word>,
        part: Part,
    ) -> impl Iterator<Item = (usize, C::Word)> + use<A, C> {
        let Model { layout, exponent, .. } = model;
        let (links, capacities) = match part {
            Part::Edge(edge) => {
                let capacity =
                    C::encode(self.capacities[edge], *exponent) - model.lower_bound(edge);
                (layout.links_of_edge(edge), [capacity; 2])
            }
            Part::Node(index) => {
                let link = layout.node_links().start + index;
                (link..link + 1, [C::encode(self.options.node_capacities[index], *exponent); 2])
            }
            Part::Terminal(index) => {
                let capacities = self.options.terminals[index].capacities::<C>(*exponent);
                (layout.terminals[index].links.clone(), capacities)
            }
        };
        links.zip(capacities)
    }
}

impl<A: Copy> Checked<A> {
    /// Those of the nodes' and the terminals' links, in order.
    pub(super) fn added_capacities<C: Capacity<Amount = A>>(
        &self,
        layout: &Layout,
        exponent: i32,
    ) -> Vec<C::Word> {
        let mut words = Vec::new();
        for &capacity in &self.node_capacities {
            words.push(C::encode(capacity, exponent));
        }
        for (terminal, linked) in self.terminals.iter().zip(&layout.terminals) {
            words.extend_from_slice(&terminal.capacities::<C>(exponent)[..linked.links.len()]);
        }
        words
    }
}

/// No flow of floats comes near half the largest word, and no two-way integer is above it.
fn lower_to_half<W: PrimInt>(words: &mut [W]) {
    words.iter_mut().for_each(|word| *word = (*word).min(W::max_value() >> 1));
}

/// The capacities of the links with this end at `node`, added up until only the widest word will do.
fn sum_at<W: PrimInt>(node: u32, ends: &[u32], capacity: &dyn Fn(usize) -> W) -> W {
    let enough = cast::<_, W>(LARGE_LONG);
    let mut total = W::zero();
    for (index, ends) in ends.chunks(LANES).enumerate() {
        for lane in members(word_of(ends.iter().map(|&end| end == node))) {
            total = total + capacity(index * LANES + lane).min(enough);
            if total >= enough {
                return total;
            }
        }
    }
    total
}
