//! Questions posed at random on real graphs: a population that no solver was tuned to by name.
//!
//! A seed fixes the question, the graph, the amounts, and whether the network is turned round or
//! renumbered. Every network is acyclic, and lists its edges by tail.

mod draws;
mod on_dags;
mod on_mines;
mod on_roads;

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use rand::{RngExt, SeedableRng};

use crate::case::Case;
use crate::families::Instance;
use crate::files::published::{CIRCUITS, CITATIONS, MINE, MINE_DIMENSIONS, Published, ROAD_MAPS};
use crate::files::{blocks, circuits, citations, read_with, roads};
use draws::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    BestSet,
    Width,
    NodeCut,
    Routing,
    Evacuation,
    Rush,
    Shell,
}

use Question::{BestSet, Evacuation, NodeCut, Routing, Rush, Shell, Width};

/// Seeds take these in turn.
const ROTA: [Question; 8] = [BestSet, Width, NodeCut, Routing, Evacuation, Rush, Routing, Shell];

/// The odds of turning a network round, and those of renumbering it.
const REARRANGED: f64 = 0.3;

impl Question {
    pub const ALL: [Question; 7] = [BestSet, Width, NodeCut, Routing, Evacuation, Rush, Shell];

    pub fn words(self) -> &'static str {
        match self {
            BestSet => "best closed set",
            Width => "width",
            NodeCut => "node cut",
            Routing => "routing",
            Evacuation => "evacuation",
            Rush => "rushed evacuation",
            Shell => "pit shell",
        }
    }

    fn graphs(self) -> Vec<&'static Published> {
        match self {
            BestSet | Width | NodeCut | Routing => CIRCUITS.iter().chain([&CITATIONS]).collect(),
            Evacuation | Rush => ROAD_MAPS.iter().collect(),
            Shell => vec![&MINE],
        }
    }

    fn pose(self, graph: &Published, path: &Path, random: &mut Random) -> Result<Instance> {
        read_with(path, |input| {
            let dag = |input| match graph.words == CITATIONS.words {
                true => citations::read(input),
                false => circuits::parse(input),
            };
            Ok(match self {
                BestSet => on_dags::best_set(&dag(input)?, random),
                Width => dag(input)?.width(),
                NodeCut => on_dags::node_cut(&dag(input)?, random),
                Routing => on_dags::routing(&dag(input)?, random),
                Evacuation => on_roads::evacuation(&roads::read(input)?, random),
                Rush => on_roads::rush(&roads::read(input)?, random),
                Shell => {
                    let values = blocks::values(input, MINE_DIMENSIONS)?;
                    on_mines::shell(&values, MINE_DIMENSIONS, random)
                }
            })
        })
    }
}

#[derive(clap::Args)]
pub struct Posed {
    /// Poses questions at random on the published graphs in this directory
    #[arg(long, value_name = "DIRECTORY")]
    posed: Option<PathBuf>,
    /// The seeds of the posed networks, without the last
    #[arg(long, requires = "posed", default_value = "0..48", value_parser = seed_range)]
    seeds: Range<u64>,
}

impl Posed {
    pub fn is_chosen(&self) -> bool {
        self.posed.is_some()
    }

    /// Each seed with the directory, if there is one.
    fn seeds(&self) -> impl Iterator<Item = (&PathBuf, u64)> {
        self.posed
            .iter()
            .flat_map(|directory| self.seeds.clone().map(move |seed| (directory, seed)))
    }

    /// Whether every file that the seeds need is there.
    pub fn check(&self) -> Result<()> {
        self.seeds().try_for_each(|(directory, seed)| subject(seed).1.find_in(directory).map(drop))
    }

    pub fn cases(&self) -> impl Iterator<Item = Result<Case>> {
        self.seeds().map(|(directory, seed)| case(directory, seed))
    }

    pub fn describe(&self) -> String {
        let Range { start, end } = self.seeds;
        if self.is_chosen() { format!(" Posed from seeds {start}..{end}.") } else { String::new() }
    }
}

fn seed_range(text: &str) -> Result<Range<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    range.filter(|range| !range.is_empty()).ok_or("expected a range that is not empty, as 0..48")
}

/// What a seed asks of which graph, and the generator for all else.
fn subject(seed: u64) -> (Question, &'static Published, Random) {
    let (question, mut random) = (ROTA[(seed % 8) as usize], Random::seed_from_u64(seed));
    let graphs = question.graphs();
    (question, graphs[random.random_range(0..graphs.len())], random)
}

fn case(directory: &Path, seed: u64) -> Result<Case> {
    let (question, graph, mut random) = subject(seed);
    let mut instance = question.pose(graph, &graph.find_in(directory)?, &mut random)?;
    let mut name = format!("{seed}: {}, {}", graph.words, question.words());
    if random.random_bool(REARRANGED) {
        (instance, name) = (instance.reversed(), name + ", turned");
    }
    if random.random_bool(REARRANGED) {
        (instance, name) = (instance.shuffled(seed), name + ", shuffled");
    }
    Ok(Case { question: Some(question), ..Case::new(name, instance.sorted_by_tail()) })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::paths::TARGET;

    #[test]
    fn a_seed_gives_one_network_under_either_name_of_its_file() -> Result<()> {
        let seed = (0..).find(|&seed| subject(seed).1.words == CITATIONS.words).unwrap();
        let [published, short] = ["citeseer.scc.gra", "citeseer.gra"].map(|name| {
            let directory = Path::new(TARGET).join(format!("test-{name}"));
            fs::create_dir_all(&directory)?;
            fs::write(directory.join(name), "title\n3\n0: 1 2 #\n1: 2 #\n2: #\n")?;
            case(&directory, seed)
        });
        let (published, short) = (published?, short?);
        assert!(published.acyclic && published.name.contains("CiteSeer citations"));
        assert_eq!((published.name, published.instance), (short.name, short.instance));
        Ok(())
    }

    #[test]
    fn a_missing_file_is_named_with_its_source() {
        let error = Posed { posed: Some("src".into()), seeds: 7..8 }.check().unwrap_err();
        let words = ["src has no bauxitemed.dat", "github.com/MineFlowCSM/MineFlow"];
        assert!(words.iter().all(|word| error.to_string().contains(word)), "{error}");
    }

    #[test]
    fn seeds_are_a_range() {
        assert_eq!(seed_range("3..48"), Ok(3..48));
        assert!(["48", "4..4", "..4", "-1..4"].iter().all(|text| seed_range(text).is_err()));
    }
}
