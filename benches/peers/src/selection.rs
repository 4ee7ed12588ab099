//! Which networks a run measures.

use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;

use crate::case::Case;
use crate::families::FAMILIES;
use crate::files::{blocks, dimacs, read_with, stem};
use crate::posed::graphs::Part;
use crate::posed::population::{EVERYDAY, LARGE, Population};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Set {
    /// Questions on small real graphs, solved in turn in one process
    Everyday,
    /// Questions on large real graphs, each solved in a fresh process
    Large,
    /// Generated networks
    Families,
    /// DIMACS files, or block values as FILE:120x120x26; plain or .gz
    Files,
}

#[derive(Clone, Copy, ValueEnum)]
enum Parts {
    Tune,
    Report,
    Both,
}

#[derive(clap::Args)]
pub struct Selection {
    /// The networks to measure
    pub set: Set,
    /// For everyday and large, the directory of real graphs; for files, the files
    paths: Vec<String>,
    /// The real graphs to pose on: those to tune on, or those set aside to report on
    #[arg(long, default_value = "tune")]
    part: Parts,
    /// The seeds to pose, without the last [default: 0..96 for everyday, 0..40 for large]
    #[arg(long, value_parser = seed_range)]
    seeds: Option<Range<u64>>,
    /// Only the graphs, questions or families whose names hold one of these words
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    only: Vec<String>,
    /// Leaves out those whose names hold one of these words
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    except: Vec<String>,
    /// Leaves out networks with more edges
    #[arg(long, value_name = "EDGES")]
    most_edges: Option<usize>,
    /// Multiplies each family's number of edges
    #[arg(long, default_value_t = 1.0, value_parser = positive)]
    scale: f64,
    /// Seeds the families, and the changes of `resolve` and `pairs`
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
}

type Maker = Box<dyn Fn() -> Result<Case>>;

/// Networks that are summed up together.
pub struct Sample {
    pub set: Set,
    /// For the names of result files.
    pub name: String,
    pub description: String,
    makers: Vec<Maker>,
    most_edges: usize,
}

impl Sample {
    /// The networks, made one at a time.
    pub fn cases(&self) -> impl Iterator<Item = Result<Case>> {
        let is_too_large = |case: &Case| case.label.edges > self.most_edges;
        self.makers
            .iter()
            .map(|make| make())
            .filter(move |case| !case.as_ref().is_ok_and(is_too_large))
    }
}

impl Selection {
    /// One for each chosen part. A missing graph is an error here, before anything is measured.
    pub fn samples(&self) -> Result<Vec<Sample>> {
        match self.set {
            Set::Everyday => self.posed("everyday", &EVERYDAY),
            Set::Large => self.posed("large", &LARGE),
            Set::Families => Ok(vec![self.families()?]),
            Set::Files => Ok(vec![self.files()?]),
        }
    }

    fn posed(&self, set: &str, population: &Population) -> Result<Vec<Sample>> {
        let [directory] = &self.paths[..] else {
            bail!("`{set}` takes one directory, with the graphs that benches/README.md lists");
        };
        let parts: &[Part] = match self.part {
            Parts::Tune => &[Part::Tune],
            Parts::Report => &[Part::Report],
            Parts::Both => &[Part::Tune, Part::Report],
        };
        let seeds = self.seeds.as_ref().unwrap_or(&population.seeds);
        let mut samples = Vec::new();
        for &part in parts {
            let mut makers: Vec<Maker> = Vec::new();
            let subjects = seeds.clone().filter_map(|seed| population.subject(part, seed));
            for subject in subjects.filter(|subject| self.admits(&subject.name())) {
                let path = subject.graph.find_in(directory.as_ref())?;
                makers.push(Box::new(move || subject.pose(&path)));
            }
            let verb = match part {
                Part::Tune => "tune",
                Part::Report => "report",
            };
            let description = format!("The {set} networks to {verb} on, from seeds {seeds:?}.");
            samples.push(self.sample(format!("{set}-{verb}"), description, makers)?);
        }
        Ok(samples)
    }

    fn families(&self) -> Result<Sample> {
        ensure!(self.paths.is_empty(), "`families` takes no paths; choose some with --only");
        let Selection { scale, seed, .. } = *self;
        let mut makers: Vec<Maker> = Vec::new();
        for family in FAMILIES.iter().filter(|family| self.admits(family.name)) {
            let kind = if family.acyclic { "acyclic" } else { "with cycles" };
            let make =
                move || Ok(Case::new(family.name.into(), kind, family.generate(scale, seed)));
            makers.push(Box::new(make));
        }
        let description = format!("Generated networks at scale {scale}, from seed {seed}.");
        self.sample("families".into(), description, makers)
    }

    fn files(&self) -> Result<Sample> {
        let maker = |argument: String| Box::new(move || read_file(&argument)) as Maker;
        let makers = self.paths.iter().cloned().map(maker).collect();
        self.sample("files".into(), "Networks from files.".into(), makers)
    }

    fn admits(&self, name: &str) -> bool {
        let is_named_by = |words: &[String]| words.iter().any(|word| name.contains(word));
        (self.only.is_empty() || is_named_by(&self.only)) && !is_named_by(&self.except)
    }

    fn sample(&self, name: String, mut description: String, makers: Vec<Maker>) -> Result<Sample> {
        ensure!(!makers.is_empty(), "no network of {name} is chosen");
        for (preface, words) in [("Only", &self.only), ("Without", &self.except)] {
            if !words.is_empty() {
                description += &format!(" {preface} {}.", words.join(", "));
            }
        }
        if let Some(edges) = self.most_edges {
            description += &format!(" At most {edges} edges.");
        }
        let most_edges = self.most_edges.unwrap_or(usize::MAX);
        Ok(Sample { set: self.set, name, description, makers, most_edges })
    }
}

/// A colon that no dimensions follow is part of the path.
fn read_file(argument: &str) -> Result<Case> {
    let split = argument.rsplit_once(':');
    let mine =
        split.and_then(|(path, size)| Some((PathBuf::from(path), blocks::dimensions(size)?)));
    if let Some((path, dimensions)) = mine {
        let pit = read_with(&path, |input| blocks::read(input, dimensions))?;
        return Ok(Case::new(stem(&path), "pit", pit));
    }
    read_with(argument.as_ref(), |input| {
        dimacs::read(input, stem(argument.as_ref())).context("without :XxYxZ it is read as DIMACS")
    })
}

fn seed_range(text: &str) -> Result<Range<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    range.filter(|range| !range.is_empty()).ok_or("expected a range that is not empty, as 0..48")
}

pub fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0.0 && number <= 1e6);
    number.ok_or("expected a number above 0 and at most a million")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::value;

    #[test]
    fn families_are_seeded_and_acyclic_where_they_say_so() {
        for family in FAMILIES {
            for scale in [1e-9, 0.01] {
                let instance = family.generate(scale, 7);
                assert_eq!(instance, family.generate(scale, 7), "{}", family.name);
                assert_eq!(instance.shuffled(7).is_acyclic(), family.acyclic, "{}", family.name);
            }
        }
    }

    #[test]
    fn reversing_changes_the_network_and_keeps_its_value() {
        for family in FAMILIES {
            let instance = family.generate(0.002, 1);
            let reversed = instance.clone().reversed();
            assert_ne!(reversed, instance, "{}", family.name);
            assert_eq!(value(&reversed), value(&instance), "{}", family.name);
        }
    }

    #[test]
    fn scale_multiplies_the_edges() {
        for family in FAMILIES {
            let edges = |scale| family.generate(scale, 1).edges.len() as f64;
            let growth = edges(0.08) / edges(0.02);
            assert!((3.2..5.0).contains(&growth), "{}: {growth}", family.name);
        }
    }

    #[test]
    fn seeds_are_a_range() {
        assert_eq!(seed_range("3..48"), Ok(3..48));
        assert!(["48", "4..4", "..4", "-1..4"].iter().all(|text| seed_range(text).is_err()));
    }
}
