//! A whole population: a row for each question, and a dot for each network.

use std::ops::Range;

use anyhow::Result;
use plotters::prelude::{Circle, Color};
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, FAINT_INK, GRID, INK, SERIES_COLOURS, TOP};
use crate::report::ratio::Ratio;
use crate::report::spread::Spread;

/// The speed-ups of `max_flow` and of `ord_max_flow` on the networks of one row.
pub struct Sample {
    pub label: String,
    pub series: [Spread; 2],
}

const AXIS: Range<i32> = 190..630;
const LANE_HEIGHT: i32 = 16;
const ROW_HEIGHT: i32 = 2 * LANE_HEIGHT + 8;
/// The right edges of the columns of figures.
const COLUMNS: [(&str, i32); 3] = [("mean", 700), ("worst", 762), ("lost", 804)];

pub fn draw(samples: &[Sample]) -> Result<String> {
    let ratios = samples.iter().flat_map(|sample| &sample.series);
    let ratios = ratios.flat_map(|spread| spread.ratios().iter().copied());
    Canvas::draw(AXIS, ROW_HEIGHT * samples.len() as i32, ratios, |canvas| {
        for (key, y) in [("dot: one network", TOP - 32), ("stroke: geometric mean", TOP - 16)] {
            canvas.text(key, (AXIS.start - 14, y), 13, FAINT_INK, HPos::Right)?;
        }
        for (title, right) in COLUMNS {
            canvas.text(title, (right, TOP - 12), 14, FAINT_INK, HPos::Right)?;
        }
        for (sample, top) in samples.iter().zip((TOP..).step_by(ROW_HEIGHT as usize)) {
            canvas.block(12..COLUMNS[2].1, top - 4..top - 3, GRID)?;
            canvas.text(&sample.label, (AXIS.start - 14, top + 9), 16, INK, HPos::Right)?;
            let count = format!("{} posed", sample.series[0].ratios().len());
            canvas.text(&count, (AXIS.start - 14, top + 25), 13, FAINT_INK, HPos::Right)?;
            for series in 0..2 {
                draw_lane(canvas, sample, series, top + (2 * series as i32 + 1) * LANE_HEIGHT / 2)?;
            }
        }
        Ok(())
    })
}

/// A stroke marks the geometric mean. A hollow dot is only a bound, since a run was cut off.
fn draw_lane(canvas: &Canvas, sample: &Sample, series: usize, y: i32) -> Result<()> {
    let spread = &sample.series[series];
    let colour = SERIES_COLOURS[series];
    for ratio in spread.ratios() {
        let Some(number) = ratio.number() else { continue };
        let is_exact = matches!(ratio, Ratio::Exactly(_));
        let style = if is_exact { colour.mix(0.6).filled() } else { colour.stroke_width(1) };
        canvas.area.draw(&Circle::new((canvas.position(number), y), 4, style))?;
    }
    if let Some(mean) = spread.mean().number() {
        let x = canvas.position(mean);
        canvas.block(x - 1..x + 1, y - 7..y + 7, INK)?;
    }
    for (figure, (_, right)) in spread.as_speed_ups().iter().zip(COLUMNS) {
        canvas.text(figure, (right, y), 14, colour, HPos::Right)?;
    }
    Ok(())
}
