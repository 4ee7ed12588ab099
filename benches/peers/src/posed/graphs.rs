//! The real graphs that questions are posed on, and their split into two parts.
//!
//! The split is fixed. Moving a graph that has been tuned on into the part to report on would make
//! the reported figures worthless.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files::blocks::Dimensions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Tune,
    Report,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Aiger,
    Grail,
    Tntp,
    Blocks(Dimensions),
}

#[derive(Debug)]
pub struct Graph {
    /// What tables call it.
    pub words: &'static str,
    pub part: Part,
    pub format: Format,
    /// Its published name, and any shorter one. Either may have `.gz` added.
    names: &'static [&'static str],
}

use Format::{Aiger, Blocks, Grail, Tntp};
use Part::{Report, Tune};

pub const EVERYDAY: &[Graph] = &[
    Graph::new("adder", Tune, Aiger, &["adder.aig"]),
    Graph::new("arbiter", Report, Aiger, &["arbiter.aig"]),
    Graph::new("video coder", Tune, Aiger, &["cavlc.aig"]),
    Graph::new("I2C controller", Tune, Aiger, &["i2c.aig"]),
    Graph::new("float converter", Report, Aiger, &["int2float.aig"]),
    Graph::new("sine", Tune, Aiger, &["sin.aig"]),
    Graph::new("Gene Ontology", Tune, Grail, &["go_sub_6793.gra", "gene_ontology.gra"]),
    Graph::new("KEGG", Report, Grail, &["kegg_dag_uniq.gra", "kegg.gra"]),
    Graph::new("NASA", Tune, Grail, &["nasa_dag_uniq.gra", "nasa.gra"]),
    Graph::new("PubMed", Tune, Grail, &["pubmed_sub_9000-1.gra", "pubmed.gra"]),
    Graph::new("Anaheim", Tune, Tntp, &["Anaheim_net.tntp", "anaheim.tntp"]),
    Graph::new("Chicago sketch", Report, Tntp, &["ChicagoSketch_net.tntp", "chicago_sketch.tntp"]),
    Graph::new("Massachusetts", Tune, Tntp, &["EMA_net.tntp", "massachusetts.tntp"]),
];

pub const LARGE: &[Graph] = &[
    Graph::new("divider", Tune, Aiger, &["div.aig"]),
    Graph::new("logarithm", Report, Aiger, &["log2.aig"]),
    Graph::new("memory controller", Tune, Aiger, &["mem_ctrl.aig"]),
    Graph::new("multiplier", Tune, Aiger, &["multiplier.aig"]),
    Graph::new("square root", Report, Aiger, &["sqrt.aig"]),
    Graph::new("CiteSeer", Tune, Grail, &["citeseer.scc.gra", "citeseer.gra"]),
    Graph::new("subway", Report, Grail, &["subway.gra"]),
    Graph::new("Austin", Tune, Tntp, &["Austin_net.tntp", "austin.tntp"]),
    Graph::new("Chicago", Report, Tntp, &["ChicagoRegional_net.tntp", "chicago.tntp"]),
    Graph::new("bauxite", Tune, Blocks([120, 120, 26]), &["bauxitemed.dat"]),
];

impl Graph {
    const fn new(
        words: &'static str,
        part: Part,
        format: Format,
        names: &'static [&'static str],
    ) -> Self {
        Graph { words, part, format, names }
    }

    /// Its file, in the directory or in a folder directly within it.
    pub fn find_in(&self, directory: &Path) -> Result<PathBuf> {
        let entries = fs::read_dir(directory)
            .with_context(|| format!("cannot read the directory {}", directory.display()))?;
        let mut folders: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        folders.push(directory.into());
        folders.sort();

        let names = self.names.iter().flat_map(|&name| [name.to_string(), format!("{name}.gz")]);
        let mut paths = names.flat_map(|name| folders.iter().map(move |folder| folder.join(&name)));
        paths.find(|path| path.is_file()).with_context(|| {
            format!(
                "{} has no {}, plain or .gz; benches/README.md says where it is from, and `--except '{}'` leaves it out",
                directory.display(),
                self.names.join(" or "),
                self.words,
            )
        })
    }
}

#[test]
fn a_file_is_found_under_either_name_and_one_folder_down() -> Result<()> {
    let kegg = &EVERYDAY[7];
    for (number, name) in ["kegg_dag_uniq.gra.gz", "small/kegg.gra"].into_iter().enumerate() {
        let directory = Path::new(crate::paths::TARGET).join(format!("test-graphs-{number}"));
        fs::create_dir_all(directory.join("small"))?;
        fs::write(directory.join(name), "")?;
        assert_eq!(kegg.find_in(&directory)?, directory.join(name));
    }
    let error = kegg.find_in(Path::new("src")).unwrap_err().to_string();
    assert!(error.starts_with("src has no kegg_dag_uniq.gra or kegg.gra"), "{error}");
    Ok(())
}
