//! Reads problem files in the forms that other tools write.

use std::collections::BTreeSet;
use std::io::Read;
use std::vec::Vec;

use super::arc_list::ArcList;
use super::error::{Error, ErrorKind};
use super::grammar::{self, Collector, Role};
use crate::instance::Instance;
use crate::instance::capacity_list::CapacityList;
use crate::instance::scale::{Misfit, Unscaled};
use crate::text::capacity::WrittenCapacity;
use crate::text::scaled_list::ScaledList;

/// The solver takes no more, so a file that declares more need not be read to be refused.
const MAX_SOLVABLE_ARCS: u32 = (1 << 31) - 1;

/// Reads whatever [`read`](super::read()) does, with the same meaning, and also:
///
/// - unlimited arcs: `inf`, `infinity` and the like, or a capacity of 2¹²⁸ or more;
/// - capacities too far apart in size for one 128-bit scale;
/// - ids from 0 to one below the declared count;
/// - several sources and sinks.
///
/// `input` needs no buffering. See [`Instance`] for an example.
///
/// # Errors
///
/// An [`Error`] with the line and the cause, if `input` fails or the file is broken, ambiguous or
/// past a limit. That includes a maximum flow that is [unlimited](ErrorKind::UnlimitedFlow) or
/// [above 128 bits](ErrorKind::FlowTooLarge), and a network [too large](ErrorKind::TooLarge) to
/// solve.
///
/// # Complexity
///
/// As for `read`. If the maximum flow may not fit the scale of the finest capacity, it takes a few
/// solves to choose the scale and to bound the [rounding](Instance::rounding).
pub fn read_instance(mut input: impl Read) -> Result<Instance, Error> {
    grammar::parse::<Builder>(&mut input)
}

struct Builder {
    declared_nodes: u32,
    /// Whether the ids 0 and `declared_nodes` have appeared; a file has room for one of them.
    extremes_seen: [bool; 2],
    sources: BTreeSet<u32>,
    sinks: BTreeSet<u32>,
    first_sink_line: Option<u64>,
    arcs: ArcList,
    capacities: CapacityList,
}

impl Builder {
    #[inline]
    fn check_id(&mut self, id: u32) -> Result<(), ErrorKind> {
        let nodes = self.declared_nodes;
        if id > nodes {
            return Err(ErrorKind::IdOutOfRange { id, nodes });
        }
        self.extremes_seen[0] |= id == 0;
        self.extremes_seen[1] |= id == nodes;
        if self.extremes_seen == [true; 2] {
            return Err(ErrorKind::MixedIds { nodes });
        }
        Ok(())
    }
}

impl Collector for Builder {
    type Capacity = WrittenCapacity;
    type Output = Instance;

    fn new(declared_nodes: u32, declared_arcs: u32) -> Result<Self, ErrorKind> {
        if declared_arcs > MAX_SOLVABLE_ARCS {
            return Err(ErrorKind::TooLarge);
        }
        Ok(Self {
            declared_nodes,
            extremes_seen: [false; 2],
            sources: BTreeSet::new(),
            sinks: BTreeSet::new(),
            first_sink_line: None,
            arcs: ArcList::new(declared_arcs),
            capacities: CapacityList::default(),
        })
    }

    fn parse_capacity(text: &[u8]) -> Result<WrittenCapacity, ErrorKind> {
        WrittenCapacity::parse(text).map_err(ErrorKind::of_number)
    }

    fn add_terminal(&mut self, id: u32, role: Role, line: u64) -> Result<(), ErrorKind> {
        match role {
            Role::Source => self.sources.insert(id),
            Role::Sink => {
                self.first_sink_line.get_or_insert(line);
                self.sinks.insert(id)
            }
        };
        if self.sources.contains(&id) && self.sinks.contains(&id) {
            return Err(ErrorKind::SourceIsSink { id });
        }
        self.check_id(id)
    }

    #[inline(always)]
    fn add_arc(
        &mut self,
        ends: [u32; 2],
        capacity: WrittenCapacity,
        line: u64,
    ) -> Result<(), ErrorKind> {
        self.arcs.push(ends)?;
        ends.into_iter().try_for_each(|id| self.check_id(id))?;
        self.capacities.push(capacity, line);
        Ok(())
    }

    fn finish(self, last_line: u64, unterminated_line: Option<u64>) -> Result<Instance, Error> {
        let [sources, sinks] = [self.sources, self.sinks].map(Vec::from_iter);
        let (graph, terminals) = (self.arcs)
            .into_graph(&sources, &sinks, std::iter::repeat(0))
            .map_err(|kind| kind.at(last_line))?;
        let (capacities, lower_bounds) = (self.capacities, ScaledList::default());
        let kind = match (Unscaled { graph, terminals, capacities, lower_bounds }).scale() {
            Ok((instance, _)) => return Ok(Instance { unterminated_line, ..instance }),
            Err(Misfit::Unlimited(path)) => ErrorKind::UnlimitedFlow { path },
            Err(Misfit::FlowTooLarge) => ErrorKind::FlowTooLarge,
            Err(Misfit::NetworkTooLarge | Misfit::BoundsTooTight) => ErrorKind::TooLarge,
        };
        Err(kind.at(self.first_sink_line.unwrap_or(last_line)))
    }
}
