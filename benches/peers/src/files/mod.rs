//! Readers of the formats that real graphs come in.

pub mod blocks;
pub mod circuits;
pub mod citations;
pub mod dag;
pub mod dimacs;
pub mod roads;
pub mod splice;

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result};
use flate2::read::MultiGzDecoder;

/// Opens a file, plain or `.gz`, and names it in any error.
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

/// The file's name without its extension, or a `.gz` after that.
pub fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).into()
}

#[test]
fn a_stem_loses_one_extension_besides_gz() {
    assert_eq!(stem(Path::new("data/liver.n6.max.gz")), "liver.n6");
}
