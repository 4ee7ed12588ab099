//! Puts capacities of any size on one scale of 128 bits.
//!
//! Only the flow has to fit the scale: a capacity too large for it is clamped, and never fills.
//! So the scale is the finest that holds the maximum flow, and only capacities finer still are
//! rounded. Rounding them down keeps every flow feasible, and rounding them up bounds the loss.

use std::vec::Vec;

use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use super::capacity_list::CapacityList;
use super::{Instance, Rounding, Terminals};
use crate::error::Error;
use crate::solution::Cut;
use crate::text::capacity::{Form, WrittenCapacity};
use crate::text::decimal::{Decimal, shift};
use crate::text::scaled_list::ScaledList;

/// A problem whose scale is still to be chosen.
pub(crate) struct Unscaled {
    /// Its edge weights mean nothing yet.
    pub(crate) graph: DiGraph<u32, u128>,
    pub(crate) terminals: Terminals,
    pub(crate) capacities: CapacityList,
    /// By edge index, or empty. They are never rounded, and none is above its capacity.
    pub(crate) lower_bounds: ScaledList,
}

/// Why no scale will do.
pub(crate) enum Misfit {
    /// The weights of the nodes on a path of unlimited arcs from a source to a sink.
    Unlimited(Vec<u32>),
    /// The flow needs more than 128 bits in whole numbers, or in the lower bounds' places.
    FlowTooLarge,
    /// The lower bounds can be met with the capacities rounded up, but not with them rounded down.
    BoundsTooTight,
    /// The solver refuses so many nodes or edges.
    NetworkTooLarge,
}

impl Unscaled {
    /// The problem and its lower bounds, on one scale.
    pub(crate) fn scale(mut self) -> Result<(Instance, Vec<u128>), Misfit> {
        if let Some(path) = self.path_along(|capacity| capacity.form == Form::Unlimited) {
            return Err(Misfit::Unlimited(path.iter().map(|&node| self.graph[node]).collect()));
        }
        let places = self.finest_scale_that_fits()?;
        let lower_bounds = self.lower_bounds_at(places).collect::<Option<Vec<_>>>();
        let lower_bounds = lower_bounds.ok_or(Misfit::FlowTooLarge)?;

        let mut inexact = Vec::new();
        for edge in self.graph.edge_indices() {
            let capacity = self.capacities.get(edge);
            self.graph[edge] = capacity.exactly(places).unwrap_or_else(|| {
                inexact.push((edge, capacity));
                capacity.bounds(places).floor
            });
        }
        let is_rounded = inexact.iter().any(|(edge, _)| self.graph[*edge] < u128::MAX);
        let rounding = if is_rounded { self.rounding(places, &lower_bounds)? } else { None };
        let Self { graph, terminals, .. } = self;
        let instance =
            Instance { graph, terminals, places, inexact, rounding, unterminated_line: None };
        Ok((instance, lower_bounds))
    }

    fn finest_scale_that_fits(&self) -> Result<u16, Misfit> {
        let finest = self.capacities.most_places.max(self.lower_bounds.places);
        if self.fits_without_solving(finest) || self.load(finest)?.is_some() {
            return Ok(finest);
        }
        // Each added place multiplies the load by ten at most, so no step goes too far, and none
        // reaches `finest`.
        let mut places = self.lower_bounds.places;
        loop {
            let load = self.load(places)?.ok_or(Misfit::FlowTooLarge)?;
            match ((u128::MAX - 1) / load.max(1)).checked_ilog10() {
                Some(spare_places @ 1..) => places += spare_places as u16,
                _ => return Ok(places),
            }
        }
    }

    /// Unless a whole path is wide, some cut has only narrow arcs, and they cannot add up to much.
    fn fits_without_solving(&self, places: u16) -> bool {
        let narrow = u128::MAX / 2 / (self.graph.edge_count() as u128 + 1);
        self.lower_bounds_at(places).all(|bound| bound.is_some_and(|bound| bound <= narrow))
            && self.path_along(|capacity| capacity.bounds(places).ceiling > narrow).is_none()
    }

    /// The most that any arc has to carry, if the scale holds that: the value, and what the lower
    /// bounds may force round cycles.
    fn load(&self, places: u16) -> Result<Option<u128>, Misfit> {
        let value = match self.cut_rounded_up(places, &[]) {
            Ok(cut) => cut.capacity(),
            Err(Error::Overflow { .. }) => return Ok(None),
            Err(_) => return Err(Misfit::NetworkTooLarge),
        };
        let load =
            self.lower_bounds_at(places).try_fold(value, |sum, bound| sum.checked_add(bound?));
        // A load of `MAX` may be a clamped arc that has filled.
        let is_exact = |edge| self.capacities.get(edge).exactly(places).is_some();
        Ok(load.filter(|&load| load < u128::MAX || self.graph.edge_indices().all(is_exact)))
    }

    /// Needs the weights rounded down. Bounds that cannot be met anyway are left to the solve.
    fn rounding(&self, places: u16, lower_bounds: &[u128]) -> Result<Option<Rounding>, Misfit> {
        let min_cut = match self.cut_rounded_up(places, lower_bounds) {
            Ok(cut) => cut,
            Err(Error::Infeasible { .. }) => return Ok(None),
            Err(_) => return Err(Misfit::NetworkTooLarge),
        };
        let rounded_down = self.min_cut(|edge| self.graph[edge], lower_bounds);
        let least = rounded_down.map_err(|_| Misfit::BoundsTooTight)?.capacity();
        let shortfall = Decimal::new(min_cut.capacity() - least, places);
        Ok(Some(Rounding { shortfall, min_cut, line: self.capacities.finest_line }))
    }

    fn cut_rounded_up(&self, places: u16, lower_bounds: &[u128]) -> CutResult {
        self.min_cut(|edge| self.capacities.get(edge).bounds(places).ceiling, lower_bounds)
    }

    fn min_cut(&self, capacity: impl Fn(EdgeIndex) -> u128, lower_bounds: &[u128]) -> CutResult {
        let capacity: &dyn Fn(EdgeReference<'_, u128>) -> u128 = &|edge| capacity(edge.id());
        let mut problem = self.terminals.problem(&self.graph, capacity);
        if !lower_bounds.is_empty() {
            problem = problem.lower_bounds(|edge| lower_bounds[edge.id().index()]);
        }
        problem.min_cut()
    }

    fn lower_bounds_at(&self, places: u16) -> impl Iterator<Item = Option<u128>> {
        let extra_places = places - self.lower_bounds.places;
        self.lower_bounds.units.iter().map(move |&units| shift(units, extra_places))
    }

    /// The nodes of a shortest path from a source to a sink whose every arc `is_wide`.
    fn path_along(&self, is_wide: impl Fn(WrittenCapacity) -> bool) -> Option<Vec<NodeIndex>> {
        // Most files have no such arc, and a look at the list is far cheaper than a search.
        self.graph.edge_indices().find(|&edge| is_wide(self.capacities.get(edge)))?;
        let capacity = |edge: EdgeReference<u128>| {
            if is_wide(self.capacities.get(edge.id())) { u128::MAX } else { 0 }
        };
        // The terminals have been checked, so there is no error to pass on.
        Some(self.terminals.problem(&self.graph, capacity).unlimited_path().ok()??.nodes)
    }
}

type CutResult = Result<Cut<NodeIndex, EdgeIndex, u128>, Error<NodeIndex, EdgeIndex>>;
