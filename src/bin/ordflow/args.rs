//! The command line and its help.

use std::path::PathBuf;

use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use ordflow::Algorithm;
use ordflow::table::{self, DecimalMark, Separator};

use crate::input::Input;

const AFTER_HELP: &str = "\
Examples:
  ordflow solve net.max                        print the value: s VALUE
  ordflow solve net.max.gz --cut               and the arcs of a minimum cut
  ordflow solve --paths --json < net.max       the flow as paths, in JSON
  ordflow solve net.max --dot net.dot          a Graphviz picture with the cut in red
  ordflow solve net.max --flows > net.sol      a full solution file
  ordflow verify net.max net.sol               check it, or another solver's
  ordflow solve roads.csv --source mill --sink shop --cut
                                               a table with columns from, to, capacity
  ordflow solve roads.csv --source mill --sink shop --csv > flows.csv
                                               its edges again, with flow and cut

Exit codes:
  0  success, or the reader of the output closed the pipe
  1  a file was refused, or could not be read, written or solved; or memory ran out
  2  wrong command line
  3  verify: the solution is not a maximum flow of the stated value";

/// Exact maximum flow and minimum cut of DIMACS files and tables of edges.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find a maximum flow and print its value
    #[command(after_help = AFTER_HELP)]
    Solve(SolveArgs),
    /// Check that a solution file is a maximum flow of the value it states
    #[command(after_help = AFTER_HELP)]
    Verify(VerifyArgs),
}

impl Command {
    /// Exits with the help, or with status 2 on a wrong command line.
    pub fn from_env() -> Self {
        let command = Args::parse().command;
        if let Some(conflict) = command.conflict() {
            Args::command().error(ErrorKind::ArgumentConflict, conflict).exit();
        }
        command
    }

    /// Each standard stream serves one purpose at a time.
    fn conflict(&self) -> Option<&'static str> {
        match self {
            Self::Solve(args) => {
                let Sections { flows, cut, paths, counters } = args.sections;
                (args.draws_on_stdout()
                    && (args.json || args.csv || flows || cut || paths || counters))
                    .then_some(
                        "`--dot -` prints only the picture; give it a file name to print more",
                    )
            }
            Self::Verify(args) => (args.problem.is_stdin() && args.solution.is_stdin())
                .then_some("the problem and the solution cannot both come from standard input"),
        }
    }
}

#[derive(clap::Args)]
pub struct SolveArgs {
    /// A DIMACS file, or a table if --source and --sink are given; plain or gzip; - is standard input
    #[arg(default_value = "-")]
    pub file: Input,
    #[command(flatten)]
    pub sections: Sections,
    /// Print one JSON object instead of DIMACS lines
    #[arg(long)]
    pub json: bool,
    /// Print only the edges, as CSV, with their flow and whether each is in the cut
    #[arg(long, conflicts_with_all = ["json", "flows", "cut", "paths", "counters"])]
    pub csv: bool,
    /// Write Graphviz with the cut highlighted; - prints it in place of the answer
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    /// The algorithm; ahuja-orlin and ord-variant are the published ones, untuned
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = Method::parser())]
    pub algorithm: Method,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub table: TableArgs,
}

impl SolveArgs {
    pub fn draws_on_stdout(&self) -> bool {
        self.dot.as_ref().is_some_and(|path| path.as_os_str() == "-")
    }
}

/// What to print besides the value.
#[derive(clap::Args)]
pub struct Sections {
    /// Print every arc's flow
    #[arg(long)]
    pub flows: bool,
    /// Print the minimum cut with the smallest source side: its arcs and that side
    #[arg(long)]
    pub cut: bool,
    /// Print the flow as source-to-sink paths with amounts
    #[arg(long)]
    pub paths: bool,
    /// Print the counts of pushes and relabels
    #[arg(long)]
    pub counters: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Tables")]
#[group(requires_all = ["source", "sink"])]
pub struct TableArgs {
    /// A node that the flow starts from; repeat it for several
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    source: Vec<String>,
    /// A node that the flow ends at; repeat it for several
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    sink: Vec<String>,
    /// Let every edge carry flow either way
    #[arg(long)]
    undirected: bool,
    /// Give every edge a capacity of 1
    #[arg(long, conflicts_with = "capacity_column")]
    unit_capacity: bool,
    /// Whether there is a header, if the file leaves doubt
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Where edges start, by header or by position from 1 [default: from, source]
    #[arg(long, value_name = "COLUMN")]
    from_column: Option<String>,
    /// Where edges end [default: to, target]
    #[arg(long, value_name = "COLUMN")]
    to_column: Option<String>,
    /// The most that edges carry [default: capacity, weight]
    #[arg(long, value_name = "COLUMN")]
    capacity_column: Option<String>,
    /// The least that edges carry, or `none` [default: lower, min]
    #[arg(long, value_name = "COLUMN")]
    lower_column: Option<String>,
    /// Whether each edge is directed, or `none` [default: directed, type]
    #[arg(long, value_name = "COLUMN")]
    direction_column: Option<String>,
    /// What separates the cells, if the file leaves doubt
    #[arg(long, value_name = "NAME")]
    separator: Option<Separator>,
    /// What marks decimals, if the file leaves doubt
    #[arg(long, value_name = "NAME")]
    decimal_mark: Option<DecimalMark>,
}

impl TableArgs {
    /// `None` for a DIMACS file, which names its own terminals.
    pub fn options(&self) -> Option<table::Options> {
        let columns = [
            &self.from_column,
            &self.to_column,
            &self.capacity_column,
            &self.lower_column,
            &self.direction_column,
        ];
        (!self.source.is_empty()).then(|| table::Options {
            sources: self.source.clone(),
            sinks: self.sink.clone(),
            undirected: self.undirected,
            unit_capacity: self.unit_capacity,
            header: self.header,
            columns: columns.map(Clone::clone),
            separator: self.separator,
            decimal_mark: self.decimal_mark,
        })
    }
}

#[derive(clap::Args)]
pub struct VerifyArgs {
    /// The problem, plain or gzip; - is standard input
    pub problem: Input,
    /// Its solution (`s` and `f` lines), plain or gzip; - is standard input
    #[arg(default_value = "-")]
    pub solution: Input,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(clap::Args)]
pub struct Reading {
    /// Refuse a problem whose answer would be rounded, or whose last DIMACS arc has no newline
    #[arg(long)]
    pub strict: bool,
}

#[derive(Clone, Copy)]
pub enum Method {
    Tuned(Algorithm),
    AhujaOrlin,
    OrdVariant,
}

impl Method {
    fn all() -> impl Iterator<Item = Self> {
        let tuned = Algorithm::ALL.iter().copied().map(Self::Tuned);
        tuned.chain([Self::AhujaOrlin, Self::OrdVariant])
    }

    /// Tuned algorithms go by their Rust names in kebab case, so a new one needs no entry here.
    fn name(self) -> String {
        match self {
            Self::Tuned(algorithm) => {
                let words =
                    format!("{algorithm:?}").chars().fold(String::new(), |mut name, letter| {
                        if letter.is_ascii_uppercase() && !name.is_empty() {
                            name.push('-');
                        }
                        name.push(letter);
                        name
                    });
                words.to_ascii_lowercase()
            }
            Self::AhujaOrlin => "ahuja-orlin".to_owned(),
            Self::OrdVariant => "ord-variant".to_owned(),
        }
    }

    fn parser() -> impl TypedValueParser<Value = Self> {
        // clap wants names that last as long as the program; these few are made once.
        let names = Self::all().map(|method| &*method.name().leak());
        PossibleValuesParser::new(names).try_map(|name| {
            Self::all().find(|method| method.name() == name).ok_or("unknown algorithm")
        })
    }
}
