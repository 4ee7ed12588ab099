//! Circuits in the binary AIGER format.

use std::io::BufRead;

use anyhow::{Context, Result, bail, ensure};

use super::dag::Dag;

/// The nodes are the constant, the inputs, the latches and the gates, in that order, which is
/// topological: a latch counts as an input. An edge leads from a signal to a gate that reads it.
pub fn read(mut input: impl BufRead) -> Result<Dag> {
    let header = (&mut input).lines().next().context("the file is empty")??;
    let counts = header.strip_prefix("aig ").context("not a binary AIGER file")?;
    let counts: Vec<u32> = counts.split(' ').map(str::parse).collect::<Result<_, _>>()?;
    let [last, inputs, latches, outputs, gates] = counts[..] else {
        bail!("expected the header `aig M I L O A`");
    };
    let declared: u64 = [inputs, latches, gates].map(u64::from).iter().sum();
    ensure!(declared == u64::from(last), "the header's counts do not add up");
    ensure!(last < u32::MAX / 4, "too many signals");
    for _ in (0..latches).chain(0..outputs) {
        ensure!(input.skip_until(b'\n')? > 0, "the file ends before the gates");
    }
    let mut wires = Vec::new();
    for gate in inputs + latches + 1..=last {
        // A literal is twice its signal, plus one if negated. Each is stored as a step down.
        let mut literal = 2 * gate;
        for _ in 0..2 {
            let lower = literal.checked_sub(read_step(&mut input)?);
            literal = lower.filter(|&lower| lower < 2 * gate).context("a gate is malformed")?;
            wires.push((literal / 2, gate));
        }
    }
    Ok(Dag { nodes: last + 1, edges: wires })
}

/// Seven bits a byte, the lowest first; the top bit says that more follow.
fn read_step(input: &mut impl BufRead) -> Result<u32> {
    let mut step = 0_u64;
    for shift in (0..u32::BITS).step_by(7) {
        let mut byte = [0];
        input.read_exact(&mut byte).context("the file ends within the gates")?;
        step |= u64::from(byte[0] & 0x7f) << shift;
        if byte[0] < 0x80 {
            return Ok(step.try_into()?);
        }
    }
    bail!("a number is too long")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gates_are_decoded_after_the_latches_and_outputs() -> Result<()> {
        let circuit = read(&b"aig 101 99 1 1 1\n202\n203\n\x01\xc7\x01"[..])?;
        assert_eq!((circuit.nodes, circuit.edges), (102, vec![(100, 101), (1, 101)]));
        Ok(())
    }

    #[test]
    fn damaged_files_are_refused() {
        let error = |bytes: &[u8]| read(bytes).err().map(|error| error.to_string());
        assert_eq!(error(b"aag 2 1 0 0 1\n").unwrap(), "not a binary AIGER file");
        assert_eq!(error(b"aig 3 1 0 0 1\n").unwrap(), "the header's counts do not add up");
        assert_eq!(error(b"aig 2 1 0 0 1\n\x01").unwrap(), "the file ends within the gates");
        assert_eq!(error(b"aig 2 1 0 0 1\n\x01\x04").unwrap(), "a gate is malformed");
    }
}
