//! Circuits in the binary AIGER format, posed as flow problems.

use std::io::BufRead;

use anyhow::{Context, Result, bail, ensure};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::dag::Dag;
use crate::families::Instance;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Question {
    Cut,
    Width,
    Closure,
}

impl Question {
    pub fn words(self) -> &'static str {
        match self {
            Question::Cut => "node cut",
            Question::Width => "width",
            Question::Closure => "best closed set",
        }
    }
}

pub fn read(input: impl BufRead, question: Question, seed: u64) -> Result<Instance> {
    let circuit = parse(input)?;
    Ok(match question {
        Question::Cut => cut(&circuit),
        Question::Width => circuit.width(),
        Question::Closure => closure(&circuit, seed),
    })
}

/// The nodes are the constant, the inputs, the latches and the gates, in that order, which is
/// topological: a latch counts as an input. An edge leads from a signal to a gate that reads it.
pub fn parse(mut input: impl BufRead) -> Result<Dag> {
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

/// The fewest signals that separate the first fifth from the last, as in retiming.
fn cut(circuit: &Dag) -> Instance {
    let (signals, unlimited) = (circuit.nodes, circuit.nodes.into());
    let exit = |signal| signals + signal;
    let mut network = Instance::around(2 * signals);
    for signal in 0..signals {
        network.arc(signal, exit(signal), 1);
    }
    for &(signal, gate) in &circuit.edges {
        network.arc(exit(signal), gate, unlimited);
    }
    for offset in 0..signals / 5 {
        network.supply(offset, unlimited);
        network.demand(exit(signals - 1 - offset), unlimited);
    }
    network.sorted_by_tail()
}

/// The best set of gates that includes whatever it reads. A signal gains a random weight for
/// each wire out of it, and loses another for each wire into it.
fn closure(circuit: &Dag, seed: u64) -> Instance {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let mut weight = || random.random_range(1..100);
    let weights: Vec<(i64, i64)> = (0..circuit.nodes).map(|_| (weight(), weight())).collect();
    let mut values = vec![0; weights.len()];
    for &(signal, gate) in &circuit.edges {
        values[signal as usize] += weights[signal as usize].0;
        values[gate as usize] -= weights[gate as usize].1;
    }
    Instance::closure(&values, circuit.edges.iter().map(|&(signal, gate)| (gate, signal)))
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
    use crate::reference::value;

    #[test]
    fn gates_are_decoded_after_the_latches_and_outputs() -> Result<()> {
        let circuit = parse(&b"aig 101 99 1 1 1\n202\n203\n\x01\xc7\x01"[..])?;
        assert_eq!((circuit.nodes, circuit.edges), (102, vec![(100, 101), (1, 101)]));
        Ok(())
    }

    #[test]
    fn damaged_files_are_refused() {
        let error = |bytes: &[u8]| parse(bytes).err().map(|error| error.to_string());
        assert_eq!(error(b"aag 2 1 0 0 1\n").unwrap(), "not a binary AIGER file");
        assert_eq!(error(b"aig 3 1 0 0 1\n").unwrap(), "the header's counts do not add up");
        assert_eq!(error(b"aig 2 1 0 0 1\n\x01").unwrap(), "the file ends within the gates");
        assert_eq!(error(b"aig 2 1 0 0 1\n\x01\x04").unwrap(), "a gate is malformed");
    }

    #[test]
    fn an_hourglass_has_a_narrow_cut_and_is_as_wide_as_its_top() {
        let top = (0..4).map(|signal| (signal, 4));
        let wires = top.chain([(4, 5), (5, 6), (6, 7), (7, 8), (7, 9)]).collect();
        let hourglass = Dag { nodes: 10, edges: wires };
        assert_eq!(value(&cut(&hourglass)), 1);
        assert_eq!(10 - value(&hourglass.width()), 4);
    }
}
