//! `ordflow solve`.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;

use num_traits::PrimInt;
use ordflow::dimacs::Network;
use ordflow::{Error, Problem, paper};
use petgraph::graph::{EdgeIndex, EdgeReference, NodeIndex};

use crate::args::{Method, SolveArgs};
use crate::failure::Failure;
use crate::report::{Answer, Flow};
use crate::{graphviz, progress};

type SolveError = Error<NodeIndex, EdgeIndex>;

/// Solves in 64 bits, which is faster and smaller, unless a capacity or the value needs 128.
pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let network = args.file.read_problem(args.reading.strict)?;
    let explain = |error| Failure::file(&args.file, describe(&network, error));
    if network.graph().edge_weights().all(|&units| u64::try_from(units).is_ok()) {
        match solve(&network, args.algorithm, |units| units as u64) {
            Err(Error::Overflow { .. }) => {}
            narrow => return print(args, &network, &narrow.map_err(explain)?),
        }
    }
    let wide = solve(&network, args.algorithm, |units| units);
    print(args, &network, &wide.map_err(explain)?)
}

fn solve<C: PrimInt>(
    network: &Network,
    method: Method,
    convert: impl Fn(u128) -> C,
) -> Result<Flow<C>, SolveError> {
    let (graph, source, sink) = (network.graph(), network.source(), network.sink());
    let capacity = |edge: EdgeReference<'_, u128>| convert(*edge.weight());
    let bar = progress::solving();
    match method {
        Method::Tuned(algorithm) => Problem::new(graph, capacity)
            .source(source)
            .sink(sink)
            .algorithm(algorithm)
            .on_progress(|progress| {
                let counters = progress.counters;
                let pushes = counters.saturating_pushes + counters.non_saturating_pushes;
                bar.set_message(format!("{pushes} pushes, {} relabels", counters.relabels));
                ControlFlow::Continue(())
            })
            .solve(),
        Method::AhujaOrlin => paper::ahuja_orlin(graph, source, sink, capacity),
        Method::OrdVariant => paper::ord_variant(graph, source, sink, capacity),
    }
}

/// Speaks in the file's ids and lines, where the library speaks in graph indices.
fn describe(network: &Network, error: SolveError) -> String {
    match error {
        Error::Overflow { .. } => format!(
            "line {}: the maximum flow into this sink needs more than 128 bits",
            network.sink_line()
        ),
        Error::Cycle { node } => format!(
            "node {} is on a cycle, and this algorithm needs an acyclic network",
            network.graph()[node]
        ),
        other => other.to_string(),
    }
}

fn print<C: PrimInt + Into<u128>>(
    args: &SolveArgs,
    network: &Network,
    flow: &Flow<C>,
) -> Result<(), Failure> {
    // Raising a capacity raises the value exactly when the arc is in every minimum cut.
    args.file.warn_if_cut_off(network, |arc| {
        let cuts = [flow.min_cut(), flow.largest_min_cut()];
        cuts.iter().all(|cut| cut.edges().any(|edge| edge == arc))
    });

    let answer = Answer { network, flow };
    let stdout = io::stdout().lock();
    if let Some(path) = &args.dot {
        let draw = |output: &mut dyn Write| graphviz::write(output, &answer);
        if args.draws_on_stdout() {
            return buffered(stdout, draw).map_err(Failure::stdout);
        }
        let written = File::create(path).and_then(|file| buffered(file, draw));
        written.map_err(|cause| Failure::file(path.display(), cause))?;
    }
    let write = if args.json { Answer::write_json } else { Answer::write_lines };
    buffered(stdout, |output| write(&answer, output, &args.sections)).map_err(Failure::stdout)
}

fn buffered(
    output: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    write(&mut output)?;
    output.flush()
}
