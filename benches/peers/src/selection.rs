//! Which networks a run measures.

use anyhow::Result;
use clap::builder::PossibleValuesParser;

use crate::case::Case;
use crate::families::{FAMILIES, Family, GROUPS};
use crate::files::NetworkFile;
use crate::posed::Posed;

#[derive(clap::Args)]
pub struct Selection {
    /// Families or groups of them, separated by commas [default: listed; all for methods and memory; scale_free for pairs; none with --file or --posed]
    #[arg(long, value_delimiter = ',', value_parser = family_names())]
    families: Vec<String>,
    /// Files to measure, plain or .gz: DIMACS, block values as FILE:120x120x26, or a binary AIGER circuit as FILE:cut, FILE:width or FILE:closure
    #[arg(long, num_args = 1.., value_parser = NetworkFile::parse)]
    file: Vec<NetworkFile>,
    #[command(flatten)]
    posed: Posed,
    /// Multiplies each family's number of edges
    #[arg(long, default_value_t = 1.0, value_parser = positive)]
    pub scale: f64,
    /// Seeds the generators, the shuffle and a circuit's closure
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// Renumbers the nodes and reorders the edges at random
    #[arg(long)]
    shuffle: bool,
    /// Turns every edge and swaps the terminals
    #[arg(long)]
    reverse: bool,
}

impl Selection {
    /// The chosen networks, made one at a time. `default` is the group for when none is chosen.
    pub fn cases(&self, default: &str) -> impl Iterator<Item = Result<Case>> {
        let use_default =
            self.families.is_empty() && self.file.is_empty() && !self.posed.is_chosen();
        let chosen = FAMILIES.iter().filter(move |family| {
            let covers = |word: &str| [family.name, family.group, "all"].contains(&word);
            (use_default && covers(default)) || self.families.iter().any(|word| covers(word))
        });
        let files = self.file.iter().map(|file| file.read(self.seed));
        let real = files.chain(self.posed.cases()).map(|case| Ok(self.arrange(case?)));
        // A missing file ends the run before anything is measured.
        let missing = self.posed.check().err().map(Err);
        missing
            .into_iter()
            .chain(chosen.map(|family| Ok(self.generate(family, self.scale))))
            .chain(real)
    }

    pub fn generate(&self, family: &Family, scale: f64) -> Case {
        self.arrange(Case {
            name: family.name.into(),
            acyclic: family.acyclic,
            instance: family.generate(scale, self.seed),
            question: None,
        })
    }

    fn arrange(&self, mut case: Case) -> Case {
        if self.reverse {
            case.instance = case.instance.reversed();
        }
        if self.shuffle {
            case.instance = case.instance.shuffled(self.seed);
        }
        case
    }

    pub fn describe(&self) -> String {
        let order = if self.shuffle { ", shuffled" } else { "" };
        let direction = if self.reverse { ", reversed" } else { "" };
        format!(
            "Scale {}, seed {}{order}{direction}.{}",
            self.scale,
            self.seed,
            self.posed.describe()
        )
    }
}

fn family_names() -> PossibleValuesParser {
    let families = FAMILIES.iter().map(|family| family.name);
    PossibleValuesParser::new(GROUPS.into_iter().chain(["all"]).chain(families))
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
}
