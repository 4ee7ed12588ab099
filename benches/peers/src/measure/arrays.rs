//! The file that hands networks to a child process.
//!
//! They follow one another, each in native byte order: nodes, source, sink and edge count as 64-bit
//! integers, then every tail (32 bits), every head (32 bits) and every capacity (64 bits).

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::families::Instance;
use crate::paths::TARGET;

/// Networks on disk, removed when dropped.
pub struct ArrayFile(PathBuf);

impl ArrayFile {
    pub fn new(instances: &[Instance], stem: &str) -> io::Result<Self> {
        fs::create_dir_all(TARGET)?;
        let name = format!("{stem}-{}.bin", std::process::id());
        let file = ArrayFile(Path::new(TARGET).join(name));
        write(file.path(), instances)?;
        Ok(file)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for ArrayFile {
    fn drop(&mut self) {
        // A leftover under `target` is harmless.
        let _ = fs::remove_file(&self.0);
    }
}

pub fn write(path: &Path, instances: &[Instance]) -> io::Result<()> {
    let mut output = BufWriter::new(File::create(path)?);
    for Instance { nodes, source, sink, edges } in instances {
        for number in [nodes, source, sink] {
            output.write_all(&u64::from(*number).to_ne_bytes())?;
        }
        output.write_all(&(edges.len() as u64).to_ne_bytes())?;
        edges.iter().try_for_each(|edge| output.write_all(&edge.0.to_ne_bytes()))?;
        edges.iter().try_for_each(|edge| output.write_all(&edge.1.to_ne_bytes()))?;
        edges.iter().try_for_each(|edge| output.write_all(&edge.2.to_ne_bytes()))?;
    }
    output.flush()
}

pub fn read(path: &Path) -> io::Result<Vec<Instance>> {
    let mut input = BufReader::new(File::open(path)?);
    let mut instances = Vec::new();
    while !input.fill_buf()?.is_empty() {
        instances.push(read_one(&mut input)?);
    }
    Ok(instances)
}

fn read_one(input: &mut impl Read) -> io::Result<Instance> {
    let mut count = || next(input).map(|bytes| u64::from_ne_bytes(bytes) as u32);
    let (nodes, source, sink) = (count()?, count()?, count()?);
    let mut edges = vec![(0, 0, 0); count()? as usize];
    for (tail, _, _) in &mut edges {
        *tail = u32::from_ne_bytes(next(input)?);
    }
    for (_, head, _) in &mut edges {
        *head = u32::from_ne_bytes(next(input)?);
    }
    for (_, _, capacity) in &mut edges {
        *capacity = u64::from_ne_bytes(next(input)?);
    }
    Ok(Instance { nodes, source, sink, edges })
}

fn next<const BYTES: usize>(input: &mut impl Read) -> io::Result<[u8; BYTES]> {
    let mut bytes = [0; BYTES];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}
