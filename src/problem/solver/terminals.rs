//! Changes a solver's terminals and their amounts.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use super::Solver;
use super::steps::Origin;
use crate::capacity::Capacity;
use crate::engine::Algorithm;
use crate::error::Error;
use crate::layout::{Part, Terminal, check_node_amount, sort_by_position};
use crate::network::Side;

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'_, N, E, C, Goal>
{
    /// Raises or lowers what a source may send, for the next solve.
    ///
    /// # Errors
    /// [`Error::MissingNode`], [`Error::NotASource`], [`Error::NegativeNodeCapacity`],
    /// [`Error::NotANumber`] and [`Error::TooLarge`]. Nothing is changed then.
    ///
    /// # Complexity
    /// O(log k) time for k terminals. The first limit on a lone unlimited source takes O(n + m),
    /// and the next solve starts from nothing.
    ///
    /// # Example
    /// ```
    /// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 9)]);
    /// # let (well, town) = (0.into(), 1.into());
    /// # let problem = ordflow::Problem::new(&graph, |e| *e.weight());
    /// let mut solver = problem.source_with_supply(well, 4).sink_with_demand(town, 6).solver()?;
    /// assert_eq!(solver.solve()?.value(), 4);
    /// solver.set_supply(well, 8)?;
    /// assert_eq!(solver.solve()?.value(), 6);
    /// solver.set_demand(town, 7)?;
    /// assert_eq!(solver.solve()?.value(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_supply(&mut self, source: N, supply: C::Amount) -> Result<(), Error<N, E>> {
        self.set_amount(source, Side::Source, supply)
    }

    /// Raises or lowers what a sink may take, for the next solve.
    /// [`set_supply`](Self::set_supply) has the complexity and an example.
    ///
    /// # Errors
    /// As for `set_supply`, with [`Error::NotASink`].
    pub fn set_demand(&mut self, sink: N, demand: C::Amount) -> Result<(), Error<N, E>> {
        self.set_amount(sink, Side::Sink, demand)
    }

    /// Replaces all terminals with one unlimited source and one unlimited sink. Capacities, lower
    /// bounds and the limit stay.
    ///
    /// # Errors
    /// [`Error::MissingNode`] and [`Error::SourceIsSink`]. Nothing is changed then.
    ///
    /// # Complexity
    /// O(1) time. The next solve searches outwards from both nodes, and takes time in proportion to
    /// what it searches; if that comes to O(m), an engine takes over. A cut or the paths of the
    /// flow still take O(n + m) time.
    ///
    /// | O(n + m) more is spent | when |
    /// |---|---|
    /// | once | on the first pair, and on the pair after one that needed an engine |
    /// | once | if there were several sources or sinks, or a supply or demand |
    /// | with floats | after an amount has changed, or if the flow needs another unit |
    /// | on every pair | with lower bounds, or an [`Algorithm`] other than `Auto` |
    ///
    /// # Example
    /// ```
    /// let graph = petgraph::graph::UnGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
    /// let [a, b, c] = [0, 1, 2].map(Into::into);
    /// let mut solver = ordflow::Problem::new(&graph, |e| *e.weight()).source(a).sink(b).solver()?;
    /// assert_eq!(solver.solve()?.value(), 5);
    /// solver.set_terminals(c, a)?;
    /// assert_eq!(solver.solve()?.value(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_terminals(&mut self, source: N, sink: N) -> Result<(), Error<N, E>> {
        let mut terminals = vec![
            Terminal { node: self.position(source)?, side: Side::Source, amount: None },
            Terminal { node: self.position(sink)?, side: Side::Sink, amount: None },
        ];
        if source == sink {
            return Err(Error::SourceIsSink { node: source });
        }
        sort_by_position(&mut terminals);
        let has_bounds = !self.memory.stated.options.lower_bounds.is_empty();
        self.replace_terminals(terminals)?;
        self.memory.tries_nearby = !has_bounds && self.engine.algorithm == Algorithm::Auto;
        Ok(())
    }

    fn set_amount(&mut self, node: N, side: Side, amount: C::Amount) -> Result<(), Error<N, E>> {
        let position = self.position(node)?;
        let terminals = &mut self.memory.stated.options.terminals;
        let index = terminals.binary_search_by_key(&position, |terminal| terminal.node).ok();
        let index = index.filter(|&index| terminals[index].side == side).ok_or(match side {
            Side::Source => Error::NotASource { node },
            Side::Sink => Error::NotASink { node },
        })?;
        let amount = Some(check_node_amount(node, amount)?);
        if self.flow.layout().terminals[index].links.is_empty() {
            let mut terminals = terminals.clone();
            terminals[index].amount = amount;
            return self.replace_terminals(terminals);
        }
        terminals[index].amount = amount;
        self.note_change(Part::Terminal(index));
        Ok(())
    }

    fn replace_terminals(
        &mut self,
        terminals: Vec<Terminal<usize, C::Amount>>,
    ) -> Result<(), Error<N, E>> {
        let (model, _) = self.flow.edit();
        if !model.has_room_for(&terminals) {
            return Err(Error::TooLarge);
        }
        let had_links = model.layout.has_added_terminal();
        model.set_terminals(&terminals);
        if had_links || model.layout.has_added_terminal() {
            self.memory.origin = Origin::Nowhere;
            self.memory.scales = None;
        }
        self.memory.stated.options.terminals = terminals;
        self.memory.is_solved = false;
        Ok(())
    }
}
