//! `ordflow solve`.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;

use indicatif::ProgressBar;
use ordflow::{Algorithm, Error, Problem, paper};
use petgraph::Direction;
use petgraph::graph::{EdgeIndex, EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::args::{Method, SolveArgs};
use crate::failure::Failure;
use crate::model::Model;
use crate::progress;
use crate::report::answer::{Answer, Flow, Width};
use crate::report::{csv, graphviz, json, lines};

type SolveError = Error<NodeIndex, EdgeIndex>;

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let model = Model::read(&args.file, args.table.options(), args.reading.strict)?;
    check_method(&model, args.algorithm).map_err(|cause| Failure::file(model.file, cause))?;
    let explain = |error| Failure::file(model.file, describe(&model, error));
    let instance = model.instance();
    let (graph, source, sink) = (instance.graph(), instance.sources()[0], instance.sinks()[0]);
    let capacity = |edge: EdgeReference<'_, u128>| *edge.weight();
    let bar = progress::solving();
    // Tuned algorithms try 64 bits first, which is faster and smaller. The published ones are not
    // run for speed, so they are compiled for one width.
    let wide = match args.algorithm {
        Method::AhujaOrlin => paper::ahuja_orlin(graph, source, sink, capacity),
        Method::OrdVariant => paper::ord_variant(graph, source, sink, capacity),
        Method::Tuned(algorithm) => match solve_in_64_bits(&model, algorithm, &bar) {
            Some(narrow) => {
                drop(bar);
                return print(args, &model, &narrow.map_err(explain)?);
            }
            None => solve(&model, algorithm, &bar, |units| units),
        },
    };
    drop(bar);
    print(args, &model, &wide.map_err(explain)?)
}

/// `None` if a capacity or the flow needs more.
fn solve_in_64_bits(
    model: &Model<'_>,
    algorithm: Algorithm,
    bar: &ProgressBar,
) -> Option<Result<Flow<u64>, SolveError>> {
    let room = room_in_64_bits(model)?;
    match solve(model, algorithm, bar, |units| u64::try_from(units).unwrap_or(u64::MAX)) {
        Err(Error::Overflow { .. }) => None,
        Ok(flow) if flow.value() >= room => None,
        narrow => Some(narrow),
    }
}

/// The value below which no arc carries `u64::MAX`, so that this can stand for `u128::MAX`. An arc
/// carries at most the value and all the lower bounds.
fn room_in_64_bits(model: &Model<'_>) -> Option<u64> {
    let fits = |&units: &u128| units == u128::MAX || u64::try_from(units).is_ok();
    let mut bounds = model.lower_bounds().iter();
    let room = bounds.try_fold(u64::MAX, |room, &bound| room.checked_sub(bound.try_into().ok()?));
    room.filter(|_| model.instance().graph().edge_weights().all(fits))
}

fn check_method(model: &Model<'_>, method: Method) -> Result<(), &'static str> {
    let instance = model.instance();
    let is_plain = instance.sources().len() + instance.sinks().len() == 2
        && model.lower_bounds().iter().all(|&bound| bound == 0);
    if is_plain || matches!(method, Method::Tuned(_)) {
        return Ok(());
    }
    Err("the published algorithms take one source, one sink and no lower bounds")
}

fn solve<C: Width>(
    model: &Model<'_>,
    algorithm: Algorithm,
    bar: &ProgressBar,
    convert: impl Fn(u128) -> C,
) -> Result<Flow<C>, SolveError> {
    let (instance, lower_bounds) = (model.instance(), model.lower_bounds());
    let (graph, sources, sinks) = (instance.graph(), instance.sources(), instance.sinks());
    let capacity = |edge: EdgeReference<'_, u128>| convert(*edge.weight());
    let mut problem = Problem::new(graph, capacity).algorithm(algorithm);
    problem = sources.iter().copied().fold(problem, Problem::source);
    problem = sinks.iter().copied().fold(problem, Problem::sink);
    if !lower_bounds.is_empty() {
        problem = problem.lower_bounds(|edge| convert(lower_bounds[edge.id().index()]));
    }
    problem
        .on_progress(|progress| {
            let counters = progress.counters;
            let pushes = counters.saturating_pushes + counters.non_saturating_pushes;
            bar.set_message(format!("{pushes} pushes, {} relabels", counters.relabels));
            ControlFlow::Continue(())
        })
        .solve()
}

/// Speaks in the file's names, where the library speaks in graph indices.
fn describe(model: &Model<'_>, error: SolveError) -> String {
    match error {
        Error::Cycle { node } => format!(
            "node {} is on a cycle, and this algorithm needs an acyclic network",
            model.name(node)
        ),
        Error::Infeasible { nodes, direction, .. } => {
            const SHOWN: usize = 20;
            let names = nodes.iter().take(SHOWN).map(|&node| model.name(node).to_string());
            let names: Vec<_> = names.chain((nodes.len() > SHOWN).then(|| "...".into())).collect();
            let (forced, possible) = match direction {
                Direction::Incoming => ("into", "leave"),
                Direction::Outgoing => ("out of", "enter"),
            };
            format!(
                "the lower bounds force more flow {forced} these nodes than can {possible} them: {}",
                names.join(" ")
            )
        }
        other => other.to_string(),
    }
}

fn print<C: Width>(args: &SolveArgs, model: &Model<'_>, flow: &Flow<C>) -> Result<(), Failure> {
    // Raising a capacity raises the value exactly when the arc is in every minimum cut.
    model.warn_if_cut_off(|arc| {
        let cuts = [flow.min_cut(), flow.largest_min_cut()];
        cuts.iter().all(|cut| cut.edges().any(|edge| edge == arc))
    });

    let answer = Answer::new(model, flow);
    let stdout = io::stdout().lock();
    if let Some(path) = &args.dot {
        let draw = |output: &mut dyn Write| graphviz::write(output, &answer);
        if args.draws_on_stdout() {
            return buffered(stdout, draw).map_err(Failure::stdout);
        }
        let written = File::create(path).and_then(|file| buffered(file, draw));
        written.map_err(|cause| Failure::file(path.display(), cause))?;
    }
    let write = |output: &mut dyn Write| match (args.csv, args.json) {
        (true, _) => csv::write(output, &answer),
        (_, true) => json::write(output, &answer, &args.sections),
        _ => lines::write(output, &answer, &args.sections),
    };
    buffered(stdout, write).map_err(Failure::stdout)
}

fn buffered(
    output: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    write(&mut output)?;
    output.flush()
}
