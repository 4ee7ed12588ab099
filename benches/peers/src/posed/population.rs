//! From a seed to a network: its question, its graph, its amounts and its arrangement.

use std::ops::Range;
use std::path::Path;

use anyhow::Result;
use rand::{RngExt, SeedableRng};

use super::draws::Random;
use super::graphs::{self, Graph, Part};
use super::question::Question::{self, *};
use crate::case::Case;
use crate::files::read_with;

pub struct Population {
    /// The seeds that reported figures come from.
    pub seeds: Range<u64>,
    graphs: &'static [Graph],
    /// Seeds take these in turn.
    rota: &'static [Question],
    /// The odds of turning a network round, and those of renumbering it.
    rearranged: f64,
}

pub const EVERYDAY: Population = Population {
    seeds: 0..96,
    graphs: graphs::EVERYDAY,
    rota: &[BestSet, Width, NodeCut, SmallRouting, Districts, Drill],
    rearranged: 0.0,
};

pub const LARGE: Population = Population {
    seeds: 0..40,
    graphs: graphs::LARGE,
    rota: &[BestSet, Width, NodeCut, Routing, Evacuation, Rush, Routing, Shell],
    rearranged: 0.3,
};

/// What one seed asks of which graph.
pub struct Subject {
    pub graph: &'static Graph,
    question: Question,
    seed: u64,
    rearranged: f64,
}

impl Population {
    /// Each question goes round the part's graphs that suit it. `None` if there is no such graph.
    pub fn subject(&self, part: Part, seed: u64) -> Option<Subject> {
        let lap = seed as usize / self.rota.len();
        let turn = seed as usize % self.rota.len();
        let question = self.rota[turn];
        let suits = |graph: &&Graph| graph.part == part && question.suits(graph.format);
        let graphs: Vec<_> = self.graphs.iter().filter(suits).collect();
        let graph = graphs[(lap + turn).checked_rem(graphs.len())?];
        Some(Subject { graph, question, seed, rearranged: self.rearranged })
    }
}

impl Subject {
    pub fn name(&self) -> String {
        format!("{}: {}, {}", self.seed, self.graph.words, self.question.words())
    }

    /// `path` is the graph's file.
    pub fn pose(&self, path: &Path) -> Result<Case> {
        let random = &mut Random::seed_from_u64(self.seed);
        let mut instance =
            read_with(path, |input| self.question.pose(self.graph.format, input, random))?;
        let mut name = self.name();
        if random.random_bool(self.rearranged) {
            instance = instance.reversed();
            name += ", turned";
        }
        if random.random_bool(self.rearranged) {
            instance = instance.shuffled(self.seed);
            name += ", renumbered";
        }
        if has_random_order(self.seed) {
            instance = instance.in_random_order(self.seed);
            name += ", unsorted";
        } else {
            instance = instance.sorted_by_tail();
        }
        let mut case = Case::new(name, self.question.words(), instance);
        case.label.graph = Some(self.graph.words);
        Ok(case)
    }
}

/// True of one in each pair of seeds, in a pattern that has no period, and so does not keep step
/// with the questions or the graphs.
fn has_random_order(seed: u64) -> bool {
    seed.count_ones() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    fn subjects(population: &Population, part: Part) -> Vec<Subject> {
        population.seeds.clone().filter_map(|seed| population.subject(part, seed)).collect()
    }

    #[test]
    fn a_part_is_posed_on_all_its_graphs_and_on_no_others() {
        for population in [EVERYDAY, LARGE] {
            for part in [Part::Tune, Part::Report] {
                let subjects = subjects(&population, part);
                for graph in population.graphs {
                    let is_posed =
                        subjects.iter().any(|subject| subject.graph.words == graph.words);
                    assert_eq!(is_posed, graph.part == part, "{}", graph.words);
                }
            }
        }
    }

    #[test]
    fn half_of_the_seeds_have_their_edges_in_random_order() {
        assert_eq!(EVERYDAY.seeds.filter(|&seed| has_random_order(seed)).count(), 48);
        assert_eq!(LARGE.seeds.filter(|&seed| has_random_order(seed)).count(), 20);
    }
}
