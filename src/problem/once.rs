//! A problem that is solved once: graph, links, engine, result.
//!
//! Integers without lower bounds are *plain*. They have entries of their own, so that a program with
//! no other problem compiles nothing for those.

use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::{PrimInt, Zero};

use super::afresh::{self, Aim, Leeway, Request};
use super::failure::Failure;
use super::scale::Scales;
use crate::capacity::Capacity;
use crate::engine::Engine;
use crate::error::Error;
use crate::hints::Buffer;
use crate::layout::{Given, GraphReader, Model, Names, Purpose, Stated, Translation};
use crate::network::{LinkFlow, Links, Side, Words, cancel_cycles};
use crate::order::CycleAt;
use crate::progress::Counters;
use crate::solution::{Answer, Crossing, Cut, Flow};

/// The minimum cut with the smallest source side, in the network's nodes.
struct SourceSide<W> {
    value: W,
    nodes: FixedBitSet,
}

/// What is wanted of a model in one unit, and the flow's value with it.
type Step<'a, W, T> = &'a mut dyn FnMut(&mut Model<W>, Request<W>) -> Result<(W, T), Failure>;

fn is_plain<N, E, C: Capacity>(given: &Given<'_, N, E, C::Amount>) -> bool {
    !C::SCALED && given.options.lower_bounds.iter().all(Zero::is_zero)
}

pub(super) fn flow<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>(
    given: Given<'_, N, E, C::Amount>,
    mut engine: Engine<'_>,
    aim: Aim,
) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
    if !C::SCALED && aim == Aim::Most && is_plain::<N, E, C>(&given) {
        return plain_flow(given, engine);
    }
    let translation = Translation::<N, E, C>::new(given)?;
    let _pool = translation.pool_for_flow();
    let (reader, mut model, stated) = translation.into_parts(Purpose::SolveOnce)?;
    engine.monitor.start()?;
    let answer = in_suitable_unit::<C, _>(&mut model, stated, &mut |model, request| {
        let answer = afresh::solve::<C>(&mut engine, model, Request { aim, ..request })?;
        Ok((answer.value, answer))
    });
    named_flow(reader, model, answer, engine.monitor.counters)
}

pub(super) fn plain_flow<
    N: Copy + PartialEq + Hash,
    E: Copy + PartialEq + Hash,
    C: Capacity,
    Goal,
>(
    given: Given<'_, N, E, C::Amount>,
    mut engine: Engine<'_>,
) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
    let mut translation = Translation::<N, E, C>::new(given)?;
    let _pool = translation.pool_for_flow();
    let mut model = translation.whole_model()?;
    let request = Request::most(translation.options.limit.map(|limit| C::encode(limit, 0)));
    engine.monitor.start()?;
    let answer = afresh::solve_unbounded(&mut engine, &mut model, request);
    named_flow(translation.reader, model, answer, engine.monitor.counters)
}

pub(super) fn cut<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    given: Given<'_, N, E, C::Amount>,
    mut engine: Engine<'_>,
) -> Result<Cut<N, E, C>, Error<N, E>> {
    if !C::SCALED && is_plain::<N, E, C>(&given) {
        return plain_cut(given, engine);
    }
    let translation = Translation::<N, E, C>::new(given)?;
    let (reader, mut model, stated) = translation.into_parts(Purpose::SolveOnce)?;
    engine.monitor.start()?;
    let side = in_suitable_unit::<C, _>(&mut model, stated, &mut |model, request| {
        let side = if model.lower_bounds.is_empty() {
            unbounded_source_side(&mut engine, model)?
        } else {
            let answer = afresh::solve::<C>(&mut engine, model, request)?;
            SourceSide::of(model, &answer)
        };
        Ok((side.value, side))
    });
    named_cut(reader, &model, side)
}

pub(super) fn plain_cut<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    given: Given<'_, N, E, C::Amount>,
    mut engine: Engine<'_>,
) -> Result<Cut<N, E, C>, Error<N, E>> {
    let mut translation = Translation::<N, E, C>::new(given)?;
    let _pool = translation.pool_for_cut();
    let mut model = translation.whole_model()?;
    engine.monitor.start()?;
    let side = unbounded_source_side(&mut engine, &mut model);
    named_cut(translation.reader, &model, side)
}

/// What another method than the engine makes of links. The value must be the maximum, or the largest
/// word if that is less. Flow may be left circling.
pub(crate) struct ForeignFlow<W> {
    /// By link.
    pub amounts: Buffer<W>,
    /// The two-way links whose flow runs from head to tail.
    pub backward: FixedBitSet,
    pub counters: Counters,
}

pub(crate) type Method<'a, W> = &'a mut dyn FnMut(&Links<W>) -> Result<ForeignFlow<W>, CycleAt>;

/// For a problem without options, whose network has the graph's own nodes.
pub(super) fn by<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: PrimInt>(
    given: Given<'_, N, E, C>,
    method: Method<'_, C>,
) -> Result<Flow<N, E, C>, Error<N, E>> {
    let mut translation = Translation::<N, E, C>::new(given)?;
    let mut model = translation.whole_model()?;
    let ids = translation.reader.nodes.ids();
    let found = method(&model.links).map_err(|CycleAt(node)| Error::Cycle { node: ids[node] })?;
    let counters = found.counters;
    let answer = found.into_answer(&mut model);
    named_flow(translation.reader, model, answer, counters)
}

impl<W: PrimInt> ForeignFlow<W> {
    fn into_answer(mut self, model: &mut Model<W>) -> Result<Answer<W>, Failure> {
        let links = &mut model.links;
        let (mut from, mut to) = (links.tails.clone(), links.heads.clone());
        for link in self.backward.ones() {
            core::mem::swap(&mut from[link], &mut to[link]);
        }
        cancel_cycles(links.frame.node_count, &from, &to, &mut self.amounts);
        // With no cycles left nothing leaves the sink, so what enters it is the value.
        let entering = (0..links.len()).filter(|&link| to[link] as usize == links.frame.sink);
        let value = entering.fold(W::zero(), |value, link| value + self.amounts[link]);
        links.capacities.make_exact();
        let flow = LinkFlow { amounts: Words::Own(self.amounts), backward: self.backward };
        Request::most(None).answer(model, flow, value)
    }
}

/// Loads the model and takes the step: once with integers, and with floats until the unit suits.
fn in_suitable_unit<C: Capacity, T>(
    model: &mut Model<C::Word>,
    mut stated: Stated<C::Amount>,
    step: Step<'_, C::Word, T>,
) -> Result<T, Failure> {
    let scales = C::SCALED.then(|| Scales::of::<C>(&stated));
    let is_loaded_once =
        scales.is_none_or(|scales| scales.is_single() && stated.options.lower_bounds.is_empty());
    let mut latest = None;
    let mut attempt = |exponent, leeway| {
        latest = None;
        stated.load::<C>(model, exponent);
        if is_loaded_once {
            // Their memory is better spent on the solve.
            stated.capacities = Buffer::default();
        }
        let limit = stated.options.limit.map(|limit| C::encode(limit, exponent));
        let (value, result) = step(model, Request { leeway, ..Request::most(limit) })?;
        latest = Some(result);
        Ok(value)
    };
    match scales {
        Some(scales) if C::SCALED => drop(scales.solve::<C>(None, &mut attempt)?),
        _ => drop(attempt(0, Leeway::None)?),
    }
    Ok(latest.expect("the last attempt has succeeded"))
}

fn unbounded_source_side<W: PrimInt>(
    engine: &mut Engine<'_>,
    model: &mut Model<W>,
) -> Result<SourceSide<W>, Failure> {
    if let Some(cut) = engine.cut(&mut model.links)? {
        return Ok(SourceSide { value: cut.value, nodes: cut.source_side });
    }
    // Only a flow tells a value that just fits from one that does not.
    let answer = afresh::solve_unbounded(engine, model, Request::most(None))?;
    Ok(SourceSide::of(model, &answer))
}

impl<W: PrimInt> SourceSide<W> {
    fn of(model: &Model<W>, answer: &Answer<W>) -> Self {
        Self { value: answer.value, nodes: answer.flow.reachable(&model.links, Side::Source) }
    }
}

fn named_flow<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>(
    reader: GraphReader<'_, N, E>,
    model: Model<C::Word>,
    answer: Result<Answer<C::Word>, Failure>,
    counters: Counters,
) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
    let answer = answer.map_err(|failure| failure.named(&model.layout, reader.nodes.ids()))?;
    Ok(Flow::new(Names::new(reader, model.layout.edge_count), model, answer, counters))
}

fn named_cut<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity>(
    reader: GraphReader<'_, N, E>,
    model: &Model<C::Word>,
    side: Result<SourceSide<C::Word>, Failure>,
) -> Result<Cut<N, E, C>, Error<N, E>> {
    let side = side.map_err(|failure| failure.named(&model.layout, reader.nodes.ids()))?;
    let crossing = Crossing::of_capacities(model, &side.nodes);
    let crossing = crossing.with_edge_ids(&|edges| reader.ids_of_edges(edges));
    Ok(Cut::new(reader.nodes, crossing, C::decode(side.value, model.exponent)))
}
