//! The published files that questions are posed on.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::blocks::Dimensions;

#[derive(Debug)]
pub struct Published {
    /// What tables and charts call it.
    pub words: &'static str,
    /// Its published name, and any shorter one. Either may have `.gz` added.
    names: &'static [&'static str],
    /// The GitHub repository that has it.
    repository: &'static str,
}

const EPFL: &str = "lsils/benchmarks";
const TNTP: &str = "bstabler/TransportationNetworks";

pub const CIRCUITS: [Published; 4] = [
    Published::new("divider circuit", &["div.aig"], EPFL),
    Published::new("logarithm circuit", &["log2.aig"], EPFL),
    Published::new("memory controller", &["mem_ctrl.aig"], EPFL),
    Published::new("multiplier circuit", &["multiplier.aig"], EPFL),
];
pub const CITATIONS: Published =
    Published::new("CiteSeer citations", &["citeseer.scc.gra", "citeseer.gra"], "zakimjz/grail");
pub const ROAD_MAPS: [Published; 2] = [
    Published::new("Austin roads", &["Austin_net.tntp", "austin.tntp"], TNTP),
    Published::new("Chicago roads", &["ChicagoRegional_net.tntp", "chicago.tntp"], TNTP),
];
pub const MINE: Published =
    Published::new("bauxite mine", &["bauxitemed.dat"], "MineFlowCSM/MineFlow");
pub const MINE_DIMENSIONS: Dimensions = [120, 120, 26];

impl Published {
    const fn new(words: &'static str, names: &'static [&str], repository: &'static str) -> Self {
        Published { words, names, repository }
    }

    pub fn find_in(&self, directory: &Path) -> Result<PathBuf> {
        let names = self.names.iter().flat_map(|&name| [name.to_string(), format!("{name}.gz")]);
        names.map(|name| directory.join(name)).find(|path| path.is_file()).with_context(|| {
            format!(
                "{} has no {} ({}), plain or .gz; download it from https://github.com/{}",
                directory.display(),
                self.names.join(" or "),
                self.words,
                self.repository,
            )
        })
    }
}

/// What a published file is called, or else the file's name without its extensions.
pub fn words_for(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let mut all = CIRCUITS.iter().chain(&ROAD_MAPS).chain([&CITATIONS, &MINE]);
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    all.find(|file| file.names.contains(&name)).map_or(stem, |file| file.words).into()
}

#[test]
fn files_are_named_in_words() {
    assert_eq!(words_for(Path::new("data/bauxitemed.dat.gz")), "bauxite mine");
    assert_eq!(words_for(Path::new("data/liver.n6.max.gz")), "liver.n6");
}
