//! The questions, and which graphs each can be asked of.

use std::io::BufRead;

use anyhow::{Result, bail};

use super::draws::Random;
use super::graphs::Format;
use super::{on_dags, on_mines, on_roads};
use crate::families::Instance;
use crate::files::{blocks, circuits, citations, roads};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    BestSet,
    Width,
    NodeCut,
    /// On a small graph, where the fewest terminals are a larger share of the nodes.
    SmallRouting,
    Routing,
    Districts,
    Drill,
    Evacuation,
    Rush,
    Shell,
}

use Question::*;

impl Question {
    pub fn words(self) -> &'static str {
        match self {
            BestSet => "best closed set",
            Width => "width",
            NodeCut => "node cut",
            SmallRouting | Routing => "routing",
            Districts => "between districts",
            Drill => "short evacuation",
            Evacuation => "evacuation",
            Rush => "rushed evacuation",
            Shell => "pit shell",
        }
    }

    pub fn suits(self, format: Format) -> bool {
        match self {
            BestSet | Width | NodeCut | SmallRouting | Routing => {
                matches!(format, Format::Aiger | Format::Grail)
            }
            Districts | Drill | Evacuation | Rush => format == Format::Tntp,
            Shell => matches!(format, Format::Blocks(_)),
        }
    }

    /// Reads a graph in a format that suits the question, and poses it.
    pub fn pose(
        self,
        format: Format,
        input: impl BufRead,
        random: &mut Random,
    ) -> Result<Instance> {
        let dag = |input| match format {
            Format::Aiger => circuits::read(input),
            _ => citations::read(input),
        };
        Ok(match self {
            BestSet => on_dags::best_set(&dag(input)?, random),
            Width => dag(input)?.width(),
            NodeCut => on_dags::node_cut(&dag(input)?, random),
            SmallRouting => on_dags::routing(&dag(input)?, 0.01..0.4, random),
            Routing => on_dags::routing(&dag(input)?, 0.002..0.4, random),
            Districts => on_roads::districts(&roads::read(input)?, random),
            Drill => on_roads::drill(&roads::read(input)?, random),
            Evacuation => on_roads::evacuation(&roads::read(input)?, random),
            Rush => on_roads::rush(&roads::read(input)?, random),
            Shell => {
                let Format::Blocks(dimensions) = format else { bail!("a pit needs a mine") };
                on_mines::shell(&blocks::values(input, dimensions)?, dimensions, random)
            }
        })
    }
}
