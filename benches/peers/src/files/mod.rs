//! Networks from the user's files.

pub mod blocks;
pub mod circuits;
pub mod citations;
pub mod dag;
mod dimacs;
pub mod published;
pub mod roads;
mod splice;

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use flate2::read::MultiGzDecoder;

use crate::case::Case;
use crate::families::Instance;

/// A file and how to pose it as a network: `PATH` or `PATH:POSE`.
#[derive(Clone)]
pub struct NetworkFile {
    path: PathBuf,
    name: String,
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Dimacs,
    Blocks(blocks::Dimensions),
    Circuit(circuits::Question),
}

impl Format {
    fn posed_as(pose: &str) -> Option<Format> {
        let circuit = circuits::Question::from_str(pose, false).ok().map(Format::Circuit);
        circuit.or_else(|| blocks::dimensions(pose).map(Format::Blocks))
    }
}

impl NetworkFile {
    /// A colon that no pose follows is part of the path.
    pub fn parse(argument: &str) -> Result<Self, &'static str> {
        let posed = argument.rsplit_once(':');
        let posed = posed.and_then(|(path, pose)| Some((path, Format::posed_as(pose)?)));
        let (path, format) = posed.unwrap_or((argument, Format::Dimacs));
        if !Path::new(path).exists() {
            return Err(
                "expected an existing file, alone or with :XxYxZ, :cut, :width or :closure",
            );
        }
        let mut name = published::words_for(Path::new(path));
        if let Format::Circuit(question) = format {
            name = format!("{name}, {}", question.words());
        }
        Ok(NetworkFile { path: path.into(), name, format })
    }

    /// `seed` draws the weights of a circuit's closure.
    pub fn read(&self, seed: u64) -> Result<Case> {
        let name = self.name.clone();
        read_with(&self.path, |input| match self.format {
            Format::Dimacs => dimacs::read(input, name)
                .context("a file with no :XxYxZ, :cut, :width or :closure is read as DIMACS"),
            Format::Blocks(dimensions) => Ok(Case::new(name, blocks::read(input, dimensions)?)),
            Format::Circuit(question) => {
                Ok(Case::new(name, circuits::read(input, question, seed)?))
            }
        })
    }
}

/// Every graph of a flowpaths `.grp` file.
pub fn read_splice_graphs(path: &Path) -> Result<Vec<Instance>> {
    read_with(path, splice::read)
}

pub fn read_with<T>(path: &Path, parse: impl FnOnce(Box<dyn BufRead>) -> Result<T>) -> Result<T> {
    let parsed = open(path).map_err(anyhow::Error::from).and_then(parse);
    parsed.with_context(|| format!("cannot read {}", path.display()))
}

fn open(path: &Path) -> io::Result<Box<dyn BufRead>> {
    let file = File::open(path)?;
    if path.extension().is_some_and(|extension| extension == "gz") {
        Ok(Box::new(BufReader::new(MultiGzDecoder::new(file))))
    } else {
        Ok(Box::new(BufReader::new(file)))
    }
}

#[test]
fn a_pose_follows_the_last_colon() {
    let format =
        |pose: &str| NetworkFile::parse(&format!("Cargo.toml{pose}")).ok().map(|file| file.format);
    assert_eq!(format(""), Some(Format::Dimacs));
    assert_eq!(format(":3x4x5"), Some(Format::Blocks([3, 4, 5])));
    assert_eq!(format(":width"), Some(Format::Circuit(circuits::Question::Width)));
    for unknown in [":3x4", ":3x0x5", ":depth"] {
        assert_eq!(format(unknown), None, "{unknown}");
    }
}
