//! Figures 2 to 4: each network's time, one figure for each number of nodes.

use std::error::Error;
use std::path::Path;

use plotters::prelude::*;

use crate::networks::NODE_COUNTS;
use crate::trial::{ALGORITHMS, Trial};

/// One for each algorithm, distinct under colour blindness.
const COLOURS: [RGBColor; 3] = [RGBColor(213, 94, 0), RGBColor(0, 114, 178), RGBColor(0, 0, 0)];

pub fn write(trials: &[Trial], directory: &Path) -> Result<(), Box<dyn Error>> {
    std::fs::create_dir_all(directory)?;
    for (figure, nodes) in (2..).zip(NODE_COUNTS) {
        let path = directory.join(format!("paper-figure-{figure}.svg"));
        let group: Vec<_> = trials.iter().filter(|trial| trial.size.nodes == nodes).collect();
        draw(&group, &format!("Figure {figure}: networks of {nodes} nodes"), &path)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

fn draw(trials: &[&Trial], caption: &str, path: &Path) -> Result<(), Box<dyn Error>> {
    let runs = trials.iter().flat_map(|trial| &trial.runs);
    let slowest = runs.map(|run| run.milliseconds).fold(0.0, f64::max);
    let canvas = SVGBackend::new(path, (720, 320)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption(caption, ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(50)
        .build_cartesian_2d(1..trials.len(), 0.0..slowest * 1.1)?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_desc("network, by m and then by U")
        .y_desc("milliseconds")
        .draw()?;
    for (index, (name, colour)) in ALGORITHMS.into_iter().zip(COLOURS).enumerate() {
        let style = colour.stroke_width(2);
        let times = trials.iter().map(|trial| trial.runs[index].milliseconds);
        chart
            .draw_series(LineSeries::new((1..).zip(times), style))?
            .label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.8))
        .draw()?;
    Ok(canvas.present()?)
}
